#include "cost/models/lightpath/optical_evaluator.hpp"

namespace wdmplan::lightpath {

std::span<const OpticalEvaluator::Need> OpticalEvaluator::PathEvaluator::needs(
    const OpticalEvaluator& evaluator, DemandId demand, const Connection& connection,
    Amount amount) {
  needs_.clear();
  fiber_price_ = 0;
  const auto need_at = [&](NodeId node) -> Need& {
    const auto known = std::ranges::find(needs_, node, &Need::node);
    return known != needs_.end() ? *known : needs_.emplace_back(evaluator.at(node));
  };
  need_at(evaluator.request(demand).from).ends += amount;
  need_at(evaluator.request(demand).to).ends += amount;
  for_each_link(connection, [&](LinkId link) {
    if (amount <= evaluator.links_[link].room) return;
    const std::int64_t more = evaluator.problem().fibers(amount - evaluator.links_[link].room);
    fiber_price_ += evaluator.price_on_link(link, more);
    need_at(evaluator.graph().from(link)).fibers += more;
    need_at(evaluator.graph().to(link)).fibers += more;
  });
  return needs_;
}

CostEstimate OpticalEvaluator::PathEvaluator::correct(const OpticalEvaluator& evaluator,
                                                      DemandId demand, const Connection& connection,
                                                      Amount amount, CostEstimate /*link_costs*/) {
  bool has_room = !evaluator.problem().limits_ends();
  for_each_link(connection,
                [&](LinkId link) { has_room = has_room && amount <= evaluator.links_[link].room; });
  if (has_room) return 0;
  CostEstimate price = 0;
  for (const Need& need : needs(evaluator, demand, connection, amount))
    price += evaluator.price_of(need);
  return price + fiber_price_;
}

OpticalEvaluator::OpticalEvaluator(const OpticalProblem& problem, const PerDemand<Amount>* wanted,
                                   const RouterOptions& router_options)
    : problem_(&problem),
      wanted_(wanted),
      router_options_(router_options),
      nodes_(problem.graph().node_count()) {
  const OpticalCatalog& optical_catalog = problem.catalog();
  const CostEstimate per_fiber = as_estimate(*problem.node_cost(problem.most_fibers(), 0)) /
                                 static_cast<CostEstimate>(problem.most_fibers());
  for (const LinkId link : problem.graph().links()) {
    LinkState& state = links_.emplace_back();
    state.step_price = as_estimate(optical_catalog.fiber_price[link]) + 2 * per_fiber;
    state.first_step_price = state.step_price + as_estimate(problem.terms(link).setup_price);
    state.unit_cost =
        state.first_step_price / static_cast<CostEstimate>(optical_catalog.wavelengths);
  }
}

void OpticalEvaluator::shift(const Route& route, Amount amount) {
  const Amount wavelengths = problem_->catalog().wavelengths;
  for_each_link(route, [&](LinkId id) {
    LinkState& link = links_[id];
    link.room -= amount;
    if (link.room >= 0 && link.room < wavelengths) return;
    const std::int64_t more = problem_->fibers(link.fibers * wavelengths - link.room) - link.fibers;
    cost_ -= link_cost(id);
    link.fibers += more;
    link.room += more * wavelengths;
    cost_ += link_cost(id);
    update_node(graph().from(id), more, 0);
    update_node(graph().to(id), more, 0);
  });
  update_node(request(route.demand).from, 0, amount);
  update_node(request(route.demand).to, 0, amount);
}

void OpticalEvaluator::update_node(NodeId node, std::int64_t fibers, Amount ends) {
  NodeState& state = nodes_[node];
  state.fibers += fibers;
  state.ends += ends;
  cost_ -= state.cost;
  // While a route is removed, a node may briefly have fewer fibers but all of its lightpath ends,
  // so that no switch fits.
  state.cost = problem_->node_cost(state.fibers, state.ends).value_or(Money());
  cost_ += state.cost;
}

CostEstimate OpticalEvaluator::price_of(const Need& need) const {
  const std::optional<Money> cost = problem_->node_cost(need.fibers, need.ends);
  return cost ? as_estimate(*cost - nodes_[need.node].cost) : kInfiniteCost;
}

CostEstimate OpticalEvaluator::price_on_link(LinkId link, std::int64_t more) const {
  const FiberTerms& terms = problem_->terms(link);
  const std::int64_t lit = links_[link].fibers;
  if (lit + more > terms.max_fibers) return kInfiniteCost;
  return static_cast<CostEstimate>(more) * as_estimate(problem_->catalog().fiber_price[link]) +
         as_estimate(terms.setup_cost(more, lit));
}

CostEstimate OpticalEvaluator::price_of_fibers(LinkId link, std::int64_t more) const {
  CostEstimate price = price_on_link(link, more);
  for (const NodeId end : {graph().from(link), graph().to(link)})
    price += price_of({end, nodes_[end].fibers + more, nodes_[end].ends});
  return price;
}

}  // namespace wdmplan::lightpath
