#pragma once

#include "heuristics/route_search/insertion.hpp"
#include "heuristics/route_search/sampling.hpp"

namespace wdmplan {

/// The moves of the route search. Each removes some traffic from the plan, and lets
/// `GreedyInsertion` put it back where that looks cheapest. The moves differ in what they remove.
///
/// A flow is the part of a demand that takes one connection. A step is a unit of equipment on a
/// link, such as a fiber: cost falls only when a link loses enough traffic to give one up.
template <StepwiseEvaluator E>
class RuinAndRecreate {
 public:
  using Route = typename E::Route;
  using State = RouteSearchState<E>;

  explicit RuinAndRecreate(const E& evaluator) : insertion_(evaluator) {}

  /// Makes one move of a random kind, and returns its name. Some traffic may stay unrouted.
  std::string_view make_any(State& state, Random& random, const MoveContext& context) {
    begin(random, context);
    const std::optional<FlowId> seed = random_flow(state, random);
    if (!seed) return "nothing to move";
    const LinkId link = random_link_of(state.flow_table()[*seed], random);
    const double strength = context.perturbation_strength;
    std::optional<LinkId> avoid = link;
    std::string_view name;
    if (remove_group(state, state.flow_table()[*seed].demand, random)) {
      name = "reroute a diverse group";
      if (random.coin()) avoid.reset();
    } else if (!random.chance(params().large_move_chance * strength)) {
      name = "reroute one flow";
      remove(state, *seed, random_part(state, *seed, link, random));
      if (random.chance(params().may_keep_link_chance)) avoid.reset();
    } else if (const double draw = random.uniform(); draw < params().shed_step_share) {
      name = "shed a step";
      remove_last_step(state, link, random);
    } else if (draw < 1 - params().empty_link_share * strength) {
      name = "reroute related flows";
      remove_related(state, *seed, random);
      avoid.reset();
    } else {
      name = "empty a link";
      remove_all(state, link);
    }
    reinsert(state, random, avoid);
    follow_up(state, random, context);
    return name;
  }

  /// Routes an unrouted amount, or a random part of it. If nothing fits, it removes some traffic
  /// that may be in the way, routes the demand, and reinserts that traffic.
  void force_in(State& state, Random& random, const MoveContext& context, DemandId demand,
                Amount amount) {
    begin(random, context);
    const Request request = state.evaluator().request(demand);
    if (random.coin() && request.may_split) amount = random.up_to(amount);
    if (insert(state, random, demand, amount) < amount) return;
    remove_group(state, demand, random);
    for (std::size_t left = 1 + random.below(params().most_links_to_clear); left > 0; --left) {
      const auto known = insertion_.pool().of(demand);
      const auto arcs = state.evaluator().graph().arcs(random.coin() ? request.from : request.to);
      if (arcs.empty()) break;
      const LinkId link =
          known.empty() || random.chance(params().clear_at_end_chance)
              ? random.pick(arcs).link
              : random_link_of(known[random.below(known.size())].connection, random);
      remove_last_step(state, link, random);
    }
    reinsert_live(state, random);
    insert(state, random, demand, amount);
    reinsert(state, random);
  }

  // The parts of a move, from which models also build their own. `begin` must come first.

  void begin(Random& random, const MoveContext& context) { insertion_.begin(random, context); }

  /// Takes an amount off a flow, or all of it if it may not split, until `reinsert` is called.
  void remove(State& state, FlowId flow, Amount amount) {
    const Route& route = state.flow_table()[flow];
    const Request request = state.evaluator().request(route.demand);
    if (!request.may_split) amount = route.amount;
    insertion_.pool().add(state.evaluator(), route.demand, route, params());
    const auto same = std::ranges::find(removed_, route.demand, &Removed::demand);
    if (same == removed_.end()) {
      removed_.push_back({route.demand, amount, request.is_live});
    } else {
      same->amount += amount;
    }
    state.shift(flow, -amount);
  }

  /// Routes all removed traffic again, in random order, and off the link `avoid` if possible.
  void reinsert(State& state, Random& random, std::optional<LinkId> avoid = std::nullopt) {
    reinsert_live(state, random);
    random.shuffle(removed_);
    for (const Removed& part : removed_)
      insertion_.insert(state, random, part.demand, part.amount, avoid);
    removed_.clear();
  }

  /// Routes more of a demand, and returns the amount that found no connection.
  Amount insert(State& state, Random& random, DemandId demand, Amount amount) {
    return insertion_.insert(state, random, demand, amount);
  }

