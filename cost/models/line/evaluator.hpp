#pragma once

#include "cost/evaluator.hpp"
#include "cost/models/line/regeneration.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::line {

/// Which regenerators a path gets.
enum class RegeneratorRule { cheapest, latest };

/// The wavelengths on each link and at each site, and their price under today's amplifiers.
class Evaluator : public EvaluatorBase<Problem> {
 public:
  using Route = line::Route;
  using Router = PathRouter<Evaluator>;

  class PathEvaluator : public PlainPathEvaluator {
   public:
    explicit PathEvaluator(const Evaluator& evaluator) : placer_(evaluator.problem()) {}
    /// The regenerators that a way needs under the lines that the ledger began with.
    CostEstimate path_cost(const Evaluator& evaluator, DemandId demand,
                           const Connection& connection);
    void complete(const Evaluator& evaluator, Route& route);

   private:
    RegeneratorPlacer placer_;
    Regenerators sites_;
  };

  /// The first lines must outlive the ledger.
  Evaluator(const Problem& problem, const AmplifierPlacements& initial_placements,
            RegeneratorRule regenerator_rule, const RouterOptions& router_options = {});

  [[nodiscard]] static const Reach* reach() { return nullptr; }
  [[nodiscard]] AnnealingParams annealing_params() const;

  void add(const Route& route) { shift(route, route.amount); }
  void remove(const Route& route) { shift(route, -route.amount); }
  void shift(const Route& route, Amount amount);
  [[nodiscard]] Money cost() const { return cost_; }

  [[nodiscard]] RegeneratorRule regenerator_rule() const { return regenerator_rule_; }
  [[nodiscard]] const AmplifierPlacements& placements() const { return placements_; }
  /// The caller must then mend the regenerators of the link's routes.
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
    Amount unpaid = 0;  ///< The load, less the capacity that stands.
    Cover::Fit fit;
  };

  void shift_path(DemandId demand, const Path& path, const Regenerators& sites, Amount amount);
  void shift_terminals(NodeId node, Amount amount);
  void refit(LinkState& link);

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
