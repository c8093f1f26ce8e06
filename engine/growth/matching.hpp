#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "engine/growth/translation.hpp"

namespace wdmplan {

/// Says that a new demand continues an old one.
struct DemandMatch {
  DemandId old_demand;
  DemandId demand;
  Amount amount = 0;         ///< How much of the old demand the new one takes over.
  bool is_reversed = false;  ///< The two run in opposite directions.
  /// They are not the same demand, but the new one has room for traffic that the old one has left
  /// over, as when two rows of a table are joined.
  bool is_surplus = false;
};

/// Matches the demands of two instances: by id, and otherwise by their ends and rate, in either
/// direction. Demands with two different ids never match. Where several have the same ends and
/// rate, those with the same rules are paired first, and each in the order of its list.
std::vector<DemandMatch> match_demands(const Instance& old, const Instance& instance,
                                       const Translation& translation);

/// Shares out the traffic of an old plan's routes among the new demands that match theirs.
class RouteSharer {
 public:
  /// Amounts of `ip-over-wdm` are fractions, so anything less than this is a rounding error.
  static constexpr double kNothing = 1e-6;

  /// Each route has a `demand` and an `amount`. The matches must outlive the sharer.
  template <class Routes>
  RouteSharer(std::span<const DemandMatch> matches, const Routes& old_routes) : matches_(matches) {
    wanted_.reserve(matches.size());
    for (const DemandMatch& match : matches) wanted_.push_back(static_cast<double>(match.amount));
    left_.reserve(old_routes.size());
    by_demand_.reserve(old_routes.size());
    for (const auto& route : old_routes) {
      by_demand_.emplace_back(route.demand, left_.size());
      left_.push_back(static_cast<double>(route.amount));
    }
    std::ranges::sort(by_demand_);
  }

  /// Offers each match as much of its old demand's routes as it still wants. `take` gets the
  /// route's index, the match and that amount, and returns how much of it it takes.
  template <class Take>
  void offer(const Take& take) {
    for (std::size_t i = 0; i < matches_.size(); ++i) {
      for (const auto& [demand, route] :
           std::ranges::equal_range(by_demand_, matches_[i].old_demand, {}, &Entry::first)) {
        const double amount = std::min(left_[route], wanted_[i]);
        if (amount <= kNothing) continue;
        const double taken = take(route, matches_[i], amount);
        left_[route] -= taken;
        wanted_[i] -= taken;
      }
    }
  }

  /// Returns the amount of each route that has not been taken.
  [[nodiscard]] const std::vector<double>& left() const { return left_; }
  [[nodiscard]] double total_left() const {
    return std::accumulate(left_.begin(), left_.end(), 0.0);
  }

 private:
  using Entry = std::pair<DemandId, std::size_t>;

  std::span<const DemandMatch> matches_;
  std::vector<double> wanted_;
  std::vector<double> left_;
  std::vector<Entry> by_demand_;  ///< Each route's demand and index, sorted.
};

}  // namespace wdmplan
