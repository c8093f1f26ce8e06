#include "cost/models/grooming/chain_ledger.hpp"

namespace wdmplan::grooming {

ChainLedger::ChainLedger(const Problem& problem, const PerLink<Quote>& tolls,
                         const Pricing& pricing)
    : OverlayBase(problem.optical().overlay(), problem.overlay_demands(), tolls, pricing),
      problem_(&problem),
      pairs_(tolls.size()),
      circuits_(tolls.size() * problem.mixer().rate_count()) {
  const Mixer& mixer = problem.mixer();
  for (std::size_t rate = 0; rate < mixer.rate_count(); ++rate)
    unit_prices_.push_back({mixer.least_price(rate), 1 / static_cast<double>(mixer.width(rate))});
}

Temper ChainLedger::temper() const {
  Quote sum = 0;
  for (std::size_t rate = 0; rate < unit_prices_.size(); ++rate)
    sum += quote(problem_->mixer().transponder_price(rate));
  const Quote step = sum / static_cast<Quote>(unit_prices_.size());
  return Temper::for_steps(step, step);
}

void ChainLedger::shift(const Route& route, Amount amount) {
  for (const LinkId pair : route.path) {
    circuits_[slot(pair, problem_->rate_of(route.demand))] += amount;
    remix(pair);
  }
}

LinkOffer ChainLedger::offer(LinkId pair, DemandId demand, Amount amount) const {
  if (!is_open(pair)) return {kNoQuote};
  const Mixer& mixer = problem_->mixer();
  const std::size_t rate = problem_->rate_of(demand);
  const Amount present = circuits_[slot(pair, rate)];
  const Mixer::Devices before = mixer.cheapest(rate, present);
  const Amount room = mixer.room(before, present);
  if (amount <= room) return {0, room};
  const Mixer::Devices after = mixer.cheapest(rate, present + amount);
  const Amount more = std::max<Amount>(after.lightpaths() - before.lightpaths(), 0);
  return {quote(after.cost - before.cost) + static_cast<Quote>(more) * toll(pair), room};
}

Amount ChainLedger::surplus(LinkId pair, DemandId demand) const {
  const std::size_t rate = problem_->rate_of(demand);
  return problem_->mixer().surplus(rate, circuits_[slot(pair, rate)]);
}

std::vector<lightpath::Lightpath> ChainLedger::kinds(LinkId pair) const {
  const Circuits held = circuits(pair);
  return problem_->mixer().kinds(held, terms(pair, held));
}

std::pair<int, int> ChainLedger::choices(LinkId pair) const {
  constexpr Amount kMostTried = 8;
  const Circuits held = circuits(pair);
  const Mixer& mixer = problem_->mixer();
  const Amount savable = mixer.best(held, {}).lightpaths - mixer.fewest_lightpaths(held);
  const auto least = static_cast<int>(std::clamp<Amount>(choice(pair) - kMostTried, 0, savable));
  return {least, static_cast<int>(std::min(savable, least + 2 * kMostTried))};
}

void ChainLedger::set_choice(LinkId pair, int choice) {
  pairs_[pair].choice = choice;
  remix(pair);
}

Circuits ChainLedger::circuits(LinkId pair) const {
  Circuits held{};
  std::copy_n(&circuits_[slot(pair, 0)], unit_prices_.size(), held.begin());
  return held;
}

Mixer::Terms ChainLedger::terms(LinkId pair, const Circuits& held) const {
  if (choice(pair) == 0) return {};
  const Mixer& mixer = problem_->mixer();
  return {.most = std::max(mixer.best(held, {}).lightpaths - choice(pair),
                           mixer.fewest_lightpaths(held))};
}

void ChainLedger::remix(LinkId pair) {
  const Circuits held = circuits(pair);
  cost_ -= link_cost(pair);
  pairs_[pair].mix = problem_->mixer().best(held, terms(pair, held));
  cost_ += link_cost(pair);
}

}  // namespace wdmplan::grooming
