#pragma once

#include "cost/models/lightpath/solution.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::lightpath {

/// A cost evaluator for the layer above the lightpaths. It routes traffic over the *overlay*, a
/// graph with one link (a *pair*) for each two nodes that a lightpath may join. It prices the
/// equipment at the lightpaths' ends, and reports how many lightpaths each pair needs.
///
/// Several combinations of equipment may hold a pair's traffic. An integer, the *equipment mix*,
/// selects one; 0 is the default.
template <class Upper>
concept OverlayEvaluator = StepwiseEvaluator<Upper> && std::same_as<typename Upper::Route, Route> &&
                           requires(Upper evaluator, const Upper view, LinkId pair, DemandId demand,
                                    int equipment_mix, CostEstimate price) {
                             { view.lightpaths(pair) } -> std::same_as<Amount>;
                             // The pair's lightpaths by kind, with only `gbps`, `has_muxponders`
                             // and `count` filled in.
                             { view.kinds(pair) } -> std::same_as<std::vector<Lightpath>>;
                             // The size of one unit of `Amount`, in the scenario's units.
                             { view.unit() } -> std::same_as<double>;

                             { view.equipment_mix(pair) } -> std::same_as<int>;
                             // The lowest and highest equipment mix worth trying.
                             { view.equipment_mixes(pair) } -> std::same_as<std::pair<int, int>>;
                             evaluator.set_equipment_mix(pair, equipment_mix);
                             // Whether every node is within its limits. Changing a mix, or even
                             // removing traffic, can break them.
                             { view.is_valid() } -> std::same_as<bool>;
                             // Names the limit that keeps more of a demand off a pair, if any.
                             {
                               view.limit_on(pair, demand)
                             } -> std::same_as<std::optional<std::string>>;

                             // Sets the optical layer's cost of one more lightpath, as
                             // `marginal_cost` is to assume it.
                             evaluator.set_lightpath_cost_estimate(pair, price);
                           };

/// The part of an `OverlayEvaluator` that all models share.
class OverlayEvaluatorBase {
 public:
  using Route = wdmplan::Route;

  /// `lightpath_costs` holds each pair's optical cost per lightpath on well-filled fibers, or
  /// infinity if none can be routed. It, the graph and the demands must outlive the evaluator.
  OverlayEvaluatorBase(const Graph& overlay, const PerDemand<Demand>& demands,
                       const PerLink<CostEstimate>& lightpath_costs,
                       const RouterOptions& router_options)
      : graph_(&overlay),
        demands_(&demands),
        router_options_(router_options),
        amortised_costs_(&lightpath_costs),
        estimates_(lightpath_costs) {}

  [[nodiscard]] const Graph& graph() const { return *graph_; }
  [[nodiscard]] const RouterOptions& router_options() const { return router_options_; }

  [[nodiscard]] std::size_t demand_count() const { return demands_->size(); }
  [[nodiscard]] Amount amount(DemandId id) const { return (*demands_)[id].amount; }
  /// Protection and reach apply to each lightpath, so the overlay has neither.
  [[nodiscard]] Request request(DemandId id) const {
    return request_for((*demands_)[id], Protection::none);
  }

  [[nodiscard]] static CostEstimate path_cost_share(LinkId /*pair*/, DemandId /*demand*/) {
    return 0;
  }
  /// Returns whether a lightpath can be routed between the pair's nodes.
  [[nodiscard]] bool is_open(LinkId pair) const { return !std::isinf((*amortised_costs_)[pair]); }
  [[nodiscard]] CostEstimate amortised_lightpath_cost(LinkId pair) const {
    return is_open(pair) ? (*amortised_costs_)[pair] : 0;
  }
  /// Returns the estimated optical cost of one more lightpath. It starts at the amortised cost.
  [[nodiscard]] CostEstimate lightpath_cost_estimate(LinkId pair) const { return estimates_[pair]; }
  void set_lightpath_cost_estimate(LinkId pair, CostEstimate price) { estimates_[pair] = price; }

 private:
  const Graph* graph_;
  const PerDemand<Demand>* demands_;
  RouterOptions router_options_;
  const PerLink<CostEstimate>* amortised_costs_;
  PerLink<CostEstimate> estimates_;
};

}  // namespace wdmplan::lightpath
