#pragma once

#include "cost/path_router.hpp"
#include "heuristics/anneal/random.hpp"

namespace wdmplan {

/// The good ways that a search has met for each demand. Pricing a few known ways is far quicker
/// than a path search, and it sees the costs of a whole path, which a path search cannot.
template <StepwiseEvaluator E>
class PathPool {
 public:
  struct Entry {
    Connection connection;
    CostEstimate path_cost = 0;
    CostEstimate amortised_link_cost = 0;
    std::uint64_t last_use = 0;
  };

  explicit PathPool(const E& evaluator)
      : finder_(evaluator.graph(), evaluator.protection(), PairMethod::suurballe,
                evaluator.reach()),
        two_step_finder_(evaluator.graph(), evaluator.protection(), PairMethod::two_step,
                         evaluator.reach()),
        path_evaluator_(evaluator),
        weights_(evaluator.graph().link_count()),
        known_(evaluator.demand_count()) {}

  /// Holds until the next `learn` or `explore`.
  [[nodiscard]] std::span<const Entry> of(DemandId demand) const { return known_[demand].entries; }

  /// The chance that another search is worth its time. It falls as searches find nothing new.
  [[nodiscard]] double search_probability(DemandId demand) const {
    constexpr double kLeast = 0.02;
    return kLeast + 1 / (1 + known_[demand].failed_searches);
  }

  /// How often recent searches have found a new way. It falls to near 0 once all are known.
  [[nodiscard]] double success_rate() const { return std::min(0.05 + 4 * success_rate_, 1.0); }

  /// Searches at today's prices, blurred. `smoothing` is how far they give way to long-run rates.
  void explore(const E& evaluator, DemandId demand, Amount amount, double smoothing,
               double smoothing_width, std::optional<LinkId> avoid, Random& random) {
    const double blur = random.chance(0.1) ? 5 : random.uniform() * random.uniform();
    const double per_unit = (1 - smoothing) / static_cast<double>(amount);
    for (const LinkId link : weights_.ids()) {
      CostEstimate smoothing_discount = 0;
      const MarginalCost marginal = smoothed_marginal_cost(evaluator, link, demand, amount,
                                                           smoothing_width, smoothing_discount);
      const CostEstimate price = per_unit * (marginal.price + smoothing_discount) +
                                 smoothing * evaluator.amortised_cost(link, demand) +
                                 evaluator.path_cost_share(link, demand);
      weights_[link] =
          weigh(price * (1 + 2 * blur * std::pow(random.uniform(), 2)), evaluator.graph());
    }
    if (avoid) weights_[*avoid] = kClosed;
    const std::size_t patience = random.chance(0.1) ? ReachFinder::kUsualPatience : 0;
    // Paths that meet can be paired in two ways, and the cheapest pair is always the same one.
    ReachFinder& finder = random.chance(0.25) ? two_step_finder_ : finder_;
    const bool is_new = finder.find(evaluator.request(demand), weights_, found_, patience) &&
                        learn(evaluator, demand, found_);
    known_[demand].failed_searches += is_new ? 0.1 : 1;
    success_rate_ += 0.01 * ((is_new ? 1 : 0) - success_rate_);
  }

  /// False if the way is known already. A new way replaces the one that has gone unused the
  /// longest.
  template <class Paths>
  bool learn(const E& evaluator, DemandId demand, const Paths& connection) {
    constexpr std::size_t kMostConnections = 10;
    std::vector<Entry>& entries = known_[demand].entries;
    auto entry = std::ranges::find_if(
        entries, [&](const Entry& one) { return has_same_paths(one.connection, connection); });
    const bool is_new = entry == entries.end();
    if (is_new) {
      entry = entries.size() < kMostConnections
                  ? entries.emplace(entries.end())
                  : std::ranges::min_element(entries, {}, &Entry::last_use);
      entry->connection.path = connection.path;
      entry->connection.backup = connection.backup;
      entry->path_cost = path_evaluator_.path_cost(evaluator, demand, entry->connection);
      entry->amortised_link_cost = 0;
      for_each_link(connection, [&](LinkId link) {
        entry->amortised_link_cost += evaluator.amortised_cost(link, demand);
      });
    }
    entry->last_use = ++uses_;
    return is_new;
  }

 private:
  struct Known {
    std::vector<Entry> entries;
    double failed_searches = 0;
  };

  ReachFinder finder_;
  ReachFinder two_step_finder_;
  typename E::PathEvaluator path_evaluator_;
  Weights weights_;
  Connection found_;
  PerDemand<Known> known_;
  std::uint64_t uses_ = 0;
  double success_rate_ = 1;
};

}  // namespace wdmplan
