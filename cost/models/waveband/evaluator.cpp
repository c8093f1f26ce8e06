#include "cost/models/waveband/evaluator.hpp"

namespace wdmplan::waveband {

CostEstimate Evaluator::PathEvaluator::path_cost(const Evaluator& evaluator, DemandId bundle,
                                                 const Connection& connection) {
  const Problem& problem = *evaluator.problem_;
  const bool swaps = evaluator.gains_by_swapping(bundle, connection.path, connection.backup);
  return as_estimate(problem.width(bundle) *
                     problem.delay_price(swaps ? connection.backup : connection.path,
                                         swaps ? connection.path : connection.backup));
}

CostEstimate Evaluator::PathEvaluator::correct(const Evaluator& evaluator, DemandId bundle,
                                               const Connection& connection, Amount count,
                                               CostEstimate link_costs) {
  Amount groups = 0;
  evaluator.problem_->for_each_turn(bundle, connection, [&](TurnId turn) {
    groups += evaluator.new_groups(turn, bundle, count);
  });
  return link_costs - as_estimate(groups * evaluator.problem_->group_saving());
}

void Evaluator::PathEvaluator::complete(const Evaluator& evaluator, Route& route) {
  if (evaluator.gains_by_swapping(route.demand, route.path, route.backup))
    std::swap(route.path, route.backup);
}

Evaluator::Evaluator(const Problem& problem, const RouterOptions& router_options)
    : EvaluatorBase(problem, problem.bundles(), router_options),
      hop_price_(as_estimate(problem.hop_price())),
      turns_(problem.turn_count()) {
  for (const LinkId link : problem.graph().links()) {
    const auto& [fiber, delay, backup_delay] = problem.prices(link);
    links_.push_back({.unit_cost = as_estimate(problem.fiber_price(link)) /
                                   static_cast<CostEstimate>(problem.fiber_size()),
                      .delay = as_estimate(2 * delay),
                      .mean_delay = as_estimate(delay + backup_delay)});
  }
}

void Evaluator::shift(const Route& route, Amount count) {
  const Amount wavelengths = count * problem_->width(route.demand);
  const Amount size = problem_->fiber_size();
  cost_ += wavelengths * problem_->delay_price(route.path, route.backup) +
           count * problem_->lightpaths(route.demand) *
               (std::ssize(route.path) + std::ssize(route.backup)) * problem_->hop_price();
  note_route(route, count);
  for_each_link(route, [&](LinkId id) {
    LinkState& link = links_[id];
    link.room -= wavelengths;
    if (link.room >= 0 && link.room < size) return;
    const std::int64_t more = problem_->fibers(link.fibers * size - link.room) - link.fibers;
    cost_ -= link_cost(id);
    link.fibers += more;
    link.room += more * size;
    cost_ += link_cost(id);
  });
  problem_->for_each_turn(route.demand, route, [&](TurnId turn) {
    cost_ -= new_groups(turn, route.demand, count) * problem_->group_saving();
    partial_saving_ -= partial_saving_of(turns_[turn]);
    turns_[turn] = with(turn, route.demand, count);
    partial_saving_ += partial_saving_of(turns_[turn]);
  });
}

MarginalCost Evaluator::marginal_cost(LinkId link, DemandId bundle, Amount count) const {
  const Amount width = problem_->width(bundle);
  const Amount room = links_[link].room;
  MarginalCost marginal{static_cast<CostEstimate>(count) * hop_price(bundle),
                        width == 1 ? room : room / width};
  if (count <= marginal.room) return marginal;
  const std::int64_t fibers = links_[link].fibers + problem_->fibers(count * width - room);
  marginal.price += fibers > problem_->terms(link).max_fibers
                        ? kInfiniteCost
                        : as_estimate(problem_->link_cost(link, fibers) - link_cost(link));
  return marginal;
}

CostEstimate Evaluator::added_partial_saving(DemandId bundle, const Connection& connection,
                                             Amount count) const {
  CostEstimate change = 0;
  problem_->for_each_turn(bundle, connection, [&](TurnId turn) {
    change += partial_saving_of(with(turn, bundle, count)) - partial_saving_of(turns_[turn]);
  });
  return change;
}

CostEstimate Evaluator::partial_saving_of(Bands paths) const {
  const Amount size = problem_->catalog().band_size;
  const Bands groups = problem_->groups(paths);
  const double share = 1 / static_cast<double>(size);
  const double small = static_cast<double>(paths.small - size * groups.small) * share;
  double large = static_cast<double>(paths.large - size * groups.large);
  if (problem_->architecture() == Architecture::heterogeneous)
    large += static_cast<double>(groups.small) + small * small;
  return (small * small + std::pow(large * share, 2)) * as_estimate(problem_->group_saving());
}

Bands Evaluator::with(TurnId turn, DemandId bundle, Amount count) const {
  const Bands paths = turns_[turn];
  return {paths.small + count * problem_->lightpaths(bundle, 1),
          paths.large + count * problem_->lightpaths(bundle, 2)};
}

Amount Evaluator::new_groups(TurnId turn, DemandId bundle, Amount count) const {
  const Bands before = problem_->groups(turns_[turn]);
  const Bands after = problem_->groups(with(turn, bundle, count));
  return after.small + after.large - before.small - before.large;
}

bool Evaluator::gains_by_swapping(DemandId bundle, const Path& working, const Path& backup) const {
  if (backup.empty()) return false;
  // In a diverse group, the choice of the working path affects the other demands.
  const Request rules = request(bundle);
  return !rules.is_diverse && rules.allows_swap(graph(), backup) &&
         problem_->delay_price(backup, working) < problem_->delay_price(working, backup);
}

}  // namespace wdmplan::waveband
