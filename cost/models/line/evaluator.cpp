#include "cost/models/line/evaluator.hpp"

namespace wdmplan::line {

CostEstimate Evaluator::PathEvaluator::path_cost(const Evaluator& evaluator, DemandId demand,
                                                 const Connection& connection) {
  std::int64_t count = 0;
  for (const Path* path : {&connection.path, &connection.backup}) {
    placer_.lay_out(*evaluator.initial_placements_, demand, *path);
    placer_.latest(sites_);
    count += std::ssize(sites_);
  }
  return as_estimate(count * evaluator.problem().catalog().regenerator);
}

void Evaluator::PathEvaluator::complete(const Evaluator& evaluator, Route& route) {
  const auto price = [&](SiteId site) {
    const Amount now = evaluator.regenerated(site);
    return evaluator.problem().regeneration_cost(site, now + route.amount) -
           evaluator.problem().regeneration_cost(site, now);
  };
  const auto place = [&](const Path& path, Regenerators& sites) {
    placer_.lay_out(evaluator.placements(), route.demand, path);
    evaluator.regenerator_rule() == RegeneratorRule::latest ? placer_.latest(sites)
                                                            : placer_.cheapest(price, sites);
  };
  place(route.path, route.regenerators);
  place(route.backup, route.backup_regenerators);
}

Evaluator::Evaluator(const Problem& problem, const AmplifierPlacements& initial_placements,
                     RegeneratorRule regenerator_rule, const RouterOptions& router_options)
    : EvaluatorBase(problem, problem.demands(), router_options),
      initial_placements_(&initial_placements),
      regenerator_rule_(regenerator_rule),
      placements_(initial_placements.size()),
      links_(initial_placements.size()),
      terminals_(problem.graph().node_count()),
      regenerated_(problem.sites().size()) {
  for (const LinkId link : links_.ids()) {
    links_[link].excess_load = -problem.free_capacity(link);
    links_[link].limit = problem.load_limit(link);
    if (initial_placements[link]) set_placement(link, initial_placements[link]);
  }
}

void Evaluator::set_placement(LinkId link, std::shared_ptr<const AmplifierPlacement> placement) {
  links_[link].cover = &problem_->link_cover(link, placement->huts.size());
  placements_[link] = std::move(placement);
  update_cover(links_[link]);
}

void Evaluator::update_cover(LinkState& link) {
  cost_ -= link.fit.cost;
  link.fit = (*link.cover)(link.excess_load);
  cost_ += link.fit.cost;
}

void Evaluator::shift(const Route& route, Amount amount) {
  note_route(route, amount);
  shift_path(route.demand, route.path, route.regenerators, amount);
  if (!route.backup.empty())
    shift_path(route.demand, route.backup, route.backup_regenerators, amount);
}

void Evaluator::shift_path(DemandId demand, const Path& path, const Regenerators& sites,
                           Amount amount) {
  const bool is_opaque = problem_->is_opaque(demand);
  for (const LinkId link : path) {
    links_[link].load += amount;
    links_[link].excess_load += amount;
    update_cover(links_[link]);
    if (!is_opaque) continue;
    shift_terminals(graph().from(link), amount);
    shift_terminals(graph().to(link), amount);
  }
  if (!is_opaque) {
    shift_terminals(problem_->demands()[demand].from, amount);
    shift_terminals(problem_->demands()[demand].to, amount);
  }
  for (const SiteId site : sites) {
    cost_ -= problem_->regeneration_cost(site, regenerated_[site]);
    cost_ += problem_->regeneration_cost(site, regenerated_[site] += amount);
  }
}

void Evaluator::shift_terminals(NodeId node, Amount amount) {
  cost_ -= problem_->terminal_cost(node, terminals_[node]);
  cost_ += problem_->terminal_cost(node, terminals_[node] += amount);
}

MarginalCost Evaluator::marginal_cost(LinkId link, DemandId demand, Amount amount) const {
  const LinkState& state = links_[link];
  if (state.cover == nullptr) return {kInfiniteCost};
  MarginalCost marginal{0, state.fit.capacity - state.excess_load};
  if (amount > marginal.room) {
    if (amount > state.limit - state.load) return {kInfiniteCost, marginal.room};
    marginal.price = as_estimate((*state.cover)(state.excess_load + amount).cost - state.fit.cost);
  }
  if (!problem_->is_opaque(demand)) return marginal;

  for (const NodeId end : {graph().from(link), graph().to(link)}) {
    marginal.price += as_estimate(problem_->terminal_cost(end, terminals_[end] + amount) -
                                  problem_->terminal_cost(end, terminals_[end]));
  }
  return marginal;
}

CostEstimate Evaluator::amortised_cost(LinkId link, DemandId demand) const {
  if (links_[link].cover == nullptr) return 0;
  return links_[link].cover->amortised_cost() +
         (problem_->is_opaque(demand) ? as_estimate(2 * problem_->catalog().terminal) : 0);
}

/// Estimates the regenerator cost per wavelength that is due to one link, from the fraction of a
/// segment's span limit or PMD limit that the link uses, whichever is larger.
CostEstimate Evaluator::path_cost_share(LinkId link, DemandId demand) const {
  const AmplifierPlacement* placement = (*initial_placements_)[link].get();
  if (placement == nullptr) return 0;
  const double segments =
      std::max(placement->reach_share, placement->whole.pmd / problem_->optics().pmd_limit());
  const double regenerators = problem_->is_opaque(demand) ? std::ceil(segments) - 1 : segments;
  return regenerators * as_estimate(problem_->catalog().regenerator);
}

Amount Evaluator::surplus(LinkId link, DemandId /*demand*/) const {
  const LinkState& state = links_[link];
  return state.excess_load > 0 ? state.cover->surplus(state.excess_load) : state.load;
}

}  // namespace wdmplan::line
