#pragma once

#include "cost/evaluator.hpp"
#include "cost/models/line/regeneration.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::line {

/// Where a path is regenerated: at the sites that add the least cost, or as late as possible.
enum class RegeneratorRule { cheapest, latest };

/// The incremental cost evaluator of the `line` model: tracks the wavelengths on each link and the
/// terminals and regenerators at each site, and their cost under the current amplifier placements.
/// `StepwiseEvaluator` documents the interface.
class Evaluator : public EvaluatorBase<Problem> {
 public:
  using Route = line::Route;
  using Router = PathRouter<Evaluator>;

  /// Prices and places the regenerators of a connection. Each thread needs its own.
  class PathEvaluator : public PlainPathEvaluator {
   public:
    explicit PathEvaluator(const Evaluator& evaluator) : placer_(evaluator.problem()) {}
    /// Returns the cost per wavelength of the fewest regenerators that a connection needs under the
    /// initial amplifier placements.
    CostEstimate path_cost(const Evaluator& evaluator, DemandId demand,
                           const Connection& connection);
    /// Places the route's regenerators by the evaluator's rule, under the current placements.
    void complete(const Evaluator& evaluator, Route& route);

   private:
    RegeneratorPlacer placer_;
    Regenerators sites_;
  };

  /// Starts with no routes. `initial_placements` must outlive the evaluator.
  Evaluator(const Problem& problem, const AmplifierPlacements& initial_placements,
            RegeneratorRule regenerator_rule, const RouterOptions& router_options = {});

  void add(const Route& route) { shift(route, route.amount); }
  void remove(const Route& route) { shift(route, -route.amount); }
  void shift(const Route& route, Amount amount);
  [[nodiscard]] Money cost() const { return cost_; }

  [[nodiscard]] RegeneratorRule regenerator_rule() const { return regenerator_rule_; }
  [[nodiscard]] const AmplifierPlacements& placements() const { return placements_; }
  /// Replaces a link's amplifier placement. The caller must then repair the regenerators of the
  /// routes on that link.
  void set_placement(LinkId link, std::shared_ptr<const AmplifierPlacement> placement);

  [[nodiscard]] Amount load(LinkId link) const { return links_[link].load; }
  [[nodiscard]] Amount terminals(NodeId node) const { return terminals_[node]; }
  [[nodiscard]] Amount regenerated(SiteId site) const { return regenerated_[site]; }

  [[nodiscard]] MarginalCost marginal_cost(LinkId link, DemandId demand, Amount amount) const;
  [[nodiscard]] CostEstimate amortised_cost(LinkId link, DemandId demand) const;
  [[nodiscard]] CostEstimate path_cost_share(LinkId link, DemandId demand) const;
  [[nodiscard]] Amount surplus(LinkId link, DemandId demand) const;
  [[nodiscard]] Money link_cost(LinkId link) const { return links_[link].fit.cost; }

 private:
  struct LinkState {
    const Cover* cover = nullptr;  ///< Null if the link is unusable.
    Amount load = 0;
    Amount limit = 0;        ///< On `load`; 0 if the link is unusable.
    Amount excess_load = 0;  ///< The load minus the free capacity; may be negative.
    Cover::Fit fit;          ///< The new amplifiers and muxes that hold `excess_load`.
  };

  void shift_path(DemandId demand, const Path& path, const Regenerators& sites, Amount amount);
  void shift_terminals(NodeId node, Amount amount);
  /// Chooses the link's amplifier and mux sizes again, and updates the cost.
  void update_cover(LinkState& link);

  const AmplifierPlacements* initial_placements_;
  RegeneratorRule regenerator_rule_;
  AmplifierPlacements placements_;
  PerLink<LinkState> links_;
  PerNode<Amount> terminals_;
  PerSite<Amount> regenerated_;
  Money cost_;
};

static_assert(StepwiseEvaluator<Evaluator>);

}  // namespace wdmplan::line
