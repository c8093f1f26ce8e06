#include "engine/growth/kept_routes.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "engine/core/model.hpp"
#include "engine/growth/demand_list.hpp"
#include "engine/growth/matching.hpp"
#include "engine/growth/route_fit.hpp"

namespace wdmplan {
namespace {

class RouteKeeper {
 public:
  explicit RouteKeeper(const Instance& instance)
      : instance_(instance),
        model_(instance.model->growth(instance)),
        rules_(instance.network),
        ledger_(instance, *model_),
        kept_{.live = PerDemand<Amount>(instance.demands.size())} {}

  KeptRoutes run(const Instance& old, std::span<const LiveRoute> old_routes,
                 Diagnostics& diagnostics) && {
    const Translation translation(old.network, instance_.network);
    const std::vector<DemandMatch> matches = match_demands(old, instance_, translation);
    RouteSharer sharer(matches, old_routes);
    std::vector<Cause> causes(old_routes.size());
    sharer.offer([&](std::size_t i, const DemandMatch& match, double amount) {
      LiveRoute route = translation.route(old_routes[i], match.is_reversed);
      const bool is_gone =
          route.path.empty() ||
          (is_protected(match.demand) && route.backup.empty() && !old_routes[i].backup.empty());
      route.demand = match.demand;
      route.amount = std::llround(amount);
      const Amount before = ledger_.routed(match.demand);
      causes[i] = keep_in_either_role(std::move(route));
      if (is_gone) causes[i] = "a link of the route is gone";
      return static_cast<double>(ledger_.routed(match.demand) - before);
    });
    for (const DemandId id : kept_.live.ids()) kept_.live[id] = ledger_.routed(id);
    // A demand that has shrunk keeps its valid routes first, so only what it still lacks moves.
    sharer.offer([&](std::size_t i, const DemandMatch& match, double amount) {
      kept_.live[match.demand] += std::llround(amount);
      note_move(causes[i], match.demand, std::llround(amount));
      return amount;
    });
    fill_unsplit_routes();
    warn_of_moves(diagnostics);
    return std::move(kept_);
  }

 private:
  /// Why a route cannot be kept, in words. It is empty if the route can.
  using Cause = std::string_view;
  struct Moves {
    Amount amount = 0;
    std::vector<DemandId> demands;
  };

  [[nodiscard]] bool is_protected(DemandId id) const {
    return instance_.demands[id].protection_or(instance_.protection) != Protection::none;
  }

  /// Keeps a route as it is or else with its two paths swapped, which interrupts no traffic.
  Cause keep_in_either_role(LiveRoute route) {
    const Amount before = ledger_.routed(route.demand);
    const Cause cause = keep(route);
    if (ledger_.routed(route.demand) == before) {
      swap_paths(route);
      if (const Cause rest = keep(route); ledger_.routed(route.demand) > before) return rest;
    }
    return cause;
  }

  /// Keeps as much of a route as fits, and returns why not all of it does.
  Cause keep(LiveRoute route) {
    if (!is_protected(route.demand)) {
      route.backup.clear();
      route.backup_regenerators.clear();
    }
    if (const Cause cause = fault_of(route); !cause.empty()) return cause;
    const Amount asked = route.amount;
    route.amount = std::min(asked, ledger_.room_for(route));
    const bool fits = route.amount == asked;
    if (route.amount > 0) {
      ledger_.add(route);
      kept_.routes.push_back(std::move(route));
    }
    return fits ? "" : "a link of the route would pass its `max_fibers`";
  }

  Cause fault_of(const LiveRoute& route) {
    bool is_closed = false;
    for_each_link(route, [&](LinkId link) { is_closed |= model_->capacity(link) == 0; });
    if (is_closed) return "a link of the route is closed or unusable";
    if (!keeps_own_rules(instance_, rules_, instance_.demands[route.demand], route.path,
                         route.backup))
      return "the route does not fit the demand's ends, protection, pins or rules";
    if (!model_->allows_regenerators(route)) return "the route is not valid with its regenerators";
    if (!ledger_.keeps_joint_rules(route)) return "the route breaks `split` or `diverse`";
    return {};
  }

  /// Puts the rest of each demand that may not be split on its kept route, or else frees the route.
  /// This comes last, so that such growth takes no room from live traffic.
  void fill_unsplit_routes() {
    PerDemand<char> is_freed(instance_.demands.size());
    for (LiveRoute& route : kept_.routes) {
      const Demand& demand = instance_.demands[route.demand];
      if (demand.service->may_split) continue;
      const Amount rest = demand.amount - ledger_.routed(route.demand);
      if (is_freed[route.demand] == 0 && rest <= ledger_.room_for(route)) {
        ledger_.shift(route, rest);
        route.amount += rest;
      } else {
        is_freed[route.demand] = 1;
        ledger_.shift(route, -route.amount);
        kept_.outgrown.push_back(route);
        note_move("the route has no room for all of a demand with `split: false`", route.demand,
                  route.amount);
      }
    }
    std::erase_if(kept_.routes, [&](const Route& route) { return is_freed[route.demand] != 0; });
  }

  void note_move(Cause cause, DemandId demand, Amount amount) {
    Moves& moves = moves_[cause];
    moves.amount += amount;
    if (moves.demands.empty() || moves.demands.back() != demand) moves.demands.push_back(demand);
  }

  void warn_of_moves(Diagnostics& diagnostics) const {
    for (const auto& [cause, moves] : moves_) {
      diagnostics.warnings.push_back(fmt::format(
          "live traffic of {} is moved despite `keep: routes`, because {}: {}",
          instance_.model->describe(moves.amount), cause, list_demands(instance_, moves.demands)));
    }
  }

  const Instance& instance_;
  std::unique_ptr<ModelGrowth> model_;
  PathRules rules_;
  RouteLedger ledger_;
  KeptRoutes kept_;
  std::map<Cause, Moves> moves_;
};

}  // namespace

KeptRoutes choose_kept_routes(const Instance& old, std::span<const LiveRoute> old_routes,
                              const Instance& instance, Diagnostics& diagnostics) {
  return RouteKeeper(instance).run(old, old_routes, diagnostics);
}

}  // namespace wdmplan
