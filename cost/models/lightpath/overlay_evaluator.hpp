#pragma once

#include "cost/models/lightpath/solution.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::lightpath {

/// A ledger of the layer above the lightpaths. It routes traffic over the overlay, pays for what
/// stands at the lightpaths' ends, and says how many each pair needs.
///
/// A pair may have several ways to hold its traffic, numbered by a *choice*, where 0 is the usual
/// one.
template <class Upper>
concept OverlayEvaluator = StepwiseEvaluator<Upper> && std::same_as<typename Upper::Route, Route> &&
                           requires(Upper evaluator, const Upper view, LinkId pair, DemandId demand,
                                    int equipment_mix, CostEstimate price) {
                             { view.lightpaths(pair) } -> std::same_as<Amount>;
                             // The same by kind, with only `gbps`, `has_muxponders` and `count`
                             // filled in.
                             { view.kinds(pair) } -> std::same_as<std::vector<Lightpath>>;
                             // What a unit of the ledger's amounts is in the scenario's.
                             { view.unit() } -> std::same_as<double>;

                             { view.equipment_mix(pair) } -> std::same_as<int>;
                             // The least and the greatest that are worth a try.
                             { view.equipment_mixes(pair) } -> std::same_as<std::pair<int, int>>;
                             evaluator.set_equipment_mix(pair, equipment_mix);
                             // A choice, or less traffic, may take a node beyond its limits.
                             { view.is_valid() } -> std::same_as<bool>;
                             // Names the limit, if a pair can take no more of a demand.
                             {
                               view.limit_on(pair, demand)
                             } -> std::same_as<std::optional<std::string>>;

                             // What the offers count for another lightpath in the optical layer.
                             evaluator.set_lightpath_cost_estimate(pair, price);
                           };

/// What the overlay ledgers of all models have in common.
class OverlayEvaluatorBase {
 public:
  using Route = wdmplan::Route;

  /// A pair's toll is what a lightpath there costs on well-filled fibers, or infinite if none can
  /// be routed. The graph and the demands must outlive the ledger.
  OverlayEvaluatorBase(const Graph& overlay, const PerDemand<Demand>& demands,
                       const PerLink<CostEstimate>& lightpath_costs,
                       const RouterOptions& router_options)
      : graph_(&overlay),
        demands_(&demands),
        router_options_(router_options),
        amortised_costs_(&lightpath_costs),
        estimates_(lightpath_costs) {}

  [[nodiscard]] const Graph& graph() const { return *graph_; }
  [[nodiscard]] static Protection protection() { return Protection::none; }
  [[nodiscard]] const RouterOptions& router_options() const { return router_options_; }
  [[nodiscard]] static const Reach* reach() { return nullptr; }

  [[nodiscard]] std::size_t demand_count() const { return demands_->size(); }
  [[nodiscard]] Amount amount(DemandId id) const { return (*demands_)[id].amount; }
  [[nodiscard]] Request request(DemandId id) const { return request_for((*demands_)[id]); }
  [[nodiscard]] int pin_count(DemandId id) const { return (*demands_)[id].pin_count(protection()); }

  [[nodiscard]] static CostEstimate path_cost_share(LinkId /*pair*/, DemandId /*demand*/) {
    return 0;
  }
  [[nodiscard]] bool is_open(LinkId pair) const { return !std::isinf((*amortised_costs_)[pair]); }
  [[nodiscard]] CostEstimate amortised_lightpath_cost(LinkId pair) const {
    return is_open(pair) ? (*amortised_costs_)[pair] : 0;
  }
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
