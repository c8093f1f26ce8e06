#pragma once

#include <utility>
#include <vector>

#include "cost/demand.hpp"
#include "heuristics/anneal/random.hpp"

namespace wdmplan {

/// The demands that may still have unrouted traffic, from which a search draws one to insert.
///
/// Moves do not remove a demand when they complete it. It leaves when it is next drawn, which keeps
/// the moves cheap.
class UnroutedDemands {
 public:
  explicit UnroutedDemands(std::size_t demand_count) : is_listed_(demand_count) {}

  [[nodiscard]] bool empty() const { return demands_.empty(); }
  [[nodiscard]] bool contains(DemandId demand) const { return is_listed_[demand] != 0; }

  void add(DemandId demand) {
    if (std::exchange(is_listed_[demand], 1) == 0) demands_.push_back(demand);
  }

  /// Calls `insert` with a random demand, and returns its answer. On false, the demand is dropped.
  template <class Insert>
  bool try_one(Random& random, const Insert& insert) {
    DemandId& drawn = demands_[random.below(demands_.size())];
    if (insert(drawn)) return true;
    is_listed_[drawn] = 0;
    drawn = demands_.back();
    demands_.pop_back();
    return false;
  }

 private:
  std::vector<DemandId> demands_;
  PerDemand<char> is_listed_;
};

}  // namespace wdmplan
