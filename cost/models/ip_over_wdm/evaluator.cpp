#include "cost/models/ip_over_wdm/evaluator.hpp"

#include <fmt/core.h>

namespace wdmplan::ip_over_wdm {
namespace {

double gbps_of(Amount units) {
  return static_cast<double>(units) * Problem::kUnit;
}

}  // namespace

CostEstimate Evaluator::PathEvaluator::correct(const Evaluator& evaluator, DemandId demand,
                                               const Connection& connection, Amount amount,
                                               CostEstimate /*link_costs*/) {
  NodeId node = evaluator.request(demand).from;
  CostEstimate price = 0;
  Amount own = amount;
  BySpeed arriving{};
  for (const LinkId pair : connection.path) {
    const BySpeed leaving = evaluator.extra_lightpaths(pair, amount);
    price += evaluator.lightpath_price(pair, leaving) +
             evaluator.router_price(node, std::exchange(own, 0), arriving + leaving);
    arriving = leaving;
    node = evaluator.graph().opposite(pair, node);
  }
  return price + evaluator.router_price(node, amount, arriving);
}

Evaluator::Evaluator(const Problem& problem, const PerLink<CostEstimate>& lightpath_costs,
                     const RouterOptions& router_options)
    : OverlayEvaluatorBase(problem.optical().overlay(), problem.overlay_demands(), lightpath_costs,
                           router_options),
      problem_(&problem),
      slow_capacity_(problem.units_in({1, 0})),
      pairs_(lightpath_costs.size()),
      pops_(graph().node_count()) {
  for (const LinkId pair : pairs_.ids()) {
    pairs_[pair].step_price = as_estimate(problem.lightpath_price(0)) + 2 * problem.end_rate(0);
    pairs_[pair].unit_cost = kInfiniteCost;
    for (std::size_t i = 0; i < problem.speeds().size(); ++i)
      pairs_[pair].unit_cost = std::min(
          pairs_[pair].unit_cost, full_price(pair, i) * Problem::kUnit / problem.speeds()[i].gbps);
  }
}

void Evaluator::shift(const Route& route, Amount amount) {
  for (const LinkId pair : route.path) {
    pairs_[pair].flow += amount;
    update_lightpaths(pair);
  }
  update_pop(request(route.demand).from, amount, {});
  update_pop(request(route.demand).to, amount, {});
}

Amount Evaluator::surplus(LinkId pair, DemandId /*demand*/) const {
  BySpeed fewer = pairs_[pair].counts;
  --fewer[fewer[0] > 0 ? 0 : 1];
  return std::max<Amount>(pairs_[pair].flow - problem_->units_in(fewer), 1);
}

std::vector<lightpath::Lightpath> Evaluator::kinds(LinkId pair) const {
  std::vector<lightpath::Lightpath> found;
  for (std::size_t i = 0; i < problem_->speeds().size(); ++i)
    found.push_back({.gbps = problem_->speeds()[i].gbps, .count = pairs_[pair].counts[i]});
  return found;
}

std::pair<int, int> Evaluator::equipment_mixes(LinkId pair) const {
  constexpr Amount kMostTried = 3;
  if (problem_->speeds().size() == 1) return {0, 0};
  const Amount default_count = default_fast_count(pair, pairs_[pair].flow);
  const Amount most = problem_->lightpaths_for(gbps_of(pairs_[pair].flow), 1) - default_count;
  return {std::clamp(equipment_mix(pair) - kMostTried, -default_count, most),
          std::clamp(equipment_mix(pair) + kMostTried, -default_count, most)};
}

void Evaluator::set_equipment_mix(LinkId pair, int equipment_mix) {
  pairs_[pair].equipment_mix = equipment_mix;
  update_lightpaths(pair);
}

std::optional<std::string> Evaluator::limit_on(LinkId pair, DemandId demand) const {
  const Amount gbps = std::llround(1 / Problem::kUnit);
  for (const NodeId end : {graph().from(pair), graph().to(pair)}) {
    const bool is_own = end == request(demand).from || end == request(demand).to;
    const BySpeed more = extra_lightpaths(pair, gbps);
    if (std::isinf(router_price(end, is_own ? gbps : 0, is_own ? more : more + more))) {
      return fmt::format("PoP {} is out of router slots, as its largest router is full (`routers`)",
                         problem_->network().nodes[end].name);
    }
  }
  return std::nullopt;
}

/// Returns the default number of fast lightpaths for a flow: as many as cost no more than the slow
/// ones that they replace.
Amount Evaluator::default_fast_count(LinkId pair, Amount flow) const {
  const double fast = problem_->speeds()[1].gbps;
  if (full_price(pair, 1) / fast > full_price(pair, 0) / problem_->speeds()[0].gbps) return 0;
  const auto full = static_cast<Amount>(gbps_of(flow) / fast);
  const Amount slow = problem_->lightpaths_for(gbps_of(flow) - static_cast<double>(full) * fast, 0);
  return full +
         (slow > 0 && full_price(pair, 1) <= static_cast<CostEstimate>(slow) * full_price(pair, 0)
              ? 1
              : 0);
}

/// Returns the lightpaths of each speed that hold a flow under the pair's equipment mix.
BySpeed Evaluator::counts_for(LinkId pair, Amount flow) const {
  if (problem_->speeds().size() == 1) return {problem_->lightpaths_for(gbps_of(flow), 0), 0};
  const Amount fast = std::clamp<Amount>(default_fast_count(pair, flow) + equipment_mix(pair), 0,
                                         problem_->lightpaths_for(gbps_of(flow), 1));
  return {problem_->lightpaths_for(
              gbps_of(flow) - static_cast<double>(fast) * problem_->speeds()[1].gbps, 0),
          fast};
}

/// Returns the change in the pair's lightpaths if its flow grows by `amount`. A count can be
/// negative, when a fast lightpath replaces slow ones.
BySpeed Evaluator::extra_lightpaths(LinkId pair, Amount amount) const {
  if (amount <= pairs_[pair].room && problem_->speeds().size() == 1) return {};
  return counts_for(pair, pairs_[pair].flow + amount) - pairs_[pair].counts;
}

/// Returns the price of one lightpath, including its amortised share of routers and fibers.
CostEstimate Evaluator::full_price(LinkId pair, std::size_t speed) const {
  return as_estimate(problem_->lightpath_price(speed)) + 2 * problem_->end_rate(speed) +
         amortised_lightpath_cost(pair);
}

/// Returns the cost of `more` lightpaths, with the optical layer's estimate but without routers.
CostEstimate Evaluator::lightpath_price(LinkId pair, const BySpeed& more) const {
  const Amount count = more[0] + more[1];
  return as_estimate(problem_->price_of(more)) +
         (count > 0 ? static_cast<CostEstimate>(count) * lightpath_cost_estimate(pair) : 0);
}

/// Returns the extra router cost at a PoP for `own` more demand and `more` lightpath ends; infinite
/// if no router fits.
CostEstimate Evaluator::router_price(NodeId node, Amount own, const BySpeed& more) const {
  if (own == 0 && more == BySpeed{}) return 0;
  const Pop& pop = pops_[node];
  const auto router = problem_->router_for(gbps_of(pop.own + own), pop.ends + more);
  return router ? as_estimate(router->cost - pop.cost.value_or(Money())) : kInfiniteCost;
}

/// Returns the cost of the lightpaths and router capacity for `amount` more flow on a pair.
CostEstimate Evaluator::price_of_more(LinkId pair, Amount amount) const {
  if (!is_open(pair)) return kInfiniteCost;
  const BySpeed more = extra_lightpaths(pair, amount);
  return lightpath_price(pair, more) + router_price(graph().from(pair), 0, more) +
         router_price(graph().to(pair), 0, more);
}

/// Recomputes the pair's lightpaths from its flow and equipment mix, and updates the cost.
void Evaluator::update_lightpaths(LinkId pair) {
  Pair& state = pairs_[pair];
  const BySpeed more = counts_for(pair, state.flow) - state.counts;
  state.counts = state.counts + more;
  state.room = std::max<Amount>(problem_->units_in(state.counts) - state.flow, 0);
  if (more == BySpeed{}) return;
  cost_ += problem_->price_of(more);
  update_pop(graph().from(pair), 0, more);
  update_pop(graph().to(pair), 0, more);
}

/// Adds demand and lightpath ends to a PoP, and updates the cost of its router.
void Evaluator::update_pop(NodeId node, Amount own, const BySpeed& more) {
  Pop& pop = pops_[node];
  pop.own += own;
  pop.ends = pop.ends + more;
  const auto router = problem_->router_for(gbps_of(pop.own), pop.ends);
  const std::optional<Money> before =
      std::exchange(pop.cost, router ? std::optional(router->cost) : std::nullopt);
  cost_ += pop.cost.value_or(Money()) - before.value_or(Money());
  overfull_pops_ += (before ? 1 : 0) - (pop.cost ? 1 : 0);
}

}  // namespace wdmplan::ip_over_wdm
