#include "cost/models/grooming/multi_hop_evaluator.hpp"

namespace wdmplan::grooming {

MultiHopEvaluator::MultiHopEvaluator(const Problem& problem,
                                     const PerLink<CostEstimate>& lightpath_costs,
                                     const RouterOptions& router_options)
    : OverlayEvaluatorBase(problem.optical().overlay(), problem.overlay_demands(), lightpath_costs,
                           router_options),
      problem_(&problem),
      pairs_(lightpath_costs.size()),
      circuits_(lightpath_costs.size() * problem.mixer().rate_count()) {
  const Mixer& mixer = problem.mixer();
  for (std::size_t rate = 0; rate < mixer.rate_count(); ++rate)
    unit_prices_.push_back({mixer.least_price(rate), 1 / static_cast<double>(mixer.width(rate))});
}

void MultiHopEvaluator::shift(const Route& route, Amount amount) {
  for (const LinkId pair : route.path) {
    circuits_[slot(pair, problem_->rate_of(route.demand))] += amount;
    update_devices(pair);
  }
}

MarginalCost MultiHopEvaluator::marginal_cost(LinkId pair, DemandId demand, Amount amount) const {
  const std::size_t rate = problem_->rate_of(demand);
  if (!is_open(pair) || !problem_->serves(pair, rate)) return {kInfiniteCost};
  const Mixer& mixer = problem_->mixer();
  const Amount present = circuits_[slot(pair, rate)];
  const Mixer::Devices before = mixer.cheapest(rate, present);
  const Amount room = mixer.room(rate, before, present);
  if (amount <= room) return {0, room};
  const Mixer::Devices after = mixer.cheapest(rate, present + amount);
  const Amount more = std::max<Amount>(after.lightpaths() - before.lightpaths(), 0);
  return {as_estimate(after.cost - before.cost) +
              static_cast<CostEstimate>(more) * lightpath_cost_estimate(pair),
          room};
}

Amount MultiHopEvaluator::surplus(LinkId pair, DemandId demand) const {
  const std::size_t rate = problem_->rate_of(demand);
  return problem_->mixer().surplus(rate, circuits_[slot(pair, rate)]);
}

std::vector<lightpath::Lightpath> MultiHopEvaluator::kinds(LinkId pair) const {
  const Circuits held = circuits(pair);
  return problem_->mixer().kinds(held, terms(pair, held));
}

std::pair<int, int> MultiHopEvaluator::equipment_mixes(LinkId pair) const {
  constexpr Amount kMostTried = 8;
  const Circuits held = circuits(pair);
  const Mixer& mixer = problem_->mixer();
  const Amount savable = mixer.best(held, {}).lightpaths - mixer.fewest_lightpaths(held);
  const auto least =
      static_cast<int>(std::clamp<Amount>(equipment_mix(pair) - kMostTried, 0, savable));
  return {least, static_cast<int>(std::min(savable, least + 2 * kMostTried))};
}

void MultiHopEvaluator::set_equipment_mix(LinkId pair, int equipment_mix) {
  pairs_[pair].equipment_mix = equipment_mix;
  update_devices(pair);
}

Circuits MultiHopEvaluator::circuits(LinkId pair) const {
  Circuits held{};
  std::copy_n(&circuits_[slot(pair, 0)], unit_prices_.size(), held.begin());
  return held;
}

Mixer::Terms MultiHopEvaluator::terms(LinkId pair, const Circuits& held) const {
  if (equipment_mix(pair) == 0) return {};
  const Mixer& mixer = problem_->mixer();
  return {.most = std::max(mixer.best(held, {}).lightpaths - equipment_mix(pair),
                           mixer.fewest_lightpaths(held))};
}

void MultiHopEvaluator::update_devices(LinkId pair) {
  const Circuits held = circuits(pair);
  cost_ -= link_cost(pair);
  pairs_[pair].mix = problem_->mixer().best(held, terms(pair, held));
  cost_ += link_cost(pair);
}

}  // namespace wdmplan::grooming
