#pragma once

#include "cost/models/line/evaluator.hpp"
#include "heuristics/route_search/state.hpp"

namespace wdmplan::line {

using State = RouteSearchState<Evaluator>;

/// Changes amplifier placements in a search state, repairs the regenerators of the affected flows,
/// and can undo the placement changes. A placement is the set of a link's huts (sites along it)
/// that have amplifiers. A flow is the part of one demand that takes one route.
class PlacementEditor {
 public:
  explicit PlacementEditor(const Evaluator& evaluator)
      : path_evaluator_(evaluator), placer_(evaluator.problem()) {}

  /// Gives a link another placement. The caller must then call `repair_regenerators`.
  void set(State& state, LinkId link, std::shared_ptr<const AmplifierPlacement> placement);
  /// Does the same for a list of huts. Returns false and changes nothing if the link is already
  /// built, or if the huts leave a span that no signal can cross.
  bool set(State& state, LinkId link, Huts huts);

  /// Places regenerators anew for each flow on a changed link whose regenerators are invalid or
  /// more than it needs. Returns false as soon as the cost exceeds `acceptance_threshold`, which
  /// leaves the state invalid until it is rolled back.
  bool repair_regenerators(State& state, CostEstimate acceptance_threshold = kInfiniteCost);
  /// Returns the flows whose number of regenerators rose in the last `repair_regenerators`.
  [[nodiscard]] std::span<const FlowId> flows_with_more_regenerators() const {
    return flows_with_more_regenerators_;
  }

  /// Returns whether no flow on the link would need more regenerators under `placement`.
  bool needs_no_more_regenerators(State& state, LinkId link,
                                  const std::shared_ptr<const AmplifierPlacement>& placement);

  /// An entry of the undo log, which `commit` clears and `roll_back` reverts.
  struct Change {
    LinkId link;
    std::shared_ptr<const AmplifierPlacement> before;
  };
  [[nodiscard]] std::span<const Change> changes() const { return changes_; }
  void commit();
  void roll_back(State& state);

 private:
  /// Returns the fewest regenerators that a path needs, and whether those at `sites` are valid.
  std::pair<std::size_t, bool> check_regenerators(const Evaluator& evaluator, DemandId demand,
                                                  const Path& path, const Regenerators& sites);

  Evaluator::PathEvaluator path_evaluator_;
  RegeneratorPlacer placer_;
  std::vector<Change> changes_;
  std::size_t repaired_ = 0;  ///< How many of `changes_` have been repaired.
  std::vector<FlowId> affected_;
  std::vector<FlowId> flows_with_more_regenerators_;
  Route route_;
  Regenerators sites_;
};

}  // namespace wdmplan::line
