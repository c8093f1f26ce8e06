#pragma once

#include <array>

#include "heuristics/route_search/path_pool.hpp"
#include "heuristics/route_search/state.hpp"

namespace wdmplan {

/// Ruin and recreate, for any `StepwiseEvaluator`: takes some traffic off, and puts it back along
/// the known ways that look cheapest.
template <StepwiseEvaluator E>
class RuinAndRecreate {
 public:
  using Route = typename E::Route;
  using State = RouteSearchState<E>;

  explicit RuinAndRecreate(const E& evaluator)
      : pool_(evaluator), path_evaluator_(evaluator), bids_(evaluator.graph().link_count()) {}

  /// Makes one move. Some traffic may find no way back.
  void make_any(State& state, Random& random, const MoveContext& context) {
    begin(random, context);
    const std::optional<FlowId> seed = random_flow(state, random);
    if (!seed) return;
    const LinkId link = random_link_of(state.flow_table()[*seed], random);
    const double draw = random.chance(0.55 * context.perturbation_strength) ? random.uniform() : -1;
    std::optional<LinkId> avoid = link;
    if (draw < 0) {
      remove(state, *seed, any_part(state, *seed, link, random));
      if (random.chance(0.4)) avoid.reset();
    } else if (draw < 0.4) {
      shed_step(state, link, random);
    } else if (draw < 1 - 0.03 * context.perturbation_strength) {
      take_neighbours(state, *seed, random);
      avoid.reset();
    } else {
      evacuate(state, link);
    }
    reinsert(state, random, avoid);
    relieve(state, random, context);
  }

  /// Where the move has bought a step, other traffic may be able to leave instead, or to move in
  /// and save a step nearby.
  void relieve(State& state, Random& random, const MoveContext& context) {
    while (state.energy(context) > context.acceptance_threshold && !raised_.empty() &&
           random.chance(0.35 * context.perturbation_strength)) {
      LinkId crowded = random.pick(raised_);
      if (random.chance(0.3)) {
        crowded = random_link_near(state.evaluator().graph(), crowded, random);
      } else {
        std::erase(raised_, crowded);
      }
      smoothing_ = kLeastSmoothing;
      lower(state, random, crowded);
    }
  }

  /// Reroutes what a link must lose to save a step.
  void lower(State& state, Random& random, LinkId link) {
    shed_step(state, link, random);
    reinsert(state, random, link);
  }

  /// Routes what a demand lacks. If there is no room, it first takes off some traffic in the way.
  void force_in(State& state, Random& random, const MoveContext& context, DemandId demand,
                Amount amount) {
    begin(random, context);
    if (random.chance(0.5))
      amount = 1 + static_cast<Amount>(random.uniform() * static_cast<double>(amount));
    if (place(state, random, demand, amount) < amount) return;
    const Graph& graph = state.evaluator().graph();
    const Request ends = state.evaluator().request(demand);
    for (std::size_t left = 1 + random.below(6); left > 0; --left) {
      const auto known = pool_.of(demand);
      const auto arcs = graph.arcs(random.chance(0.5) ? ends.from : ends.to);
      if (arcs.empty()) break;
      const LinkId link =
          known.empty() || random.chance(0.3)
              ? random.pick(arcs).link
              : random_link_of(known[random.below(known.size())].connection, random);
      shed_step(state, link, random);
    }
    place(state, random, demand, amount);
    reinsert(state, random);
  }

  /// Makes a way known, for a demand that may be hard to find one for.
  void suggest(const E& evaluator, DemandId demand, const Connection& connection) {
    if (pool_.of(demand).empty()) pool_.learn(evaluator, demand, connection);
  }

  /// Draws how the next placements will see prices.
  void begin(Random& random, const MoveContext& context) {
    smoothing_ =
        random.chance(0.5 * context.perturbation_strength) ? random.uniform() : kLeastSmoothing;
    noise_ = 2 * random.uniform() * context.temperature;
    context_ = context;
    raised_.clear();
  }

