#include "cost/models/grooming/mixer.hpp"

#include <algorithm>

namespace wdmplan::grooming {

/// A depth-first enumeration of the number of muxponders at each rate. It starts from the cheapest
/// devices and adds muxponders, to save a fiber or to meet the limit on lightpaths.
class Mixer::Search {
 public:
  Search(const Mixer& mixer, const Circuits& circuits, const Terms& terms)
      : mixer_(mixer), circuits_(circuits), terms_(terms) {
    Mix initial;
    for (std::size_t rate = 0; rate < mixer.rate_count(); ++rate) {
      const Devices devices = mixer.cheapest(rate, circuits[rate]);
      initial = {initial.cost + devices.cost, initial.lightpaths + devices.lightpaths()};
      chosen_[rate] = trial_[rate] = devices.muxponders;
    }
    best_ = with_fibers(initial);
    const bool is_allowed = initial.lightpaths <= terms.most;
    if (is_allowed && (terms.fiber_price == Money() ||
                       fibers(mixer.fewest_lightpaths(circuits)) == fibers(initial.lightpaths)))
      return;
    if (!is_allowed) best_.cost = Money::limit();
    constexpr Amount kMostTrials = 256;
    branch(0, {}, kMostTrials);
  }

  [[nodiscard]] Mix best() const { return best_; }
  [[nodiscard]] Amount muxponders(std::size_t rate) const { return chosen_[rate]; }

 private:
  [[nodiscard]] Amount fibers(Amount lightpaths) const {
    return (lightpaths + terms_.per_fiber - 1) / terms_.per_fiber;
  }
  [[nodiscard]] Mix with_fibers(Mix mix) const {
    return {mix.cost + fibers(mix.lightpaths) * terms_.fiber_price, mix.lightpaths};
  }

  /// Enumerates the muxponder counts of `rate` and all later rates, aiming at `trials`
  /// combinations. If a rate has too many counts, it tries the lowest and the highest.
  void branch(std::size_t rate, Mix so_far, Amount trials) {
    if (rate == mixer_.rate_count()) {
      const Mix mix = with_fibers(so_far);
      if (mix.lightpaths > terms_.most || mix.cost >= best_.cost) return;
      best_ = mix;
      chosen_ = trial_;
      return;
    }
    const Amount least = mixer_.cheapest(rate, circuits_[rate]).muxponders;
    const Amount most = mixer_.most_muxponders(rate, circuits_[rate]);
    const Amount options = std::min(most - least + 1, std::clamp<Amount>(trials, 2, 16));
    for (Amount i = 0; i < options; ++i) {
      trial_[rate] = 2 * i < options ? least + i : most - (options - 1 - i);
      const Devices devices = mixer_.with_muxponders(rate, circuits_[rate], trial_[rate]);
      branch(rate + 1, {so_far.cost + devices.cost, so_far.lightpaths + devices.lightpaths()},
             trials / options);
    }
  }

  const Mixer& mixer_;
  const Circuits& circuits_;
  const Terms& terms_;
  Circuits trial_;   ///< The muxponders at each rate in the current branch.
  Circuits chosen_;  ///< The muxponders at each rate in `best_`.
  Mix best_;
};

Mixer::Mixer(const Catalog& catalog, std::int64_t devices_each) {
  for (const Rate& rate : catalog.rates) {
    prices_.push_back(
        {rate.gbps, catalog.mux_ratio_of(rate), devices_each * rate.transponder, std::nullopt});
    if (rate.muxponder) prices_.back().muxponders = devices_each * *rate.muxponder;
  }
}

double Mixer::least_price(std::size_t rate) const {
  const Amount ratio = prices_[rate].ratio;
  return static_cast<double>(cheapest(rate, ratio).cost.micros()) / static_cast<double>(ratio);
}

Mixer::Devices Mixer::with_muxponders(std::size_t rate, Amount circuits, Amount muxponders) const {
  const Amount transponders = std::max<Amount>(circuits - muxponders * prices_[rate].ratio, 0);
  return {transponders, muxponders,
          transponders * prices_[rate].transponders +
              muxponders * prices_[rate].muxponders.value_or(Money())};
}

Mixer::Devices Mixer::cheapest(std::size_t rate, Amount circuits) const {
  const auto& [gbps, ratio, transponders, muxponders] = prices_[rate];
  if (circuits == 0 || !muxponders || *muxponders > ratio * transponders)
    return with_muxponders(rate, circuits, 0);
  const Amount rest = circuits % ratio;
  return with_muxponders(
      rate, circuits, circuits / ratio + (rest > 0 && *muxponders <= rest * transponders ? 1 : 0));
}

Amount Mixer::surplus(std::size_t rate, Amount circuits) const {
  const Money cost = cheapest(rate, circuits).cost;
  Amount less = 1;
  while (less < std::min(circuits, prices_[rate].ratio) &&
         cheapest(rate, circuits - less).cost == cost)
    ++less;
  return less;
}

Amount Mixer::fewest_lightpaths(const Circuits& circuits) const {
  Amount sum = 0;
  for (std::size_t rate = 0; rate < rate_count(); ++rate)
    sum += prices_[rate].muxponders ? most_muxponders(rate, circuits[rate]) : circuits[rate];
  return sum;
}

Mixer::Mix Mixer::cheapest_mix(const Circuits& circuits) const {
  Mix mix;
  for (std::size_t rate = 0; rate < rate_count(); ++rate) {
    if (circuits[rate] == 0) continue;
    const Devices devices = cheapest(rate, circuits[rate]);
    mix = {mix.cost + devices.cost, mix.lightpaths + devices.lightpaths()};
  }
  return mix;
}

Mixer::Mix Mixer::best(const Circuits& circuits, const Terms& terms) const {
  if (terms.fiber_price == Money() && terms.most == Terms().most) return cheapest_mix(circuits);
  return Search(*this, circuits, terms).best();
}

std::vector<lightpath::Lightpath> Mixer::kinds(const Circuits& circuits, const Terms& terms) const {
  const Search search(*this, circuits, terms);
  std::vector<lightpath::Lightpath> kinds;
  for (std::size_t rate = 0; rate < rate_count(); ++rate) {
    const Devices devices = with_muxponders(rate, circuits[rate], search.muxponders(rate));
    if (devices.muxponders > 0)
      kinds.push_back(
          {.gbps = prices_[rate].gbps, .has_muxponders = true, .count = devices.muxponders});
    if (devices.transponders > 0)
      kinds.push_back({.gbps = prices_[rate].gbps, .count = devices.transponders});
  }
  return kinds;
}

}  // namespace wdmplan::grooming
