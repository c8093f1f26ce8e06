#pragma once

#include <array>

#include "cost/models/ip_over_wdm/catalog.hpp"
#include "cost/models/lightpath/optical_problem.hpp"

namespace wdmplan::ip_over_wdm {

/// The numbers of slow and of fast lightpaths. With one speed, only the first is used.
using BySpeed = std::array<Amount, 2>;

inline BySpeed operator+(const BySpeed& a, const BySpeed& b) {
  return {a[0] + b[0], a[1] + b[1]};
}

inline BySpeed operator-(const BySpeed& a, const BySpeed& b) {
  return {a[0] - b[0], a[1] - b[1]};
}

/// An immutable `ip-over-wdm` instance, which threads may share. A PoP (point of presence) is a
/// node at which a demand ends; lightpaths end only at PoPs.
///
///   cost = sum over lightpaths of 2 * (transponder + transceiver)
///        + sum over PoPs of the cheapest router that fits, unless the core is transparent
///        + the optical layer
class Problem {
 public:
  /// The algorithms split flow into parts of this many Gbit/s.
  static constexpr double kUnit = 0.5;

  /// The network and the demands must outlive the problem. Links have lengths, and there are one or
  /// two speeds, both in the catalog. Throws std::overflow_error if a plan could pass
  /// Money::limit().
  Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
          std::vector<double> speeds, Architecture architecture);

  [[nodiscard]] const Network& network() const { return optical_.network(); }
  [[nodiscard]] const PerDemand<Demand>& demands() const { return *demands_; }
  [[nodiscard]] const Catalog& catalog() const { return catalog_; }
  [[nodiscard]] bool has_routers() const { return architecture_ == Architecture::optimized; }
  [[nodiscard]] const lightpath::OpticalProblem& optical() const { return optical_; }
  /// Returns the demands to route over the lightpaths, with amounts in `kUnit`.
  [[nodiscard]] const PerDemand<Demand>& overlay_demands() const { return overlay_demands_; }
  [[nodiscard]] bool is_pop(NodeId node) const { return is_pop_[node] != 0; }
  /// Returns the total demand that begins or ends at a node, in Gbit/s.
  [[nodiscard]] double own_demand(NodeId node) const { return own_demand_[node]; }

  /// Returns the allowed speeds, the slower first. A `speed` parameter is an index into them.
  [[nodiscard]] std::span<const Circuit> speeds() const { return speeds_; }
  [[nodiscard]] std::size_t speed_of(double gbps) const { return gbps == speeds_[0].gbps ? 0 : 1; }
  [[nodiscard]] Money lightpath_price(std::size_t speed) const {
    return 2 * (speeds_[speed].transponder + speeds_[speed].transceiver);
  }
  [[nodiscard]] Money price_of(const BySpeed& counts) const {
    Money price;
    for (std::size_t i = 0; i < speeds_.size(); ++i) price += counts[i] * lightpath_price(i);
    return price;
  }
  /// Returns the capacity of the lightpaths, in `kUnit`.
  [[nodiscard]] Amount units_in(const BySpeed& counts) const {
    double gbps = 1e-10;
    for (std::size_t i = 0; i < speeds_.size(); ++i)
      gbps += static_cast<double>(counts[i]) * speeds_[i].gbps;
    return static_cast<Amount>(gbps / kUnit);
  }
  /// Returns how many lightpaths of one speed hold a flow in Gbit/s. A negative flow needs none.
  [[nodiscard]] Amount lightpaths_for(double flow, std::size_t speed) const {
    return round_up(flow / speeds_[speed].gbps);
  }
  /// Returns the lowest amortised router cost of one lightpath end, in millionths.
  [[nodiscard]] double end_rate(std::size_t speed) const { return end_rates_[speed]; }

  struct RouterChoice {
    const Router* router = nullptr;  ///< Null if no slot is needed.
    std::int64_t slots = 0;
    std::int64_t chassis = 0;
    Money cost;
  };
  /// Returns the cheapest router for a PoP's own demand, in Gbit/s, and its lightpath ends; empty
  /// if none fits. Ties go to the first in the catalog.
  [[nodiscard]] std::optional<RouterChoice> router_for(double own, const BySpeed& ends) const;

  /// The equipment along one fiber of a link.
  struct FiberParts {
    std::int64_t amplifiers = 0;
    std::int64_t equalizers = 0;
    Money line;  ///< The cost of the fiber itself: `per_km` times its length.
  };
  [[nodiscard]] static FiberParts fiber_parts(const FiberPrices& prices, Km length);
  /// Returns a common divisor of the prices, so every plan's cost is a multiple of it.
  [[nodiscard]] Money price_divisor() const;

 private:
  /// Rounds up to a non-negative integer, ignoring an excess that is only floating-point error.
  static Amount round_up(double number) {
    const auto whole = static_cast<Amount>(std::max(number, 0.0));
    return whole + (number - static_cast<double>(whole) > 1e-10 ? 1 : 0);
  }

  const PerDemand<Demand>* demands_;
  Catalog catalog_;
  Architecture architecture_;
  std::vector<Circuit> speeds_;
  PerNode<char> is_pop_;
  PerNode<double> own_demand_;
  lightpath::OpticalProblem optical_;
  PerDemand<Demand> overlay_demands_;
  std::array<double, 2> end_rates_{};
};

}  // namespace wdmplan::ip_over_wdm
