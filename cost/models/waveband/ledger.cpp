#include "cost/models/waveband/ledger.hpp"

namespace wdmplan::waveband {

Quote Ledger::Fitter::path_rate(const Ledger& ledger, DemandId bundle, const Connection& way) {
  const Problem& problem = *ledger.problem_;
  const bool swaps = ledger.gains_by_swapping(bundle, way.path, way.backup);
  return quote(problem.width(bundle) *
               problem.delay_price(swaps ? way.backup : way.path, swaps ? way.path : way.backup));
}

Quote Ledger::Fitter::correct(const Ledger& ledger, DemandId bundle, const Connection& way,
                              Amount count, Quote offers) {
  Amount groups = 0;
  ledger.problem_->for_each_turn(
      bundle, way, [&](TurnId turn) { groups += ledger.new_groups(turn, bundle, count); });
  return offers - quote(groups * ledger.problem_->group_saving());
}

void Ledger::Fitter::complete(const Ledger& ledger, Route& route) {
  if (ledger.gains_by_swapping(route.demand, route.path, route.backup))
    std::swap(route.path, route.backup);
}

Ledger::Ledger(const Problem& problem, const Pricing& pricing)
    : LedgerBase(problem, problem.bundles(), pricing),
      hop_price_(quote(problem.hop_price())),
      turns_(problem.turn_count()) {
  for (const LinkId link : problem.graph().links()) {
    const auto& [fiber, delay, backup_delay] = problem.prices(link);
    links_.push_back(
        {.rate = quote(problem.fiber_price(link)) / static_cast<Quote>(problem.fiber_size()),
         .delay = quote(delay + (protection() == Protection::none ? delay : backup_delay))});
  }
}

Temper Ledger::temper() const {
  Quote fibers = 0;
  for (const LinkId link : links_.ids()) fibers += quote(problem_->fiber_price(link));
  const Quote group = problem_->forms_groups() ? quote(problem_->group_saving()) : 0;
  // More routes give more ways to stray from a good plan, so a large network must be colder.
  const double size = std::clamp(static_cast<double>(demand_count() + links_.size()), 25.0, 250.0);
  const Quote step =
      std::max(fibers / static_cast<Quote>(links_.size() + 1), group) * 5 / std::sqrt(size);
  return {.hot = 0.1 * step + 1, .cold = 0.03 * step + 1, .last_ramp = 0.1, .boldness = 0.15};
}

void Ledger::shift(const Route& route, Amount count) {
  const Amount wavelengths = count * problem_->width(route.demand);
  const Amount size = problem_->fiber_size();
  cost_ += wavelengths * problem_->delay_price(route.path, route.backup) +
           count * (std::ssize(route.path) + std::ssize(route.backup)) * problem_->hop_price();
  for_each_link(route, [&](LinkId id) {
    LinkState& link = links_[id];
    link.room -= wavelengths;
    if (link.room >= 0 && link.room < size) return;
    const std::int64_t more = problem_->fibers(link.fibers * size - link.room) - link.fibers;
    link.fibers += more;
    link.room += more * size;
    cost_ += more * problem_->fiber_price(id);
  });
  problem_->for_each_turn(route.demand, route, [&](TurnId turn) {
    cost_ -= new_groups(turn, route.demand, count) * problem_->group_saving();
    prospects_ -= prospects_of(turns_[turn]);
    turns_[turn] = with(turn, route.demand, count);
    prospects_ += prospects_of(turns_[turn]);
  });
}

LinkOffer Ledger::offer(LinkId link, DemandId bundle, Amount count) const {
  const Amount width = problem_->width(bundle);
  const Amount room = links_[link].room;
  LinkOffer offer{static_cast<Quote>(count) * hop_price_, width == 1 ? room : room / width};
  if (count > offer.room)
    offer.price += quote(problem_->fibers(count * width - room) * problem_->fiber_price(link));
  return offer;
}

Quote Ledger::new_prospects(DemandId bundle, const Connection& way, Amount count) const {
  Quote change = 0;
  problem_->for_each_turn(bundle, way, [&](TurnId turn) {
    change += prospects_of(with(turn, bundle, count)) - prospects_of(turns_[turn]);
  });
  return change;
}

Quote Ledger::prospects_of(Bands paths) const {
  const Amount size = problem_->catalog().band_size;
  const Bands groups = problem_->groups(paths);
  const double share = 1 / static_cast<double>(size);
  const double small = static_cast<double>(paths.small - size * groups.small) * share;
  double large = static_cast<double>(paths.large - size * groups.large);
  if (problem_->architecture() == Architecture::heterogeneous)
    large += static_cast<double>(groups.small) + small * small;
  return (small * small + std::pow(large * share, 2)) * quote(problem_->group_saving());
}

Bands Ledger::with(TurnId turn, DemandId bundle, Amount count) const {
  Bands paths = turns_[turn];
  (problem_->class_of(bundle) == 1 ? paths.small : paths.large) += count;
  return paths;
}

Amount Ledger::new_groups(TurnId turn, DemandId bundle, Amount count) const {
  const Bands before = problem_->groups(turns_[turn]);
  const Bands after = problem_->groups(with(turn, bundle, count));
  return after.small + after.large - before.small - before.large;
}

bool Ledger::gains_by_swapping(DemandId bundle, const Path& working, const Path& backup) const {
  return !backup.empty() && pin_count(bundle) == 0 &&
         problem_->delay_price(backup, working) < problem_->delay_price(working, backup);
}

}  // namespace wdmplan::waveband
