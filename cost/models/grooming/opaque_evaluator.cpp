#include "cost/models/grooming/opaque_evaluator.hpp"

namespace wdmplan::grooming {

std::span<const std::pair<NodeId, int>> OpaqueEvaluator::PathEvaluator::visits(
    const OpaqueEvaluator& evaluator, DemandId demand, const Connection& connection) {
  NodeId node = evaluator.demand(demand).from;
  visits_.assign(1, {node, connection.backup.empty() ? 1 : 2});
  for (const LinkId link : connection.path)
    visits_.emplace_back(node = evaluator.graph().opposite(link, node), 1);
  node = evaluator.demand(demand).from;
  for (const LinkId link : connection.backup) {
    node = evaluator.graph().opposite(link, node);
    const auto known = std::ranges::find(visits_, node, &std::pair<NodeId, int>::first);
    ++(known != visits_.end() ? *known : visits_.emplace_back(node, 0)).second;
  }
  return visits_;
}

CostEstimate OpaqueEvaluator::PathEvaluator::correct(const OpaqueEvaluator& evaluator,
                                                     DemandId demand, const Connection& connection,
                                                     Amount amount, CostEstimate link_costs) {
  if (std::isinf(link_costs)) return link_costs;
  const std::int64_t traffic = amount * evaluator.problem_->traffic_of(demand);
  for_each_link(connection, [&](LinkId link) {
    link_costs -= (evaluator.price_at(evaluator.graph().from(link), traffic) +
                   evaluator.price_at(evaluator.graph().to(link), traffic)) /
                  2;
  });
  for (const auto& [node, paths] : visits(evaluator, demand, connection))
    link_costs += evaluator.price_at(node, paths * traffic);
  return link_costs;
}

OpaqueEvaluator::OpaqueEvaluator(const Problem& problem, const RouterOptions& router_options)
    : EvaluatorBase(problem, problem.demands(), router_options),
      links_(problem.graph().link_count()),
      nodes_(problem.graph().node_count()) {
  const Catalog& catalog = problem.catalog();
  for (const Rate& rate : catalog.rates) {
    const std::size_t index = unit_prices_.size();
    unit_prices_.push_back(
        {2 * rate.port,
         as_estimate(2 * rate.port) + problem.mixer().least_price(index) +
             as_estimate(catalog.exc.upgrade) * rate.gbps / catalog.exc.gbps,
         1 / static_cast<double>(catalog.wavelengths * problem.mixer().width(index))});
  }
  for (const NodeId node : nodes_.ids()) shift_at(node, 0);
}

void OpaqueEvaluator::shift(const Route& route, Amount amount) {
  const std::size_t rate = problem_->rate_of(route.demand);
  const std::int64_t traffic = amount * problem_->traffic_of(route.demand);
  note_route(route, amount);
  cost_ += amount * unit_prices_[rate].ports;
  for (const Path* path : {&route.path, &route.backup}) {
    NodeId node = demand(route.demand).from;
    if (!path->empty()) shift_at(node, traffic);
    for (const LinkId id : *path) {
      LinkState& link = links_[id];
      link.circuits[rate] += amount;
      cost_ += amount * unit_prices_[rate].ports - link.cost;
      link.cost = problem_->link_cost(id, link.circuits);
      cost_ += link.cost;
      shift_at(node = graph().opposite(id, node), traffic);
    }
  }
}

void OpaqueEvaluator::shift_at(NodeId node, std::int64_t traffic) {
  NodeState& state = nodes_[node];
  cost_ -= state.cost;
  state.cost = *problem_->exc_cost(state.traffic += traffic);
  cost_ += state.cost;
}

CostEstimate OpaqueEvaluator::price_at(NodeId node, std::int64_t traffic) const {
  const std::optional<Money> cost = problem_->exc_cost(nodes_[node].traffic + traffic);
  return cost ? as_estimate(*cost - nodes_[node].cost) : kInfiniteCost;
}

MarginalCost OpaqueEvaluator::marginal_cost(LinkId link, DemandId demand, Amount amount) const {
  const Mixer& mixer = problem_->mixer();
  const std::size_t rate = problem_->rate_of(demand);
  const std::int64_t traffic = amount * problem_->traffic_of(demand);
  const Amount present = links_[link].circuits[rate];
  MarginalCost marginal{
      as_estimate(amount * unit_prices_[rate].ports) +
          (price_at(graph().from(link), traffic) + price_at(graph().to(link), traffic)) / 2,
      mixer.room(rate, mixer.cheapest(rate, present), present)};
  if (amount <= marginal.room) return marginal;
  Circuits circuits = links_[link].circuits;
  circuits[rate] += amount;
  if (!problem_->holds(link, circuits)) return {kInfiniteCost, marginal.room};
  marginal.price += as_estimate(problem_->link_cost(link, circuits) - links_[link].cost);
  return marginal;
}

CostEstimate OpaqueEvaluator::amortised_cost(LinkId link, DemandId demand) const {
  const UnitPrices& prices = unit_prices_[problem_->rate_of(demand)];
  return prices.equipment_cost +
         prices.fiber_share * as_estimate(problem_->first_fiber_price(link));
}

Amount OpaqueEvaluator::surplus(LinkId link, DemandId demand) const {
  const std::size_t rate = problem_->rate_of(demand);
  return problem_->mixer().surplus(rate, links_[link].circuits[rate]);
}

}  // namespace wdmplan::grooming
