#include "cost/models/grooming/opaque_ledger.hpp"

namespace wdmplan::grooming {

std::span<const std::pair<NodeId, int>> OpaqueLedger::Fitter::visits(const OpaqueLedger& ledger,
                                                                     DemandId demand,
                                                                     const Connection& way) {
  NodeId node = ledger.request(demand).from;
  visits_.assign(1, {node, way.backup.empty() ? 1 : 2});
  for (const LinkId link : way.path)
    visits_.emplace_back(node = ledger.graph().opposite(link, node), 1);
  node = ledger.request(demand).from;
  for (const LinkId link : way.backup) {
    node = ledger.graph().opposite(link, node);
    const auto known = std::ranges::find(visits_, node, &std::pair<NodeId, int>::first);
    ++(known != visits_.end() ? *known : visits_.emplace_back(node, 0)).second;
  }
  return visits_;
}

Quote OpaqueLedger::Fitter::correct(const OpaqueLedger& ledger, DemandId demand,
                                    const Connection& way, Amount amount, Quote offers) {
  if (std::isinf(offers)) return offers;
  const std::int64_t traffic = amount * ledger.problem_->traffic_of(demand);
  for_each_link(way, [&](LinkId link) {
    offers -= (ledger.price_at(ledger.graph().from(link), traffic) +
               ledger.price_at(ledger.graph().to(link), traffic)) /
              2;
  });
  for (const auto& [node, paths] : visits(ledger, demand, way))
    offers += ledger.price_at(node, paths * traffic);
  return offers;
}

OpaqueLedger::OpaqueLedger(const Problem& problem, const Pricing& pricing)
    : LedgerBase(problem, problem.demands(), pricing),
      links_(problem.graph().link_count()),
      nodes_(problem.graph().node_count()) {
  const Catalog& catalog = problem.catalog();
  for (const Rate& rate : catalog.rates) {
    const std::size_t index = unit_prices_.size();
    unit_prices_.push_back(
        {2 * rate.port,
         quote(2 * rate.port) + problem.mixer().least_price(index) +
             quote(catalog.exc.upgrade) * rate.gbps / catalog.exc.gbps,
         1 / static_cast<double>(catalog.wavelengths * problem.mixer().width(index))});
  }
  for (const NodeId node : nodes_.ids()) shift_at(node, 0);
}

Temper OpaqueLedger::temper() const {
  Quote fibers = 0;
  for (const LinkId link : links_.ids()) fibers += quote(problem_->terms(link).fiber_price);
  Quote device = kNoQuote;
  for (std::size_t rate = 0; rate < unit_prices_.size(); ++rate)
    device = std::min(device,
                      quote(problem_->mixer().transponder_price(rate) + unit_prices_[rate].ports));
  const Quote step = std::max({fibers / static_cast<Quote>(links_.size() + 1),
                               quote(problem_->catalog().exc.upgrade), device});
  return Temper::for_steps(step, std::min(4 * device, step));
}

void OpaqueLedger::shift(const Route& route, Amount amount) {
  const std::size_t rate = problem_->rate_of(route.demand);
  const std::int64_t traffic = amount * problem_->traffic_of(route.demand);
  cost_ += amount * unit_prices_[rate].ports;
  for (const Path* path : {&route.path, &route.backup}) {
    NodeId node = request(route.demand).from;
    if (!path->empty()) shift_at(node, traffic);
    for (const LinkId id : *path) {
      LinkState& link = links_[id];
      link.circuits[rate] += amount;
      cost_ += amount * unit_prices_[rate].ports - link.cost;
      link.cost = problem_->mixer().best(link.circuits, problem_->terms(id)).cost;
      cost_ += link.cost;
      shift_at(node = graph().opposite(id, node), traffic);
    }
  }
}

void OpaqueLedger::shift_at(NodeId node, std::int64_t traffic) {
  NodeState& state = nodes_[node];
  cost_ -= state.cost;
  state.cost = *problem_->exc_cost(state.traffic += traffic);
  cost_ += state.cost;
}

Quote OpaqueLedger::price_at(NodeId node, std::int64_t traffic) const {
  const std::optional<Money> cost = problem_->exc_cost(nodes_[node].traffic + traffic);
  return cost ? quote(*cost - nodes_[node].cost) : kNoQuote;
}

LinkOffer OpaqueLedger::offer(LinkId link, DemandId demand, Amount amount) const {
  const Mixer& mixer = problem_->mixer();
  const std::size_t rate = problem_->rate_of(demand);
  const std::int64_t traffic = amount * problem_->traffic_of(demand);
  const Amount present = links_[link].circuits[rate];
  LinkOffer offer{
      quote(amount * unit_prices_[rate].ports) +
          (price_at(graph().from(link), traffic) + price_at(graph().to(link), traffic)) / 2,
      mixer.room(mixer.cheapest(rate, present), present)};
  if (amount <= offer.room) return offer;
  Circuits circuits = links_[link].circuits;
  circuits[rate] += amount;
  offer.price += quote(mixer.best(circuits, problem_->terms(link)).cost - links_[link].cost);
  return offer;
}

Quote OpaqueLedger::rate(LinkId link, DemandId demand) const {
  const UnitPrices& prices = unit_prices_[problem_->rate_of(demand)];
  return prices.fixed_rate + prices.fiber_share * quote(problem_->terms(link).fiber_price);
}

Amount OpaqueLedger::surplus(LinkId link, DemandId demand) const {
  const std::size_t rate = problem_->rate_of(demand);
  return problem_->mixer().surplus(rate, links_[link].circuits[rate]);
}

}  // namespace wdmplan::grooming
