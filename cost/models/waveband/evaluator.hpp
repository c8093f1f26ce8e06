#pragma once

#include "cost/evaluator.hpp"
#include "cost/models/waveband/problem.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::waveband {

/// The incremental cost evaluator of the `waveband` model. It tracks the wavelengths on each link
/// and the paths on each turn (a pair of links at a node), where `band_size` paths form a group
/// that saves ports. Its demands are the problem's bundles: the lightpaths of one demand and one
/// size.
class Evaluator : public EvaluatorBase<Problem> {
 public:
  using Route = wdmplan::Route;
  using Router = PathRouter<Evaluator>;

  /// Prices what depends on whole paths: delay and groups.
  struct PathEvaluator {
    explicit PathEvaluator(const Evaluator& /*evaluator*/) {}
    /// Returns the delay cost of one unit, after `complete` has chosen the working path.
    static CostEstimate path_cost(const Evaluator& evaluator, DemandId bundle,
                                  const Connection& connection);
    /// Subtracts from `link_costs` the ports saved by the groups that the connection completes.
    static CostEstimate correct(const Evaluator& evaluator, DemandId bundle,
                                const Connection& connection, Amount count,
                                CostEstimate link_costs);
    /// Swaps the working and backup paths if the rules allow it and that lowers the delay cost.
    static void complete(const Evaluator& evaluator, Route& route);
  };

  Evaluator(const Problem& problem, const RouterOptions& router_options);

  /// Returns how many connections the router prices in full. Link weights cannot express the
  /// savings on turns, so the shortest connection may not be the cheapest.
  [[nodiscard]] std::size_t candidates_to_price() const {
    return problem_->forms_groups() && !router_options_.single_candidate ? 3 : 1;
  }

  void add(const Route& route) { shift(route, route.amount); }
  void remove(const Route& route) { shift(route, -route.amount); }
  void shift(const Route& route, Amount count);
  [[nodiscard]] Money cost() const { return cost_; }

  [[nodiscard]] std::int64_t fibers(LinkId link) const { return links_[link].fibers; }
  [[nodiscard]] Bands paths_on(TurnId turn) const { return turns_[turn]; }

  [[nodiscard]] MarginalCost marginal_cost(LinkId link, DemandId bundle, Amount count) const;
  [[nodiscard]] CostEstimate amortised_cost(LinkId link, DemandId bundle) const {
    return hop_price(bundle) +
           static_cast<CostEstimate>(problem_->width(bundle)) * links_[link].unit_cost;
  }
  [[nodiscard]] CostEstimate path_cost_share(LinkId link, DemandId bundle) const {
    return static_cast<CostEstimate>(problem_->width(bundle)) *
           (is_protected(bundle) ? links_[link].mean_delay : links_[link].delay);
  }
  [[nodiscard]] Amount surplus(LinkId link, DemandId bundle) const {
    return (problem_->fiber_size() - links_[link].room - 1) / problem_->width(bundle) + 1;
  }
  [[nodiscard]] CostStep last_step(LinkId link) const {
    const Amount size = problem_->fiber_size();
    return {size, links_[link].fibers == 0 ? 0 : size - links_[link].room,
            links_[link].unit_cost * static_cast<CostEstimate>(size)};
  }
  [[nodiscard]] Amount width(DemandId bundle) const { return problem_->width(bundle); }
  /// Returns the credit for incomplete groups: the sum of each one's saving times the square of its
  /// filled fraction.
  [[nodiscard]] CostEstimate partial_saving() const { return partial_saving_; }
  [[nodiscard]] CostEstimate added_partial_saving(DemandId bundle, const Connection& connection,
                                                  Amount count) const;
  [[nodiscard]] Money link_cost(LinkId link) const {
    return problem_->link_cost(link, links_[link].fibers);
  }

 private:
  struct LinkState {
    std::int64_t fibers = 0;
    Amount room = 0;              ///< The spare wavelengths on the last fiber.
    CostEstimate unit_cost = 0;   ///< The cost per wavelength of a full fiber.
    CostEstimate delay = 0;       ///< The delay cost per working wavelength.
    CostEstimate mean_delay = 0;  ///< The same, averaged over working and backup.
  };

  [[nodiscard]] bool is_protected(DemandId bundle) const {
    return demand(bundle).protection_or(problem_->protection()) != Protection::none;
  }
  /// Returns the price of the ports that one unit of the bundle needs on one link.
  [[nodiscard]] CostEstimate hop_price(DemandId bundle) const {
    return static_cast<CostEstimate>(problem_->lightpaths(bundle)) * hop_price_;
  }

  [[nodiscard]] CostEstimate partial_saving_of(Bands paths) const;
  /// Returns the paths on a turn after `count` units of the bundle are added.
  [[nodiscard]] Bands with(TurnId turn, DemandId bundle, Amount count) const;
  /// Returns the change in the turn's number of groups if those lightpaths are added.
  [[nodiscard]] Amount new_groups(TurnId turn, DemandId bundle, Amount count) const;
  [[nodiscard]] bool gains_by_swapping(DemandId bundle, const Path& working,
                                       const Path& backup) const;

  CostEstimate hop_price_;
  PerLink<LinkState> links_;
  IdVector<TurnId, Bands> turns_;
  Money cost_;
  CostEstimate partial_saving_ = 0;
};

static_assert(StepwiseEvaluator<Evaluator>);

}  // namespace wdmplan::waveband
