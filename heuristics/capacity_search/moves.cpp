// Implements the moves of the annealing search over link capacities. A step is one fiber or module,
// a link's limit is the capacity bought on it, and its excess is load minus limit. A flow is the
// part of a demand on one route. Energy is the surrogate cost, which charges a hop penalty per
// wavelength and link, and `budget` is the most energy that a move may add.

#include "heuristics/capacity_search/moves.hpp"

#include <cmath>

#include "cost/link_router.hpp"
#include "heuristics/capacity_search/tuning.hpp"

namespace wdmplan::step_cost {
namespace {

constexpr int kMostDraws = 20;

LinkId any_link(CapacitySearchState& state) {
  return LinkId(state.random().below(state.graph().link_count()));
}

/// Returns the last link of a short random walk from one end of `link`.
LinkId link_near(CapacitySearchState& state, LinkId link) {
  const Graph& graph = state.graph();
  Random& random = state.random();
  Arc arc = random.pick(graph.arcs(random.chance(0.5) ? graph.from(link) : graph.to(link)));
  while (random.chance(tuning::kWalkOnChance)) arc = random.pick(graph.arcs(arc.head));
  return arc.link;
}

/// Selects a link to lose a step, by tournament: draws up to `most` links that can be lowered, and
/// returns the one with the fewest wavelengths on its last step.
template <class Draw>
std::optional<LinkId> link_to_lower(CapacitySearchState& state, std::size_t most,
                                    const Draw& draw) {
  const auto top_step = [&](LinkId link) {
    return state.surrogate().top_step(state.flow_table().load(link));
  };
  std::size_t draws_left = 1 + state.random().below(most);
  std::optional<LinkId> best;
  for (int i = 0; i < kMostDraws && draws_left > 0; ++i) {
    const LinkId link = draw();
    if (!state.can_lower(link)) continue;
    --draws_left;
    if (!best || top_step(link) < top_step(*best)) best = link;
  }
  return best;
}

/// Draws a link that is dark or full and can take another step. The module phase usually skips
/// links that would need a new fiber, which seldom pays there.
template <class Draw>
std::optional<LinkId> link_to_raise(CapacitySearchState& state, const Draw& draw) {
  const bool prices_modules = state.surrogate().phase() == SearchPhase::modules;
  for (int i = 0; i < kMostDraws; ++i) {
    const LinkId link = draw();
    if (state.excess(link) < 0 || std::isinf(state.price_to_raise(link))) continue;
    const bool needs_fiber = state.limit(link) % state.problem().catalog().wavelengths == 0;
    if (!prices_modules || !needs_fiber || state.random().chance(tuning::kFiberAmongModulesChance))
      return link;
  }
  return std::nullopt;
}

/// Selects a link to lose a step on the cycle that the newly lit link closes, as in an edge
/// exchange on a spanning tree.
std::optional<LinkId> link_on_cycle(CapacitySearchState& state, LinkId lit) {
  if (!state.find_route(
          {state.graph().from(lit), state.graph().to(lit), state.problem().protection()}, lit))
    return std::nullopt;
  return link_to_lower(state, tuning::kCycleTournament,
                       [&] { return state.random().pick(state.found().path); });
}

}  // namespace

Move Moves::make_any(CapacitySearchState& state, double budget) {
  struct Entry {
    std::string_view name;
    bool (Moves::*make)(CapacitySearchState&, double);
    std::array<double, 3> share;  ///< Probability in each phase: feasibility, fibers, modules.
  };
  // clang-format off
  static constexpr std::array kMoves{
      Entry{"reroute a few flows", &Moves::reroute,    {0.5, 0.10, 0.10}},
      Entry{"fill a link",         &Moves::fill_link,  {0.5, 0.20, 0.20}},
      Entry{"divert one flow",     &Moves::divert,     {0.0, 0.03, 0.03}},
      Entry{"shed a step",         &Moves::shed_step,  {0.0, 0.15, 0.38}},
      Entry{"swap steps",          &Moves::swap_steps, {0.0, 0.52, 0.29}},
  };
  // clang-format on
  if (!state.diverse_groups().empty() && state.random().chance(tuning::kRegroupChance))
    return {{kLayer, "reroute a diverse group"}, reroute_group(state, budget)};
  double draw = state.random().uniform();
  for (const Entry& entry : kMoves) {
    draw -= entry.share[static_cast<std::size_t>(state.surrogate().phase())];
    if (draw < 0) return {{kLayer, entry.name}, (this->*entry.make)(state, budget)};
  }
  return {{kLayer, kMoves.back().name}, false};
}

/// Moves a few flows of a random link to other routes that are no longer, overloading no link.
bool Moves::reroute(CapacitySearchState& state, double /*budget*/) {
  constexpr int kFlows = 4;
  const LinkId link = any_link(state);
  for (int i = 0; i < kFlows && state.flow_table().load(link) > 0; ++i) {
    const FlowId flow = state.random().pick(state.flow_table().users(link)).flow;
    if (state.find_shortcut(flow, link, state.surrogate().hop_penalty() / 2, Scope::route)) {
      state.transfer_within_limits(flow, state.found());
    }
  }
  return true;
}

/// Fills a random link's spare capacity with the flows that it shortens most.
bool Moves::fill_link(CapacitySearchState& state, double /*budget*/) {
  fill_spare_capacity_.fill(state, any_link(state));
  return true;
}

/// Forces one flow off a random link, even at a loss, and repairs the overloads that result.
bool Moves::divert(CapacitySearchState& state, double budget) {
  const LinkId link = any_link(state);
  if (state.flow_table().load(link) == 0) return false;
  const FlowId flow = state.random().pick(state.flow_table().users(link)).flow;
  const auto most = static_cast<Weight>(budget + 2 * state.surrogate().typical_step());
  if (state.find_detour(flow, link, most, state.draw_scope()) == kClosed) return false;
  state.transfer(flow, state.found());
  return repair(state, budget);
}

/// Removes a module or a fiber from a link, and reroutes the traffic that no longer fits.
bool Moves::shed_step(CapacitySearchState& state, double budget) {
  const auto link = link_to_lower(state, tuning::kShedTournament, [&] { return any_link(state); });
  if (!link) return false;
  // This move is the slowest when it fails, so retry a link less often after each failure.
  const double attempt = 1 + failures_[*link];
  if (!state.random().chance(1 / (attempt * attempt))) return false;
  ++failures_[*link];
  state.lower(*link);
  return repair(state, budget);
}

/// Adds a step to one or two links and fills it with traffic. Unless that alone is within the
/// budget, also removes a step from one or two links nearby.
bool Moves::swap_steps(CapacitySearchState& state, double budget) {
  Random& random = state.random();
  const auto first = link_to_raise(state, [&] { return any_link(state); });
  if (!first) return false;
  const auto nearby = [&] { return link_near(state, *first); };
  const auto raise_and_fill = [&](LinkId link) {
    state.raise(link);
    fill_spare_capacity_.fill(state, link);
  };

  const bool was_dark = state.limit(*first) == 0;
  raise_and_fill(*first);
  std::size_t steps_to_shed = 1;
  if (random.chance(tuning::kDoubleSwapChance)) {
    if (const auto second = link_to_raise(state, nearby)) raise_and_fill(*second);
    steps_to_shed += random.below(2);
  }
  if (!state.flow_table().journal().empty() && state.energy_change() <= budget) return true;
  if (state.flow_table().journal().empty() && !random.chance(tuning::kIdleSwapChance)) return false;

  for (; steps_to_shed > 0; --steps_to_shed) {
    const bool on_cycle = was_dark && random.chance(tuning::kCycleChance);
    const auto link = on_cycle ? link_on_cycle(state, *first)
                               : link_to_lower(state, tuning::kSwapTournament, nearby);
    if (link) state.lower(*link);
  }
  return repair(state, budget);
}

/// Reroutes all the demands of a diverse group. One by one, each would be held in place by the
/// others.
bool Moves::reroute_group(CapacitySearchState& state, double budget) {
  const DemandId first = state.random().pick(state.diverse_groups().demands());
  return route_group_anew(state, first, state.flow_table().routed(first)) && repair(state, budget);
}

/// Removes the routes of a diverse group, gives `first` an amount, and then routes the others
/// again. Returns false if one finds no route. Links may be left overloaded.
bool Moves::route_group_anew(CapacitySearchState& state, DemandId first, Amount amount) {
  const FlowTable& flows = state.flow_table();
  group_.clear();
  std::optional<LinkId> avoid;
  for (const DemandId id : state.diverse_groups().group_of(first)) {
    if (id != first) group_.emplace_back(id, flows.routed(id));
    for (const FlowId flow : flows.flows_of(id)) {
      if (id == first && state.random().coin()) avoid = state.random().pick(flows[flow].path);
      state.shift(flow, -flows[flow].amount);
    }
  }
  state.random().shuffle(group_);
  group_.emplace(group_.begin(), first, amount);
  for (const auto& [id, wanted] : group_) {
    if (wanted == 0) continue;
    const Request request = state.request(id);
    if (!state.find_route(request, std::exchange(avoid, std::nullopt))) return false;
    const auto& [path, backup] = state.found();
    const bool swaps = request.is_protected() && state.random().coin() &&
                       request.allows_swap(state.graph(), backup);
    state.add(id, swaps ? backup : path, swaps ? path : backup, wanted);
    state.light(state.found());
  }
  return true;
}

bool Moves::repair(CapacitySearchState& state, double budget) {
  const SurrogateCost& surrogate = state.surrogate();
  int rounds =
      surrogate.phase() == SearchPhase::modules ? tuning::kModuleRounds : tuning::kFiberRounds;
  if (state.has_rules()) rounds = std::max(rounds, tuning::kRoundsUnderRules);
  if (state.problem().prices_nodes()) rounds = tuning::kRoundsWithNodes;
  if (!overload_repair_.repair(state, budget + tuning::kOverdraft * surrogate.typical_step(),
                               rounds))
    return false;
  // While the move is over budget, shorten routes with the capacity that it has freed.
  const std::size_t touched = state.touched().size();
  for (std::size_t i = 0; i < touched; ++i) {
    const LinkId link = state.touched()[i];
    if (!state.was_full(link) || state.excess(link) >= 0) continue;
    if (state.energy_change() <= budget) break;
    fill_spare_capacity_.fill(state, link);
  }
  return true;
}

bool Moves::insert(CapacitySearchState& state, DemandId id) {
  const Demand& demand = state.problem().demands()[id];
  const Request request = state.request(id);
  if (request.is_diverse && state.random().coin()) {
    if (!route_group_anew(state, id, demand.amount)) state.roll_back();
  } else if (state.find_route(request, std::nullopt, Effort::any())) {
    Amount amount = demand.amount - state.flow_table().routed(id);
    for_each_link(state.found(), [&](LinkId link) {
      if (request.may_split) amount = std::min(amount, -state.excess(link));
    });
    state.add(id, state.found().path, state.found().backup, std::max<Amount>(amount, 1));
  } else if (request.barred.empty()) {
    return false;
  }

  // Most successful repairs are short and a few are very long, so the round limit is heavy-tailed.
  constexpr double kFewestRounds = 4;
  constexpr double kMostRounds = 2000;
  const double rounds = std::min(kFewestRounds / state.random().uniform(), kMostRounds);
  overload_repair_.repair(state, HUGE_VAL, static_cast<int>(rounds));
  // Drop the wavelengths that still do not fit.
  while (const std::optional<LinkId> link = state.pick_overloaded()) {
    const FlowId flow = state.random().pick(state.flow_table().users(*link)).flow;
    const Route& route = state.flow_table()[flow];
    // Live traffic fitted before, so the link also carries a flow that may be dropped.
    if (route.demand != id && state.request(route.demand).is_live) continue;
    state.shift(flow, state.may_split(route.demand) ? -std::min(state.excess(*link), route.amount)
                                                    : -route.amount);
  }
  return true;
}

void Moves::note_success(const CapacitySearchState& state) {
  for (const LinkId link : state.touched()) {
    if (state.load_change(link) != 0) failures_[link] /= 2;
  }
}

}  // namespace wdmplan::step_cost
