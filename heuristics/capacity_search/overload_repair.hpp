#pragma once

#include "heuristics/capacity_search/state.hpp"

namespace wdmplan::step_cost {

/// Brings every link's load back within its capacity, by rip-up and reroute with congestion
/// penalties, much as in an auction algorithm.
///
/// An overloaded link reroutes the flows (parts of demands) that lose least by leaving it, and
/// raises its penalty above their loss so that they do not return. They may overload other links,
/// which do the same in turn. A link buys another fiber or module instead where that is cheaper.
class OverloadRepair {
 public:
  /// Treats one random overloaded link per round until none is left. Returns false if the move's
  /// added cost exceeds `allowance`, the rounds run out, or a link cannot be relieved.
  bool repair(CapacitySearchState& state, double allowance, int rounds);

 private:
  struct Detour {
    Weight regret;  ///< The path weight that the flow adds by avoiding the overloaded link.
    FlowId flow;
  };

  bool relieve(CapacitySearchState& state, LinkId link, double allowance);
  static bool evacuate(CapacitySearchState& state, LinkId link, double allowance);
  void collect_detours(CapacitySearchState& state, LinkId link, Weight most);
  [[nodiscard]] double rerouting_price(const CapacitySearchState& state, LinkId link) const;
  Weight take_detours(CapacitySearchState& state, LinkId link);

  std::vector<FlowId> users_;
  std::vector<Detour> detours_;  ///< By increasing regret.
  Connection best_connection_;   ///< The route of the first detour, kept to save a search.
  bool is_best_connection_fresh_ = false;  ///< No flow has moved since that route was found.
  Scope scope_ = Scope::route;
};

}  // namespace wdmplan::step_cost
