#include "cost/models/line/ledger.hpp"

namespace wdmplan::line {

Quote Ledger::Fitter::path_rate(const Ledger& ledger, DemandId demand, const Connection& way) {
  std::int64_t count = 0;
  for (const Path* path : {&way.path, &way.backup}) {
    placer_.lay_out(*ledger.first_lines_, demand, *path);
    placer_.latest(sites_);
    count += std::ssize(sites_);
  }
  return quote(count * ledger.problem().catalog().regenerator);
}

void Ledger::Fitter::complete(const Ledger& ledger, Route& route) {
  const auto price = [&](SiteId site) {
    const Amount now = ledger.regenerated(site);
    return ledger.problem().regeneration_cost(site, now + route.amount) -
           ledger.problem().regeneration_cost(site, now);
  };
  const auto place = [&](const Path& path, Regenerators& sites) {
    placer_.lay_out(ledger.lines(), route.demand, path);
    ledger.placement() == Placement::latest ? placer_.latest(sites)
                                            : placer_.cheapest(price, sites);
  };
  place(route.path, route.regenerators);
  place(route.backup, route.backup_regenerators);
}

Ledger::Ledger(const Problem& problem, const Lines& first_lines, Placement placement,
               const Pricing& pricing)
    : LedgerBase(problem, problem.demands(), pricing),
      first_lines_(&first_lines),
      placement_(placement),
      lines_(first_lines.size()),
      links_(first_lines.size()),
      terminals_(problem.graph().node_count()),
      regenerated_(problem.sites().size()) {
  for (const LinkId link : links_.ids()) {
    links_[link].unpaid = -problem.standing().link_capacity[link];
    if (first_lines[link]) set_line(link, first_lines[link]);
  }
}

void Ledger::set_line(LinkId link, std::shared_ptr<const Line> line) {
  links_[link].cover = &problem_->link_cover(line->huts.size());
  lines_[link] = std::move(line);
  refit(links_[link]);
}

void Ledger::refit(LinkState& link) {
  cost_ -= link.fit.cost;
  link.fit = (*link.cover)(link.unpaid);
  cost_ += link.fit.cost;
}

void Ledger::shift(const Route& route, Amount amount) {
  shift_path(route.demand, route.path, route.regenerators, amount);
  if (!route.backup.empty())
    shift_path(route.demand, route.backup, route.backup_regenerators, amount);
}

void Ledger::shift_path(DemandId demand, const Path& path, const Regenerators& sites,
                        Amount amount) {
  const bool is_opaque = problem_->is_opaque(demand);
  for (const LinkId link : path) {
    links_[link].load += amount;
    links_[link].unpaid += amount;
    refit(links_[link]);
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

void Ledger::shift_terminals(NodeId node, Amount amount) {
  cost_ -= problem_->terminal_cost(node, terminals_[node]);
  cost_ += problem_->terminal_cost(node, terminals_[node] += amount);
}

LinkOffer Ledger::offer(LinkId link, DemandId demand, Amount amount) const {
  const LinkState& state = links_[link];
  if (state.cover == nullptr) return {kNoQuote};
  LinkOffer offer{0, state.fit.capacity - state.unpaid};
  if (amount > offer.room)
    offer.price = quote((*state.cover)(state.unpaid + amount).cost - state.fit.cost);
  if (!problem_->is_opaque(demand)) return offer;

  for (const NodeId end : {graph().from(link), graph().to(link)}) {
    offer.price += quote(problem_->terminal_cost(end, terminals_[end] + amount) -
                         problem_->terminal_cost(end, terminals_[end]));
  }
  return offer;
}

Quote Ledger::rate(LinkId link, DemandId demand) const {
  if (links_[link].cover == nullptr) return 0;
  return links_[link].cover->rate() +
         (problem_->is_opaque(demand) ? quote(2 * problem_->catalog().terminal) : 0);
}

Temper Ledger::temper() const {
  Quote first_steps = 0;
  for (const LinkState& link : links_) {
    if (link.cover != nullptr) first_steps += quote((*link.cover)(1).cost);
  }
  // Amplifiers and muxes may be free.
  const Catalog& catalog = problem_->catalog();
  const Quote step = std::max(first_steps / static_cast<Quote>(links_.size() + 1),
                              quote(catalog.terminal + catalog.regenerator));
  return {.hot = 0.25 * step + 1, .cold = 0.01 * step + 1, .fine = 1.5};
}

Quote Ledger::wear(LinkId link, DemandId demand) const {
  const Line* line = (*first_lines_)[link].get();
  if (line == nullptr) return 0;
  const double segments = std::max(line->wear, line->whole.pmd / problem_->optics().pmd_limit());
  const double regenerators = problem_->is_opaque(demand) ? std::ceil(segments) - 1 : segments;
  return regenerators * quote(problem_->catalog().regenerator);
}

Amount Ledger::surplus(LinkId link, DemandId /*demand*/) const {
  const LinkState& state = links_[link];
  return state.unpaid > 0 ? state.cover->surplus(state.unpaid) : state.load;
}

}  // namespace wdmplan::line