  /// Routes an amount, off a link if possible, and returns what found no way.
  Amount place(State& state, Random& random, DemandId demand, Amount amount,
               std::optional<LinkId> avoid = std::nullopt) {
    const auto explore = [&](Amount share) {
      pool_.explore(state.evaluator(), demand, share, smoothing_, context_.smoothing_width, avoid,
                    random);
    };
    if (random.chance(pool_.search_probability(demand))) explore(amount);
    // Filling gaps one by one would take too long for a very large amount.
    int splits_left = 12;
    while (amount > 0) {
      const bool may_split = amount > 1 && splits_left-- > 0 && random.chance(0.45);
      Choice best = choose(state.evaluator(), random, demand, amount, may_split, avoid);
      if (best.entry == nullptr ||
          (best.buys &&
           random.chance(0.3 * context_.perturbation_strength * pool_.success_rate()))) {
        explore(may_split ? 1 : amount);
        best = choose(state.evaluator(), random, demand, amount, may_split || best.entry == nullptr,
                      avoid);
      }
      if (best.entry == nullptr && avoid) {
        avoid.reset();
        continue;
      }
      if (best.entry == nullptr && amount > 1) {
        explore(1);
        largest_share(amount, [&](Amount share) {
          best = choose(state.evaluator(), random, demand, share, false, avoid);
          return best.entry != nullptr;
        });
      }
      if (best.entry == nullptr) break;
      put(state, demand, best);
      amount -= best.amount;
    }
    return amount;
  }

  /// Takes traffic off until `reinsert`.
  void remove(State& state, FlowId flow, Amount amount) {
    const Route& route = state.flow_table()[flow];
    pool_.learn(state.evaluator(), route.demand, route);
    const auto same = std::ranges::find(taken_, route.demand, &Part::demand);
    if (same == taken_.end()) {
      taken_.push_back({route.demand, amount});
    } else {
      same->amount += amount;
    }
    state.shift(flow, -amount);
  }

  void reinsert(State& state, Random& random, std::optional<LinkId> avoid = std::nullopt) {
    random.shuffle(taken_);
    for (const Part& part : taken_) place(state, random, part.demand, part.amount, avoid);
    taken_.clear();
  }

  /// Links and demands take turns, so that neither long routes nor rare links are overlooked.
  static std::optional<FlowId> random_flow(const State& state, Random& random) {
    constexpr int kMostDraws = 50;
    const FlowTable<Route>& flow_table = state.flow_table();
    for (int i = 0; i < kMostDraws && flow_table.routed() > 0; ++i) {
      if (random.chance(0.5)) {
        const auto users = flow_table.users(LinkId(random.below(flow_table.loads().size())));
        if (!users.empty()) return random.pick(users).flow;
      } else {
        const auto own =
            flow_table.flows_of(DemandId(random.below(state.evaluator().demand_count())));
        if (own.empty()) continue;
        if (const FlowId flow = random.pick(own); flow_table[flow].amount > 0) return flow;
      }
    }
    return std::nullopt;
  }

  static LinkId random_link_near(const Graph& graph, LinkId link, Random& random) {
    return random.pick(graph.arcs(random.chance(0.5) ? graph.from(link) : graph.to(link))).link;
  }

  template <class Paths>
  static LinkId random_link_of(const Paths& route, Random& random) {
    const std::size_t i = random.below(route.path.size() + route.backup.size());
    return i < route.path.size() ? route.path[i] : route.backup[i - route.path.size()];
  }

 private:
  using Entry = typename PathPool<E>::Entry;

  static constexpr double kLeastSmoothing = 0.02;

  struct Part {
    DemandId demand;
    Amount amount;
  };
  /// A link's offer for a share, during one choice.
  struct Bid {
    std::uint64_t choice = 0;
    Amount share = 0;
    MarginalCost marginal;
    CostEstimate smoothing_discount = 0;
  };
  struct Choice {
    const Entry* entry = nullptr;
    Amount amount = 0;
    CostEstimate unit_price = kInfiniteCost;
    bool buys = false;  ///< Some link needs another step.
  };

  static Amount any_part(const State& state, FlowId flow, LinkId link, Random& random) {
    const Route& route = state.flow_table()[flow];
    const double draw = random.uniform();
    if (draw < 0.5) return route.amount;
    if (draw < 0.8) return std::min(route.amount, state.evaluator().surplus(link, route.demand));
    return 1 + static_cast<Amount>(random.uniform() * static_cast<double>(route.amount));
  }

  /// Takes strands off a link until it is cheaper.
  void shed_step(State& state, LinkId link, Random& random) {
    constexpr int kMostFlows = 12;
    const Money before = state.evaluator().link_cost(link);
    for (int i = 0; i < kMostFlows && !state.flow_table().users(link).empty(); ++i) {
      const FlowId flow = random.pick(state.flow_table().users(link)).flow;
      const Route& route = state.flow_table()[flow];
      remove(state, flow, std::min(route.amount, state.evaluator().surplus(link, route.demand)));
      if (state.evaluator().link_cost(link) < before) return;
    }
  }

