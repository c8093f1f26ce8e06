#pragma once

#include "heuristics/capacity_search/state.hpp"

namespace wdmplan::step_cost {

/// Brings every link back within its limit, by auction.
///
/// An overloaded link sends away the wavelengths that lose least by leaving, and raises its penalty
/// above their loss so that they stay away. They may overload other links, which do the same in
/// turn. A link buys another step instead where that is cheaper.
class OverloadRepair {
 public:
  /// False if the move's spending passes the allowance, or the rounds run out.
  bool repair(CapacitySearchState& state, double allowance, int rounds);

 private:
  struct Detour {
    Weight regret;
    FlowId flow;
  };

  bool relieve(CapacitySearchState& state, LinkId link, double allowance);
  static bool evacuate(CapacitySearchState& state, LinkId link, double allowance);
  void collect_detours(CapacitySearchState& state, LinkId link, Weight most);
  [[nodiscard]] double price_of_leaving(const CapacitySearchState& state, LinkId link) const;
  Weight take_detours(CapacitySearchState& state, LinkId link);

  std::vector<FlowId> users_;
  std::vector<Detour> detours_;  ///< By rising regret.
  Connection best_connection_;   ///< Of the first offer.
  bool is_best_connection_fresh_ = false;
  Scope scope_ = Scope::route;
};

}  // namespace wdmplan::step_cost
