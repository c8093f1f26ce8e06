#pragma once

#include <array>

#include "heuristics/route_search/path_pool.hpp"

namespace wdmplan {

/// The "recreate" half of ruin and recreate: inserts traffic greedily, each time on the connection
/// with the lowest price per unit among those that the `PathPool` knows for its demand.
///
/// A price blends the marginal cost, which is what the plan would cost more, with the amortised
/// cost, which is what the traffic would pay on well-filled equipment. A little noise is added.
template <StepwiseEvaluator E>
class GreedyInsertion {
 public:
  using State = RouteSearchState<E>;

  explicit GreedyInsertion(const E& evaluator)
      : pool_(evaluator), path_evaluator_(evaluator), cache_(evaluator.graph().link_count()) {}

  [[nodiscard]] PathPool<E>& pool() { return pool_; }
  [[nodiscard]] const MoveContext& context() const { return context_; }
  /// Returns the links on which this move has bought another step of equipment, such as a fiber.
  [[nodiscard]] std::vector<LinkId>& raised_links() { return raised_links_; }

  /// Starts a move, and draws the blend and the noise of its prices.
  void begin(Random& random, const MoveContext& context) {
    context_ = context;
    amortised_weight_ = random.chance(params().blend_chance * context.perturbation_strength)
                            ? random.uniform()
                            : params().least_amortised_weight;
    noise_ = 2 * random.uniform() * context.temperature;
    raised_links_.clear();
  }

  /// Prices the rest of the move by marginal cost.
  void use_marginal_costs() { amortised_weight_ = params().least_amortised_weight; }

  /// Routes an amount of a demand, in several parts if that is cheaper, and off the link `avoid` if
  /// possible. Returns the amount that found no connection.
  Amount insert(State& state, Random& random, DemandId demand, Amount amount,
                std::optional<LinkId> avoid = std::nullopt) {
    const E& evaluator = state.evaluator();
    const bool is_whole = !evaluator.request(demand).may_split;
    const auto search = [&](Amount share) {
      pool_.search(evaluator, demand, share, amortised_weight_, avoid, context_, random);
    };
    const auto searches_before_buying = [&] {
      return random.chance(params().search_before_buying_chance * context_.perturbation_strength *
                           pool_.success_rate());
    };
    if (random.chance(pool_.search_probability(demand, params()))) search(amount);
    int splits_left = params().most_splits;
    while (amount > 0) {
      const bool may_split =
          amount > 1 && !is_whole && splits_left-- > 0 && random.chance(params().split_chance);
      Choice best = choose(evaluator, random, demand, amount, may_split, avoid);
      if (!best.exists() || (best.buys_a_step && searches_before_buying())) {
        search(may_split ? 1 : amount);
        best = choose(evaluator, random, demand, amount, may_split || (!best.exists() && !is_whole),
                      avoid);
      }
      if (!best.exists() && avoid) {
        avoid.reset();
        continue;
      }
      if (!best.exists() && amount > 1 && !is_whole) {
        // No connection holds all of it, so route the largest part that one does.
        search(1);
        largest_share(amount, true, [&](Amount share) {
          best = choose(evaluator, random, demand, share, false, avoid);
          return best.exists();
        });
      }
      if (!best.exists()) break;
      add_route(state, demand, best);
      amount -= best.amount;
    }
    return amount;
  }

 private:
  using Entry = typename PathPool<E>::Entry;

  /// A link's marginal cost for one amount. It is valid during one call of `choose`.
  struct CachedCost {
    std::uint64_t call = 0;
    Amount amount = 0;
    MarginalCost marginal;
    CostEstimate discount = 0;  ///< The change in the discount on the link's last step.
  };

  struct Choice {
    const Entry* entry = nullptr;
    Amount amount = 0;
    CostEstimate unit_price = kInfiniteCost;
    bool buys_a_step = false;

    [[nodiscard]] bool exists() const { return entry != nullptr; }
  };

  [[nodiscard]] const Params& params() const { return *context_.params; }

  /// Returns the pooled connection with the lowest price per unit. With `may_split`, a connection
  /// may also take just the amount that it has free room for.
  Choice choose(const E& evaluator, Random& random, DemandId demand, Amount amount, bool may_split,
                std::optional<LinkId> avoid) {
    ++calls_;
    // The connections share most of their links, so each link is priced once.
    const auto link_cost = [&](LinkId link, Amount share) -> const CachedCost& {
      CachedCost& cached = cache_[link][share == amount ? 0 : 1];
      if (cached.call == calls_ && cached.amount == share) return cached;
      cached = {calls_, share, {kInfiniteCost}};
      if (link != avoid)
        cached.marginal = smoothed_marginal_cost(evaluator, link, demand, share,
                                                 context_.smoothing_width, cached.discount);
      return cached;
    };

    Choice best;
    const Request request = evaluator.request(demand);
    for (const Entry& entry : pool_.of(demand)) {
      const CostEstimate fixed = amortised_weight_ * entry.amortised_link_cost + entry.path_cost +
                                 noise_ * random.uniform() / static_cast<CostEstimate>(amount);
      if (fixed >= best.unit_price || request.is_barred(entry.connection.path)) continue;
      // Prices a share on this connection, and returns how much of it fits without a new step.
      const auto consider = [&](Amount share) {
        MarginalCost sum{.room = share};
        CostEstimate discount = 0;
        for_each_link(entry.connection, [&](LinkId link) {
          const CachedCost& one = link_cost(link, share);
          sum = {sum.price + one.marginal.price, std::min(sum.room, one.marginal.room)};
          discount += one.discount;
        });
        if (std::isinf(sum.price)) return sum.room;
        if constexpr (HasPartialSavings<E>)
          discount -= context_.partial_credit() *
                      evaluator.added_partial_saving(demand, entry.connection, share);
        const CostEstimate marginal =
            discount +
            path_evaluator_.correct(evaluator, demand, entry.connection, share, sum.price);
        const CostEstimate price =
            fixed + (1 - amortised_weight_) * marginal / static_cast<CostEstimate>(share);
        if (price < best.unit_price) best = {&entry, share, price, sum.room < share};
        return sum.room;
      };
      const Amount room = consider(amount);
      if (may_split && room > 0 && room < amount) consider(room);
    }
    return best;
  }

  void add_route(State& state, DemandId demand, const Choice& choice) {
    route_.demand = demand;
    route_.amount = choice.amount;
    route_.path = choice.entry->connection.path;
    route_.backup = choice.entry->connection.backup;
    for_each_link(route_, [&](LinkId link) {
      if (choice.buys_a_step &&
          state.evaluator().marginal_cost(link, demand, choice.amount).room < choice.amount)
        raised_links_.push_back(link);
    });
    path_evaluator_.complete(state.evaluator(), route_);
    state.add(route_);
  }

  PathPool<E> pool_;
  typename E::PathEvaluator path_evaluator_;
  PerLink<std::array<CachedCost, 2>> cache_;  ///< For the whole amount, and for a part of it.
  std::uint64_t calls_ = 0;
  std::vector<LinkId> raised_links_;
  typename E::Route route_;
  MoveContext context_;
  double amortised_weight_ = 0;
  CostEstimate noise_ = 0;
};

}  // namespace wdmplan