  /// Takes off a strand, and a few that run along it or meet it.
  void take_neighbours(State& state, FlowId seed, Random& random) {
    const Graph& graph = state.evaluator().graph();
    remove(state, seed, state.flow_table()[seed].amount);
    for (std::size_t left = 1 + random.below(5); left > 0; --left) {
      LinkId link = random_link_of(state.flow_table()[seed], random);
      if (random.chance(0.5)) link = random_link_near(graph, link, random);
      if (state.flow_table().users(link).empty()) continue;
      const FlowId flow = random.pick(state.flow_table().users(link)).flow;
      remove(state, flow, any_part(state, flow, link, random));
    }
  }

  void evacuate(State& state, LinkId link) {
    constexpr std::size_t kMostFlows = 40;
    if (state.flow_table().users(link).size() > kMostFlows) return;
    while (!state.flow_table().users(link).empty()) {
      const FlowId flow = state.flow_table().users(link).back().flow;
      remove(state, flow, state.flow_table()[flow].amount);
    }
  }

  /// The known way with the lowest price per unit, for the amount or for what it has room for.
  Choice choose(const E& evaluator, Random& random, DemandId demand, Amount amount, bool may_split,
                std::optional<LinkId> avoid) {
    ++choices_;
    // The ways share most of their links.
    const auto bid = [&](LinkId link, Amount share) -> const Bid& {
      Bid& known = bids_[link][share == amount ? 0 : 1];
      if (known.choice == choices_ && known.share == share) return known;
      known = {choices_, share, {kInfiniteCost}};
      if (link != avoid)
        known.marginal = smoothed_marginal_cost(evaluator, link, demand, share,
                                                context_.smoothing_width, known.smoothing_discount);
      return known;
    };

    Choice best;
    for (const Entry& entry : pool_.of(demand)) {
      const CostEstimate fixed = smoothing_ * entry.amortised_link_cost + entry.path_cost +
                                 noise_ * random.uniform() / static_cast<CostEstimate>(amount);
      if (fixed >= best.unit_price) continue;
      const auto consider = [&](Amount share) {
        MarginalCost sum{.room = share};
        CostEstimate smoothing_discount = 0;
        for_each_link(entry.connection, [&](LinkId link) {
          const Bid& one = bid(link, share);
          sum = {sum.price + one.marginal.price, std::min(sum.room, one.marginal.room)};
          smoothing_discount += one.smoothing_discount;
        });
        if (std::isinf(sum.price)) return sum.room;
        if constexpr (HasPartialSavings<E>)
          smoothing_discount -=
              context_.credit() * evaluator.added_partial_saving(demand, entry.connection, share);
        const CostEstimate exact =
            smoothing_discount +
            path_evaluator_.correct(evaluator, demand, entry.connection, share, sum.price);
        const CostEstimate price =
            fixed + (1 - smoothing_) * exact / static_cast<CostEstimate>(share);
        if (price < best.unit_price) best = {&entry, share, price, sum.room < share};
        return sum.room;
      };
      const Amount room = consider(amount);
      if (may_split && room > 0 && room < amount) consider(room);
    }
    return best;
  }

  void put(State& state, DemandId demand, const Choice& choice) {
    route_.demand = demand;
    route_.amount = choice.amount;
    route_.path = choice.entry->connection.path;
    route_.backup = choice.entry->connection.backup;
    for_each_link(route_, [&](LinkId link) {
      if (choice.buys &&
          state.evaluator().marginal_cost(link, demand, choice.amount).room < choice.amount)
        raised_.push_back(link);
    });
    path_evaluator_.complete(state.evaluator(), route_);
    state.add(route_);
  }

  PathPool<E> pool_;
  typename E::PathEvaluator path_evaluator_;
  PerLink<std::array<Bid, 2>> bids_;
  std::uint64_t choices_ = 0;
  std::vector<Part> taken_;
  std::vector<LinkId> raised_;  ///< Links on which this move has bought a step.
  Route route_;
  double smoothing_ = 0;
  MoveContext context_;
  CostEstimate noise_ = 0;
};

}  // namespace wdmplan
