#include "cost/models/step_cost/evaluator.hpp"

#include <algorithm>
#include <cmath>

namespace wdmplan::step_cost {

Evaluator::Evaluator(const Problem& problem, const RouterOptions& router_options)
    : EvaluatorBase(problem, problem.demands(), router_options),
      loads_(problem.graph().link_count()) {}

Weight Evaluator::weight(LinkId link, Amount load, Amount amount) const {
  const Amount capacity = problem_->link_capacity(link);
  if (load + amount > capacity) return kClosed;
  if (router_options_.metric == RoutingMetric::hops) return 1;

  Money price = problem_->link_cost(link, load + amount) - problem_->link_cost(link, load);
  if (price == Money()) price = Money::from_units(1);
  if (capacity != Problem::kUnlimited) {
    const auto nodes = static_cast<double>(graph().node_count());
    const double penalty =
        router_options_.penalty * nodes * static_cast<double>(load) / static_cast<double>(capacity);
    // The cap keeps the penalties of any two paths within the range of money.
    const double cap = Money::limit().to_double() / (16 * nodes);
    price += Money::from_units(static_cast<std::int64_t>(std::min(penalty, cap)));
  }
  return price.micros();
}

}  // namespace wdmplan::step_cost
