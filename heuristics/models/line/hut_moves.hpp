#pragma once

#include "heuristics/models/line/hut_selection.hpp"
#include "heuristics/models/line/path_design.hpp"
#include "heuristics/models/line/placement_editor.hpp"
#include "heuristics/route_search/ruin_and_recreate.hpp"

namespace wdmplan::line {

/// What a move of amplifiers works on.
struct MoveParts {
  State& state;
  PlacementEditor& editor;
  RuinAndRecreate<Evaluator>& ruin_and_recreate;
  Random& random;
  const MoveContext& context;
};

/// The search's moves of amplifiers. Each returns false if it has left the sheet invalid.
class HutMoves {
 public:
  HutMoves(const Problem& problem, const Rates& rates,
           const PerLink<PlacementCandidates>& placement_candidates)
      : problem_(&problem),
        placement_candidates_(&placement_candidates),
        designer_(problem, rates) {}

  bool make_any(const MoveParts& move);

 private:
  bool relight(const MoveParts& move, LinkId link);
  bool reroute_and_refit(const MoveParts& move, FlowId flow);
  [[nodiscard]] std::optional<Huts> any_huts(LinkId link, Huts huts, Random& random) const;
  void fit_to(const MoveParts& move, FlowId flow);
  void thin(const MoveParts& move, LinkId link);

  const Problem* problem_;
  const PerLink<PlacementCandidates>* placement_candidates_;
  PathDesigner designer_;
  Path left_;  ///< The links that a rerouted strand had.
};

}  // namespace wdmplan::line
