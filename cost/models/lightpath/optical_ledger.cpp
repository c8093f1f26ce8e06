#include "cost/models/lightpath/optical_ledger.hpp"

namespace wdmplan::lightpath {

std::span<const OpticalLedger::Need> OpticalLedger::Fitter::needs(const OpticalLedger& ledger,
                                                                  DemandId demand,
                                                                  const Connection& way,
                                                                  Amount amount) {
  needs_.clear();
  fiber_price_ = 0;
  const auto need_at = [&](NodeId node) -> Need& {
    const auto known = std::ranges::find(needs_, node, &Need::node);
    return known != needs_.end() ? *known : needs_.emplace_back(ledger.at(node));
  };
  need_at(ledger.request(demand).from).ends += amount;
  need_at(ledger.request(demand).to).ends += amount;
  for_each_link(way, [&](LinkId link) {
    if (amount <= ledger.links_[link].room) return;
    const std::int64_t more = ledger.problem().fibers(amount - ledger.links_[link].room);
    fiber_price_ += static_cast<Quote>(more) * quote(ledger.problem().tariff().fiber_price[link]);
    need_at(ledger.graph().from(link)).fibers += more;
    need_at(ledger.graph().to(link)).fibers += more;
  });
  return needs_;
}

Quote OpticalLedger::Fitter::correct(const OpticalLedger& ledger, DemandId demand,
                                     const Connection& way, Amount amount, Quote /*offers*/) {
  bool has_room = !ledger.problem().limits_ends();
  for_each_link(way,
                [&](LinkId link) { has_room = has_room && amount <= ledger.links_[link].room; });
  if (has_room) return 0;
  Quote price = 0;
  for (const Need& need : needs(ledger, demand, way, amount)) price += ledger.price_of(need);
  return price + fiber_price_;
}

OpticalLedger::OpticalLedger(const OpticalProblem& problem, const PerDemand<Amount>* wanted,
                             const Pricing& pricing)
    : problem_(&problem), wanted_(wanted), pricing_(pricing), nodes_(problem.graph().node_count()) {
  const OpticalTariff& tariff = problem.tariff();
  const Quote per_fiber = quote(*problem.node_cost(problem.most_fibers(), 0)) /
                          static_cast<Quote>(problem.most_fibers());
  for (const Money price : tariff.fiber_price)
    links_.push_back(
        {.rate = (quote(price) + 2 * per_fiber) / static_cast<Quote>(tariff.wavelengths)});
}

Temper OpticalLedger::temper() const {
  Quote rates = 0;
  for (const LinkState& link : links_) rates += link.rate;
  const auto wavelengths = static_cast<Quote>(problem_->tariff().wavelengths);
  const Quote step = rates * wavelengths / static_cast<Quote>(links_.size() + 1);
  Temper temper = Temper::for_steps(step, step);
  temper.toll = 0.3;
  return temper;
}

void OpticalLedger::shift(const Route& route, Amount amount) {
  const Amount wavelengths = problem_->tariff().wavelengths;
  for_each_link(route, [&](LinkId id) {
    LinkState& link = links_[id];
    link.room -= amount;
    if (link.room >= 0 && link.room < wavelengths) return;
    const std::int64_t more = problem_->fibers(link.fibers * wavelengths - link.room) - link.fibers;
    link.fibers += more;
    link.room += more * wavelengths;
    cost_ += more * problem_->tariff().fiber_price[id];
    change(graph().from(id), more, 0);
    change(graph().to(id), more, 0);
  });
  change(request(route.demand).from, 0, amount);
  change(request(route.demand).to, 0, amount);
}

void OpticalLedger::change(NodeId node, std::int64_t fibers, Amount ends) {
  NodeState& state = nodes_[node];
  state.fibers += fibers;
  state.ends += ends;
  cost_ -= state.cost;
  // Between losing its fibers and losing its ends, a node may have no switch that fits.
  state.cost = problem_->node_cost(state.fibers, state.ends).value_or(Money());
  cost_ += state.cost;
}

Quote OpticalLedger::price_of(const Need& need) const {
  const std::optional<Money> cost = problem_->node_cost(need.fibers, need.ends);
  return cost ? quote(*cost - nodes_[need.node].cost) : kNoQuote;
}

Quote OpticalLedger::price_of_fibers(LinkId link, std::int64_t more) const {
  Quote price = static_cast<Quote>(more) * quote(problem_->tariff().fiber_price[link]);
  for (const NodeId end : {graph().from(link), graph().to(link)})
    price += price_of({end, nodes_[end].fibers + more, nodes_[end].ends});
  return price;
}

}  // namespace wdmplan::lightpath
