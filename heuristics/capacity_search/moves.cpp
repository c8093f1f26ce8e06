#include "heuristics/capacity_search/moves.hpp"

#include <cmath>

#include "cost/link_router.hpp"
#include "heuristics/capacity_search/tuning.hpp"

namespace wdmplan::step_cost {
namespace {

constexpr int kMostDraws = 20;

LinkId any_link(Workbench& bench) {
  return LinkId(bench.random().below(bench.graph().link_count()));
}

/// The last link of a short random walk from one end of the given one.
LinkId link_near(Workbench& bench, LinkId link) {
  const Graph& graph = bench.graph();
  Random& random = bench.random();
  Arc arc = random.pick(graph.arcs(random.chance(0.5) ? graph.from(link) : graph.to(link)));
  while (random.chance(tuning::kWalkOnChance)) arc = random.pick(graph.arcs(arc.head));
  return arc.link;
}

/// Of up to `most` links drawn, the one with the fewest wavelengths on its last step.
template <class Draw>
std::optional<LinkId> link_to_lower(Workbench& bench, std::size_t most, const Draw& draw) {
  const auto top_step = [&](LinkId link) {
    return bench.tariff().top_step(bench.layout().load(link));
  };
  std::size_t rivals = 1 + bench.random().below(most);
  std::optional<LinkId> best;
  for (int i = 0; i < kMostDraws && rivals > 0; ++i) {
    const LinkId link = draw();
    if (!bench.can_lower(link)) continue;
    --rivals;
    if (!best || top_step(link) < top_step(*best)) best = link;
  }
  return best;
}

/// A link that is dark or full, and can grow. Among modules, one that needs a fiber is a long shot.
template <class Draw>
std::optional<LinkId> link_to_raise(Workbench& bench, const Draw& draw) {
  const bool is_fine = bench.tariff().grain() == Grain::modules;
  for (int i = 0; i < kMostDraws; ++i) {
    const LinkId link = draw();
    if (bench.excess(link) < 0 || std::isinf(bench.price_to_raise(link))) continue;
    const bool needs_fiber = bench.limit(link) % bench.problem().catalog().wavelengths == 0;
    if (!is_fine || !needs_fiber || bench.random().chance(tuning::kFiberAmongModulesChance))
      return link;
  }
  return std::nullopt;
}

/// A link on a cycle that a newly lit link closes.
std::optional<LinkId> link_on_cycle(Workbench& bench, LinkId lit) {
  if (!bench.find_route({bench.graph().from(lit), bench.graph().to(lit)}, lit)) return std::nullopt;
  return link_to_lower(bench, tuning::kCycleRivals,
                       [&] { return bench.random().pick(bench.found().path); });
}

}  // namespace

bool Moves::make_any(Workbench& bench, double budget) {
  struct Entry {
    bool (Moves::*make)(Workbench&, double);
    std::array<double, 3> share;  ///< By grain: room, fibers, modules.
  };
  // clang-format off
  static constexpr std::array kMoves{
      Entry{&Moves::reroute,    {0.5, 0.10, 0.10}},
      Entry{&Moves::attract,    {0.5, 0.20, 0.20}},
      Entry{&Moves::divert,     {0.0, 0.03, 0.03}},
      Entry{&Moves::shed_step,  {0.0, 0.15, 0.38}},
      Entry{&Moves::swap_steps, {0.0, 0.52, 0.29}},
  };
  // clang-format on
  double draw = bench.random().uniform();
  for (const Entry& entry : kMoves) {
    draw -= entry.share[static_cast<std::size_t>(bench.tariff().grain())];
    if (draw < 0) return (this->*entry.make)(bench, budget);
  }
  return false;
}

/// Gives a few strands of one link other routes that are no longer, within the limits.
bool Moves::reroute(Workbench& bench, double /*budget*/) {
  constexpr int kStrands = 4;
  const LinkId link = any_link(bench);
  for (int i = 0; i < kStrands && bench.layout().load(link) > 0; ++i) {
    const StrandId strand = bench.random().pick(bench.layout().users(link)).strand;
    if (bench.find_shortcut(strand, link, bench.tariff().toll() / 2, Scope::route)) {
      bench.transfer_within_limits(strand, bench.found());
    }
  }
  return true;
}

bool Moves::attract(Workbench& bench, double /*budget*/) {
  attraction_.pull(bench, any_link(bench));
  return true;
}

/// Forces one strand off a link, whatever that costs it, and lets the others adjust.
bool Moves::divert(Workbench& bench, double budget) {
  const LinkId link = any_link(bench);
  if (bench.layout().load(link) == 0) return false;
  const StrandId strand = bench.random().pick(bench.layout().users(link)).strand;
  const auto most = static_cast<Weight>(budget + 2 * bench.tariff().typical_step());
  if (bench.find_detour(strand, link, most, bench.draw_scope()) == kClosed) return false;
  bench.transfer(strand, bench.found());
  return settle(bench, budget);
}

/// Takes a module or a fiber off a link.
bool Moves::shed_step(Workbench& bench, double budget) {
  const auto link = link_to_lower(bench, tuning::kShedRivals, [&] { return any_link(bench); });
  if (!link) return false;
  // This is the dearest move to fail at, so it backs off from links where it has.
  const double attempt = 1 + failures_[*link];
  if (!bench.random().chance(1 / (attempt * attempt))) return false;
  ++failures_[*link];
  bench.lower(*link);
  return settle(bench, budget);
}

/// Adds a step to one link, or to two. Unless that pays by itself, takes steps off others nearby.
bool Moves::swap_steps(Workbench& bench, double budget) {
  Random& random = bench.random();
  const auto first = link_to_raise(bench, [&] { return any_link(bench); });
  if (!first) return false;
  const auto nearby = [&] { return link_near(bench, *first); };
  const auto raise_and_fill = [&](LinkId link) {
    bench.raise(link);
    attraction_.pull(bench, link);
  };

  const bool was_dark = bench.limit(*first) == 0;
  raise_and_fill(*first);
  std::size_t steps_to_shed = 1;
  if (random.chance(tuning::kDoubleSwapChance)) {
    if (const auto second = link_to_raise(bench, nearby)) raise_and_fill(*second);
    steps_to_shed += random.below(2);
  }
  if (!bench.layout().journal().empty() && bench.energy_change() <= budget) return true;
  if (bench.layout().journal().empty() && !random.chance(tuning::kIdleSwapChance)) return false;

  for (; steps_to_shed > 0; --steps_to_shed) {
    const bool on_cycle = was_dark && random.chance(tuning::kCycleChance);
    const auto link =
        on_cycle ? link_on_cycle(bench, *first) : link_to_lower(bench, tuning::kSwapRivals, nearby);
    if (link) bench.lower(*link);
  }
  return settle(bench, budget);
}

bool Moves::settle(Workbench& bench, double budget) {
  const Tariff& tariff = bench.tariff();
  int rounds = tariff.grain() == Grain::modules ? tuning::kModuleRounds : tuning::kFiberRounds;
  if (bench.problem().prices_nodes()) rounds = tuning::kRoundsWithNodes;
  if (!negotiation_.settle(bench, budget + tuning::kOverdraft * tariff.typical_step(), rounds))
    return false;
  const std::size_t touched = bench.touched().size();
  for (std::size_t i = 0; i < touched; ++i) {
    const LinkId link = bench.touched()[i];
    if (!bench.was_full(link) || bench.excess(link) >= 0) continue;
    if (bench.energy_change() <= budget) break;
    attraction_.pull(bench, link);
  }
  return true;
}

bool Moves::insert(Workbench& bench, DemandId id) {
  const Demand& demand = bench.problem().demands()[id];
  if (!bench.find_route(request_for(demand))) return false;
  Amount amount = demand.amount - bench.layout().routed(id);
  for_each_link(bench.found(),
                [&](LinkId link) { amount = std::min(amount, -bench.excess(link)); });
  bench.add(id, bench.found().path, bench.found().backup, std::max<Amount>(amount, 1));

  // Most negotiations that succeed are short, and a few are very long.
  constexpr double kFewestRounds = 4;
  constexpr double kMostRounds = 2000;
  const double rounds = std::min(kFewestRounds / bench.random().uniform(), kMostRounds);
  negotiation_.settle(bench, HUGE_VAL, static_cast<int>(rounds));
  while (const std::optional<LinkId> link = bench.pick_overloaded()) {
    const StrandId strand = bench.random().pick(bench.layout().users(*link)).strand;
    bench.shift(strand, -std::min(bench.excess(*link), bench.layout()[strand].amount));
  }
  return true;
}

void Moves::note_success(const Workbench& bench) {
  for (const LinkId link : bench.touched()) {
    if (bench.load_change(link) != 0) failures_[link] /= 2;
  }
}

}  // namespace wdmplan::step_cost
