#pragma once

#include "heuristics/models/line/hut_selection.hpp"
#include "heuristics/models/line/params.hpp"
#include "heuristics/models/line/path_design.hpp"
#include "heuristics/models/line/placement_editor.hpp"
#include "heuristics/move_stats.hpp"
#include "heuristics/route_search/ruin_and_recreate.hpp"

namespace wdmplan::line {

/// The search state and the tools that one amplifier move works with.
struct MoveParts {
  State& state;
  PlacementEditor& editor;
  RuinAndRecreate<Evaluator>& ruin_and_recreate;
  Random& random;
  const MoveContext& context;
};

/// The simulated-annealing moves that change which huts (equipment sites along a link) have
/// amplifiers. More amplifiers let a signal go farther, so the moves trade amplifiers against
/// regenerators. A flow is the part of one demand that takes one route.
class HutMoves {
 public:
  HutMoves(const Problem& problem, const Rates& rates,
           const PerLink<PlacementCandidates>& placement_candidates)
      : problem_(&problem),
        placement_candidates_(&placement_candidates),
        designer_(problem, rates) {}

  /// Makes one random move. It is not valid if it was abandoned as too expensive, and the caller
  /// must then roll it back.
  Move make_any(const MoveParts& move);

 private:
  bool change_huts(const MoveParts& move, LinkId link);
  bool reroute_and_refit(const MoveParts& move, FlowId flow);
  [[nodiscard]] std::optional<Huts> random_neighbour(LinkId link, Huts huts, Random& random) const;
  void fit_huts_to_flow(const MoveParts& move, FlowId flow);
  void thin_out_huts(const MoveParts& move, LinkId link);

  const Problem* problem_;
  const PerLink<PlacementCandidates>* placement_candidates_;
  PathDesigner designer_;
  Path old_links_;  ///< The links that a flow used before it was rerouted.
};

}  // namespace wdmplan::line
