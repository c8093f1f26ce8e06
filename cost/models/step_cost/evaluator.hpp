#pragma once

#include "cost/evaluator.hpp"
#include "cost/link_router.hpp"
#include "cost/models/step_cost/problem.hpp"
#include "cost/route.hpp"

namespace wdmplan::step_cost {

/// The incremental cost evaluator of the `step-cost` model. It tracks the wavelengths on each link.
class Evaluator : public EvaluatorBase<Problem> {
 public:
  using Route = wdmplan::Route;
  using Router = LinkRouter<Evaluator>;

  Evaluator(const Problem& problem, const RouterOptions& router_options);

  void add(const Route& route) { shift(route, route.amount); }
  void remove(const Route& route) { shift(route, -route.amount); }
  [[nodiscard]] Money cost() const { return problem_->cost(loads_, end_prices_); }

  [[nodiscard]] const PerLink<Amount>& loads() const { return loads_; }
  /// Returns an upper bound on any link's load.
  [[nodiscard]] Amount max_load() const { return problem_->max_load(); }
  /// Returns the cost of a plan that has these loads, and carries all traffic but `unrouted`.
  /// All demands must have the same protection.
  [[nodiscard]] Money final_cost(const PerLink<Amount>& loads, Amount unrouted) const {
    return problem_->cost(
        loads, problem_->all_end_prices() - unrouted * problem_->wavelength_price(DemandId(0)));
  }
  /// Returns the path-search weight of adding `amount` to a link with the given load, or `kClosed`
  /// if it does not fit.
  ///
  /// Under the marginal metric, the weight is the price of the added equipment (1 if that is 0)
  /// plus the load penalty floor(penalty * nodes * load / capacity), converted to millionths.
  [[nodiscard]] Weight weight(LinkId link, Amount load, Amount amount) const;

 private:
  void shift(const Route& route, Amount amount) {
    for (const LinkId link : route.path) loads_[link] += amount;
    for (const LinkId link : route.backup) loads_[link] += amount;
    end_prices_ += amount * problem_->wavelength_price(route.demand);
    note_route(route, amount);
  }

  PerLink<Amount> loads_;
  Money end_prices_;  ///< The sum of the routed wavelengths' prices.
};

static_assert(SeparableEvaluator<Evaluator>);

}  // namespace wdmplan::step_cost
