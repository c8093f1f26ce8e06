#pragma once

#include "cost/models/line/evaluator.hpp"
#include "heuristics/route_search/state.hpp"

namespace wdmplan::line {

using State = RouteSearchState<Evaluator>;

/// Changes the amplifiers of a worksheet's links, keeps its regenerators valid, and can undo that.
class PlacementEditor {
 public:
  explicit PlacementEditor(const Evaluator& evaluator)
      : path_evaluator_(evaluator), placer_(evaluator.problem()) {}

  /// `repair_regenerators` must follow.
  void set(State& state, LinkId link, std::shared_ptr<const AmplifierPlacement> placement);
  /// The same; but false, and no change, if the link is in use or these huts cannot light it.
  bool set(State& state, LinkId link, Huts huts);

  /// Gives new regenerators to the strands on the changed links that need them or can do with
  /// fewer. It gives up, with the sheet invalid, once the cost has passed the ceiling.
  bool repair_regenerators(State& state, CostEstimate acceptance_threshold = kInfiniteCost);
  /// The strands that came out of the last `repair_regenerators` with more regenerators.
  [[nodiscard]] std::span<const FlowId> burdened() const { return burdened_; }

  /// Whether every strand on a link could take another line there with no more regenerators.
  bool is_harmless(State& state, LinkId link,
                   const std::shared_ptr<const AmplifierPlacement>& placement);

  struct Change {
    LinkId link;
    std::shared_ptr<const AmplifierPlacement> before;
  };
  [[nodiscard]] std::span<const Change> changes() const { return changes_; }
  void commit();
  void roll_back(State& state);

 private:
  /// The fewest regenerators that a path needs, and whether those it has still work.
  std::pair<std::size_t, bool> review(const Evaluator& evaluator, DemandId demand, const Path& path,
                                      const Regenerators& sites);

  Evaluator::PathEvaluator path_evaluator_;
  RegeneratorPlacer placer_;
  std::vector<Change> changes_;
  std::size_t repaired_ = 0;  ///< Of the changes.
  std::vector<FlowId> affected_;
  std::vector<FlowId> burdened_;
  Route route_;
  Regenerators sites_;
};

}  // namespace wdmplan::line