  /// Reroutes the traffic that a link must lose to save a step.
  void shed_step(State& state, Random& random, LinkId link) {
    remove_last_step(state, link, random);
    reinsert(state, random, link);
  }

  /// Tries to rescue a move that has bought a step and is too dear to be accepted. Other traffic
  /// may be able to leave that link instead, or to move onto it and save a step nearby.
  void follow_up(State& state, Random& random, const MoveContext& context) {
    std::vector<LinkId>& raised = insertion_.raised_links();
    while (state.energy(context) > context.acceptance_threshold && !raised.empty() &&
           random.chance(params().follow_up_chance * context.perturbation_strength)) {
      LinkId link = random.pick(raised);
      if (random.chance(params().follow_up_nearby_chance)) {
        link = random_link_near(state.evaluator().graph(), link, random);
      } else {
        std::erase(raised, link);
      }
      insertion_.use_marginal_costs();
      shed_step(state, random, link);
    }
  }

  /// Gives a demand its first candidate connection, where a path search might miss it.
  void suggest(const E& evaluator, DemandId demand, const Connection& connection) {
    if (insertion_.pool().of(demand).empty())
      insertion_.pool().add(evaluator, demand, connection, params());
  }

 private:
  struct Removed {
    DemandId demand;
    Amount amount;
    bool is_live;
  };

  [[nodiscard]] const Params& params() const { return *insertion_.context().params; }

  /// Puts removed live traffic back, before anything else can take its room.
  void reinsert_live(State& state, Random& random) {
    for (const Removed& part : removed_) {
      if (part.is_live) insertion_.insert(state, random, part.demand, part.amount);
    }
    std::erase_if(removed_, [](const Removed& part) { return part.is_live; });
  }

  /// Now and then removes all flows of a demand's diverse group, and returns whether it did. One by
  /// one, each would be held in place by the others.
  bool remove_group(State& state, DemandId demand, Random& random) {
    if constexpr (KeepsDiversity<E>) {
      const auto group = state.evaluator().diverse_groups().group_of(demand);
      if (group.empty() || !random.chance(params().regroup_chance)) return false;
      for (const DemandId member : group) {
        for (const FlowId flow : state.flow_table().flows_of(member)) {
          if (const Amount amount = state.flow_table()[flow].amount; amount > 0)
            remove(state, flow, amount);
        }
      }
      return true;
    }
    return false;
  }

  /// Returns all of a flow, the part of it that saves a step on the link, or a random part.
  Amount random_part(const State& state, FlowId flow, LinkId link, Random& random) const {
    const Route& route = state.flow_table()[flow];
    const double draw = random.uniform();
    if (draw < params().whole_flow_share) return route.amount;
    if (draw < params().whole_flow_share + params().surplus_share)
      return std::min(route.amount, state.evaluator().surplus(link, route.demand));
    return random.up_to(route.amount);
  }

  /// Removes traffic of random flows from a link until the link is cheaper.
  void remove_last_step(State& state, LinkId link, Random& random) {
    const auto& flows = state.flow_table();
    const Money before = state.evaluator().link_cost(link);
    for (int i = 0; i < params().most_flows_to_shed && !flows.users(link).empty(); ++i) {
      const FlowId flow = random.pick(flows.users(link)).flow;
      const Amount surplus = state.evaluator().surplus(link, flows[flow].demand);
      remove(state, flow, std::min(flows[flow].amount, surplus));
      if (state.evaluator().link_cost(link) < before) return;
    }
  }

  /// Removes a flow, and parts of a few flows that share a link or a node with it.
  void remove_related(State& state, FlowId seed, Random& random) {
    const auto& flows = state.flow_table();
    remove(state, seed, flows[seed].amount);
    for (std::size_t left = 1 + random.below(params().most_related_flows); left > 0; --left) {
      LinkId link = random_link_of(flows[seed], random);
      if (random.coin()) link = random_link_near(state.evaluator().graph(), link, random);
      if (flows.users(link).empty()) continue;
      const FlowId flow = random.pick(flows.users(link)).flow;
      remove(state, flow, random_part(state, flow, link, random));
    }
  }

  void remove_all(State& state, LinkId link) {
    const auto& flows = state.flow_table();
    if (flows.users(link).size() > params().most_flows_to_empty) return;
    while (!flows.users(link).empty()) {
      const FlowId flow = flows.users(link).back().flow;
      remove(state, flow, flows[flow].amount);
    }
  }

  GreedyInsertion<E> insertion_;
  std::vector<Removed> removed_;
};

}  // namespace wdmplan
