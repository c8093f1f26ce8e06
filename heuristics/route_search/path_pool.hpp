#pragma once

#include "heuristics/route_search/state.hpp"

namespace wdmplan {

/// Keeps a few good connections (a working path and its backup) for each demand, as the candidates
/// for reinsertion. Pricing a few known connections is far quicker than a path search. It also sees
/// the costs of a whole path, such as regenerators, which a search over link weights cannot.
template <StepwiseEvaluator E>
class PathPool {
 public:
  struct Entry {
    Connection connection;
    CostEstimate path_cost = 0;            ///< Of one unit, beyond what the links charge.
    CostEstimate amortised_link_cost = 0;  ///< Of one unit, if all equipment were well filled.
    std::uint64_t last_use = 0;
  };

  explicit PathPool(const E& evaluator)
      : finder_(evaluator.graph(), PairMethod::suurballe),
        two_step_finder_(evaluator.graph(), PairMethod::two_step),
        path_evaluator_(evaluator),
        weights_(evaluator.graph().link_count()),
        pools_(evaluator.demand_count()) {}

  /// Returns a demand's connections. They stay valid until the next `add` or `search`.
  [[nodiscard]] std::span<const Entry> of(DemandId demand) const { return pools_[demand].entries; }

  /// Returns the chance with which to search for another connection of a demand. It falls as its
  /// searches find nothing new.
  [[nodiscard]] double search_probability(DemandId demand, const Params& params) const {
    return params.least_search_chance + 1 / (1 + pools_[demand].failed_searches);
  }

  /// Returns a weight from 0.05 to 1 for how often recent searches found a new connection.
  [[nodiscard]] double success_rate() const { return std::min(0.05 + 4 * success_rate_, 1.0); }

  /// Runs one path search for a demand, and adds what it finds. A link weighs a blend of its
  /// marginal and its amortised cost, distorted at random so that searches differ.
  void search(const E& evaluator, DemandId demand, Amount amount, double amortised_weight,
              std::optional<LinkId> avoid, const MoveContext& context, Random& random) {
    const Params& params = *context.params;
    const double noise = random.chance(params.strong_noise_chance)
                             ? params.strong_noise
                             : random.uniform() * random.uniform();
    const double marginal_weight = (1 - amortised_weight) / static_cast<double>(amount);
    for (const LinkId link : weights_.ids()) {
      CostEstimate discount = 0;
      const MarginalCost marginal = smoothed_marginal_cost(evaluator, link, demand, amount,
                                                           context.smoothing_width, discount);
      const CostEstimate price = marginal_weight * (marginal.price + discount) +
                                 amortised_weight * evaluator.amortised_cost(link, demand) +
                                 evaluator.path_cost_share(link, demand);
      weights_[link] =
          weigh(price * (1 + 2 * noise * std::pow(random.uniform(), 2)), evaluator.graph());
    }
    if (avoid) weights_[*avoid] = kClosed;

    const Guide guide{.effort = random.chance(params.thorough_search_chance) ? Effort::moderate()
                                                                             : Effort::least()};
    // Two paths that meet at a node can be paired in two ways, and Suurballe's algorithm always
    // returns the same one. The two-step method also finds the other.
    ConnectionFinder& finder = random.chance(params.two_step_chance) ? two_step_finder_ : finder_;
    const Request request = evaluator.request(demand);
    const bool is_found =
        finder.cheapest(request, weights_, found_.path, found_.backup, guide) < kClosed;
    // Which path is the working one decides what is left for the rest of a diverse group.
    if (request.is_diverse && !found_.backup.empty() && random.coin() &&
        request.allows_swap(evaluator.graph(), found_.backup))
      found_.path.swap(found_.backup);
    const bool is_new = is_found && add(evaluator, demand, found_, params);

    // A success counts as a tenth of a failure, so that searching dies down in the end.
    pools_[demand].failed_searches += is_new ? 0.1 : 1;
    constexpr double kWeightOfLatest = 0.01;
    success_rate_ += kWeightOfLatest * ((is_new ? 1 : 0) - success_rate_);
  }

  /// Adds a connection, and returns false if it was known. In a full pool, it replaces the one that
  /// was least recently used.
  template <class Paths>
  bool add(const E& evaluator, DemandId demand, const Paths& paths, const Params& params) {
    std::vector<Entry>& entries = pools_[demand].entries;
    const Request request = evaluator.request(demand);
    auto entry = std::ranges::find_if(
        entries, [&](const Entry& one) { return is_same_for(request, one.connection, paths); });
    const bool is_new = entry == entries.end();
    if (is_new) {
      entry = entries.size() < params.pool_size
                  ? entries.emplace(entries.end())
                  : std::ranges::min_element(entries, {}, &Entry::last_use);
      entry->connection.path = paths.path;
      entry->connection.backup = paths.backup;
      entry->path_cost = path_evaluator_.path_cost(evaluator, demand, entry->connection);
      entry->amortised_link_cost = 0;
      for_each_link(paths, [&](LinkId link) {
        entry->amortised_link_cost += evaluator.amortised_cost(link, demand);
      });
    }
    entry->last_use = ++uses_;
    return is_new;
  }

 private:
  struct Pool {
    std::vector<Entry> entries;
    double failed_searches = 0;
  };

  ConnectionFinder finder_;
  ConnectionFinder two_step_finder_;
  typename E::PathEvaluator path_evaluator_;
  Weights weights_;
  Connection found_;
  PerDemand<Pool> pools_;
  std::uint64_t uses_ = 0;
  double success_rate_ = 1;  ///< A moving average over all demands.
};

}  // namespace wdmplan
