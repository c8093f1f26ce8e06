#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "cost/route.hpp"
#include "graph/connection.hpp"

namespace wdmplan {

using StrandId = Id<struct StrandTag>;

/// Where all traffic runs, indexed by link, with changes that can be undone.
///
/// A strand is the part of one demand that takes the same way, as `Route::way` lists it. Its way
/// never changes: rerouting shifts an amount from one strand to another.
template <class Route>
class Layout {
 public:
  /// A strand on a link, and the link's place among the strand's.
  struct User {
    StrandId strand;
    std::uint32_t position;
  };
  struct Shift {
    StrandId strand;
    Amount amount;
  };

  Layout(std::size_t link_count, std::size_t demand_count)
      : loads_(link_count), users_(link_count), strands_of_(demand_count) {}

  [[nodiscard]] const Route& operator[](StrandId strand) const { return strands_[strand].route; }
  /// One more than the largest strand id.
  [[nodiscard]] std::size_t strand_limit() const { return strands_.size(); }
  /// The strands that carry something.
  [[nodiscard]] std::int64_t strand_count() const { return strand_count_; }
  [[nodiscard]] Amount load(LinkId link) const { return loads_[link]; }
  [[nodiscard]] const PerLink<Amount>& loads() const { return loads_; }
  [[nodiscard]] Amount routed() const { return routed_; }
  [[nodiscard]] Amount routed(DemandId demand) const {
    Amount sum = 0;
    for (const StrandId id : strands_of_[demand]) sum += strands_[id].route.amount;
    return sum;
  }
  [[nodiscard]] std::span<const User> users(LinkId link) const { return users_[link]; }
  /// During a move, some may be empty.
  [[nodiscard]] std::span<const StrandId> strands_of(DemandId demand) const {
    return strands_of_[demand];
  }
  void copy_routes(DemandId demand, std::vector<Route>& routes) const {
    routes.resize(strands_of_[demand].size());
    for (std::size_t i = 0; i < routes.size(); ++i) routes[i] = (*this)[strands_of_[demand][i]];
  }
  /// All that carry something, in the order of their demands.
  [[nodiscard]] std::vector<Route> routes() const {
    std::vector<Route> all;
    for (const std::vector<StrandId>& own : strands_of_) {
      for (const StrandId id : own) {
        if ((*this)[id].amount > 0) all.push_back((*this)[id]);
      }
    }
    return all;
  }
  [[nodiscard]] std::size_t memory_use() const {
    constexpr std::size_t kPerHop = 28;
    constexpr std::size_t kPerStrand = 350;
    std::size_t bytes = strands_.size() * kPerStrand;
    for (const std::vector<User>& users : users_) bytes += kPerStrand + users.size() * kPerHop;
    return bytes;
  }

  template <class Way>
  [[nodiscard]] std::optional<StrandId> find(DemandId demand, const Way& way) const {
    for (const StrandId id : strands_of_[demand]) {
      if (Route::way(strands_[id].route) == way) return id;
    }
    return std::nullopt;
  }

  /// The demand's strand on this way. If there is none, a new one, which must be shifted at once.
  template <class Way>
  StrandId strand_for(DemandId demand, const Way& way) {
    if (const std::optional<StrandId> known = find(demand, way)) return *known;
    if (free_.empty()) {
      free_.emplace_back(strands_.size());
      strands_.emplace_back();
    }
    const StrandId id = free_.back();
    free_.pop_back();
    Strand& strand = strands_[id];
    strand.route.demand = demand;
    Route::way(strand.route) = way;
    strand.slots.resize(strand.route.path.size() + strand.route.backup.size());
    strand.is_free = false;
    strands_of_[demand].push_back(id);
    return id;
  }

  /// Adds an amount to a strand, or takes it off.
  void shift(StrandId strand, Amount amount) {
    journal_.push_back({strand, amount});
    apply(strand, amount);
  }

  /// The shifts since the last commit or rollback.
  [[nodiscard]] std::span<const Shift> journal() const { return journal_; }

  void commit() {
    for (const Shift& shift : journal_) {
      Strand& strand = strands_[shift.strand];
      if (strand.route.amount > 0 || std::exchange(strand.is_free, true)) continue;
      std::erase(strands_of_[strand.route.demand], shift.strand);
      free_.push_back(shift.strand);
    }
    journal_.clear();
  }

  void roll_back() {
    for (std::size_t i = journal_.size(); i-- > 0;) apply(journal_[i].strand, -journal_[i].amount);
    commit();
  }

 private:
  struct Strand {
    Route route;
    std::vector<std::uint32_t> slots;  ///< Its place among the users of each of its links.
    bool is_free = false;
  };

  void apply(StrandId id, Amount amount) {
    Strand& strand = strands_[id];
    const bool joins = strand.route.amount == 0;
    strand.route.amount += amount;
    routed_ += amount;
    assert(amount != 0 && strand.route.amount >= 0);
    const bool leaves = strand.route.amount == 0;
    strand_count_ += (joins ? 1 : 0) - (leaves ? 1 : 0);

    std::uint32_t position = 0;
    for_each_link(strand.route, [&](LinkId link) {
      loads_[link] += amount;
      std::vector<User>& users = users_[link];
      if (joins) {
        strand.slots[position] = static_cast<std::uint32_t>(users.size());
        users.push_back({id, position});
      } else if (leaves) {
        const std::uint32_t slot = strand.slots[position];
        const User last = users[slot] = users.back();
        strands_[last.strand].slots[last.position] = slot;
        users.pop_back();
      }
      ++position;
    });
  }

  IdVector<StrandId, Strand> strands_;
  std::vector<StrandId> free_;
  PerLink<Amount> loads_;
  PerLink<std::vector<User>> users_;
  PerDemand<std::vector<StrandId>> strands_of_;
  std::vector<Shift> journal_;
  Amount routed_ = 0;
  std::int64_t strand_count_ = 0;
};

}  // namespace wdmplan
