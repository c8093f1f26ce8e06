#pragma once

#include "cost/path_router.hpp"
#include "heuristics/anneal/random.hpp"

namespace wdmplan {

/// The good ways that a search has met for each demand. Pricing a few known ways is far quicker
/// than a path search, and it sees the costs of a whole path, which a path search cannot.
template <PathLedger L>
class Repertoire {
 public:
  struct Entry {
    Connection way;
    Quote path_rate = 0;
    Quote link_rates = 0;
    std::uint64_t last_use = 0;
  };

  explicit Repertoire(const L& ledger)
      : finder_(ledger.graph(), ledger.protection(), PairMethod::suurballe, ledger.reach()),
        two_step_finder_(ledger.graph(), ledger.protection(), PairMethod::two_step, ledger.reach()),
        fitter_(ledger),
        weights_(ledger.graph().link_count()),
        known_(ledger.demand_count()) {}

  /// Holds until the next `learn` or `explore`.
  [[nodiscard]] std::span<const Entry> of(DemandId demand) const { return known_[demand].entries; }

  /// The chance that another search is worth its time. It falls as searches find nothing new.
  [[nodiscard]] double curiosity(DemandId demand) const {
    constexpr double kLeast = 0.02;
    return kLeast + 1 / (1 + known_[demand].disappointments);
  }

  /// How often recent searches have found a new way. It falls to near 0 once all are known.
  [[nodiscard]] double success_rate() const { return std::min(0.05 + 4 * success_rate_, 1.0); }

  /// Searches at today's prices, blurred. `smoothing` is how far they give way to long-run rates.
  void explore(const L& ledger, DemandId demand, Amount amount, double smoothing, double ramp,
               std::optional<LinkId> avoid, Random& random) {
    const double blur = random.chance(0.1) ? 5 : random.uniform() * random.uniform();
    const double per_unit = (1 - smoothing) / static_cast<double>(amount);
    for (const LinkId link : weights_.ids()) {
      Quote easing = 0;
      const LinkOffer offer = eased_offer(ledger, link, demand, amount, ramp, easing);
      const Quote price = per_unit * (offer.price + easing) +
                          smoothing * ledger.rate(link, demand) + ledger.wear(link, demand);
      weights_[link] =
          weigh(price * (1 + 2 * blur * std::pow(random.uniform(), 2)), ledger.graph());
    }
    if (avoid) weights_[*avoid] = kClosed;
    const std::size_t patience = random.chance(0.1) ? ReachFinder::kUsualPatience : 0;
    // Paths that meet can be paired in two ways, and the cheapest pair is always the same one.
    ReachFinder& finder = random.chance(0.25) ? two_step_finder_ : finder_;
    const bool is_new = finder.find(ledger.request(demand), weights_, found_, patience) &&
                        learn(ledger, demand, found_);
    known_[demand].disappointments += is_new ? 0.1 : 1;
    success_rate_ += 0.01 * ((is_new ? 1 : 0) - success_rate_);
  }

  /// False if the way is known already. A new way replaces the one that has gone unused the
  /// longest.
  template <class Way>
  bool learn(const L& ledger, DemandId demand, const Way& way) {
    constexpr std::size_t kMostWays = 10;
    std::vector<Entry>& entries = known_[demand].entries;
    auto entry = std::ranges::find_if(
        entries, [&](const Entry& one) { return has_same_paths(one.way, way); });
    const bool is_new = entry == entries.end();
    if (is_new) {
      entry = entries.size() < kMostWays ? entries.emplace(entries.end())
                                         : std::ranges::min_element(entries, {}, &Entry::last_use);
      entry->way.path = way.path;
      entry->way.backup = way.backup;
      entry->path_rate = fitter_.path_rate(ledger, demand, entry->way);
      entry->link_rates = 0;
      for_each_link(way, [&](LinkId link) { entry->link_rates += ledger.rate(link, demand); });
    }
    entry->last_use = ++uses_;
    return is_new;
  }

 private:
  struct Known {
    std::vector<Entry> entries;
    double disappointments = 0;
  };

  ReachFinder finder_;
  ReachFinder two_step_finder_;
  typename L::Fitter fitter_;
  Weights weights_;
  Connection found_;
  PerDemand<Known> known_;
  std::uint64_t uses_ = 0;
  double success_rate_ = 1;
};

}  // namespace wdmplan
