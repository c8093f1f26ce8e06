#pragma once

#include "cost/models/lightpath/optical_ledger.hpp"
#include "cost/models/lightpath/overlay_ledger.hpp"
#include "heuristics/anneal/bound_keeper.hpp"
#include "heuristics/bound/fiber_bound.hpp"
#include "heuristics/route_search/worksheet.hpp"
#include "heuristics/routing.hpp"

namespace wdmplan::lightpath {

/// Both layers of a plan.
struct Layers {
  std::vector<Route> chains;      ///< Over the overlay.
  std::vector<Route> lightpaths;  ///< Over the fibers; a demand is a pair of the overlay.
  PerLink<int> choices;           ///< Empty if all are 0.
  Score score;
};

using MakeBound = BoundKeeper<FiberBound>::Factory;

/// Enters the upper layer in an empty ledger.
template <OverlayLedger U>
U book(U upper, const Layers& layers) {
  for (const Route& chain : layers.chains) upper.add(chain);
  for (const LinkId pair : layers.choices.ids()) upper.set_choice(pair, layers.choices[pair]);
  return upper;
}

/// Takes off so many of a pair's lightpaths, if that is positive. Those on the given link go first.
inline void drop_lightpaths(Worksheet<OpticalLedger>& sheet, LinkId pair, Amount count,
                            Random& random, std::optional<LinkId> link = std::nullopt) {
  const auto& layout = sheet.layout();
  while (count > 0) {
    std::pair<double, StrandId> best{-1, {}};
    for (const StrandId strand : layout.strands_of(OpticalProblem::demand_of(pair))) {
      double urge = layout[strand].amount > 0 ? random.uniform() : -2;
      for_each_link(layout[strand], [&](LinkId one) { urge += one == link ? 1 : 0; });
      best = std::max(best, {urge, strand});
    }
    const Amount dropped = std::min(count, layout[best.second].amount);
    sheet.shift(best.second, -dropped);
    count -= dropped;
  }
}

}  // namespace wdmplan::lightpath
