#include "engine/growth/live_first.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "engine/core/model.hpp"
#include "engine/growth/pinned_scenario.hpp"
#include "engine/growth/route_fit.hpp"

namespace wdmplan {
namespace {

/// A design for an instance with pinned parts.
struct PinnedDesign {
  Instance instance;
  Design design;
};

/// Returns how much live traffic a design leaves out: of the kept routes, and then in all.
std::pair<Amount, Amount> live_traffic_lost(const PinnedDesign& pinned, const KeptRoutes& kept) {
  const std::size_t first_part = kept.live.size();
  Amount off_its_route = 0;
  for (const Unrouted& rest : pinned.design.unrouted) {
    const std::size_t index = rest.demand.index();
    if (index >= first_part && index < first_part + kept.routes.size())
      off_its_route += rest.amount;
  }
  PerDemand<Amount> lacking = kept.live;
  for (const Route& route : pinned.design.routes)
    lacking[pinned.instance.demands[route.demand].service->part_of.value_or(route.demand)] -=
        route.amount;
  Amount lost = 0;
  for (const Amount amount : lacking) lost += std::max<Amount>(amount, 0);
  return {off_its_route, lost};
}

/// Builds a design in stages, each of which pins all that the earlier ones have routed. It uses
/// Greedy, which places pinned demands first and never removes a route.
class StagedDesign {
 public:
  StagedDesign(const Scenario& scenario, const KeptRoutes& kept, const Control& control,
               const Solve& solve)
      : scenario_(scenario),
        demands_(scenario.instance.demands),
        kept_(kept),
        control_(control),
        solve_(solve),
        ledger_(scenario.instance, *scenario.instance.model->growth(scenario.instance)) {
    for (const Route& route : kept.routes) ledger_.add(route);
  }

  /// Takes over the routes of an earlier design as far as they fit.
  PinnedDesign build(const Design& earlier) && {
    PerDemand<Amount> wanted = kept_.live;
    bool must_any_move = false;
    for (const DemandId id : wanted.ids()) {
      if (wanted[id] > 0 && !demands_[id].service->may_split) wanted[id] = demands_[id].amount;
      must_any_move |= wanted[id] > ledger_.routed(id);
    }
    if (must_any_move) {
      pin_what_fits(earlier.routes, wanted);
      pin_what_fits(complete(wanted).design.routes, wanted);
      // If the whole of such a demand fits nowhere, its live part is better left where it is.
      pin_what_fits(kept_.outgrown, kept_.live);
    }
    for (const DemandId id : wanted.ids()) wanted[id] = demands_[id].amount;
    pin_what_fits(earlier.routes, wanted);
    return complete(wanted);
  }

 private:
  /// Pins those of the routes that belong to real demands, up to the wanted amounts.
  void pin_what_fits(std::span<const Route> routes, const PerDemand<Amount>& wanted) {
    for (Route route : routes) {
      if (route.demand.index() >= demands_.size()) continue;
      const Amount lacking = wanted[route.demand] - ledger_.routed(route.demand);
      route.amount = std::min({route.amount, lacking, ledger_.room_for(route)});
      const Amount least = demands_[route.demand].service->may_split ? 1 : lacking;
      if (lacking <= 0 || route.amount < least || !ledger_.keeps_joint_rules(route)) continue;
      ledger_.add(route);
      pinned_.push_back(std::move(route));
    }
  }

  /// Routes the rest of the wanted amounts around the pinned routes.
  [[nodiscard]] PinnedDesign complete(const PerDemand<Amount>& wanted) const {
    Scenario stage{with_pinned_parts(scenario_.instance, pinned_)};
    stage.options.settings.algorithm = Algorithm::greedy;
    stage.options.threads = scenario_.options.threads;
    for (const DemandId id : wanted.ids()) {
      // A demand with pins of its own would be placed before the parts, and could take their room.
      const bool has_pins = request_for(demands_[id], stage.instance.protection).pin_count() > 0;
      const bool has_its_route = !demands_[id].service->may_split && ledger_.routed(id) > 0;
      stage.instance.demands[id].amount =
          has_pins || has_its_route ? 0 : wanted[id] - ledger_.routed(id);
    }
    Design design = solve_(stage, control_);
    return {std::move(stage.instance), std::move(design)};
  }

  const Scenario& scenario_;
  const PerDemand<Demand>& demands_;
  const KeptRoutes& kept_;
  const Control& control_;
  const Solve& solve_;
  RouteLedger ledger_;
  std::vector<Route> pinned_;  ///< Besides the kept routes.
};

}  // namespace

Design solve_live_first(const Scenario& scenario, const Control& control, const Solve& solve) {
  const KeptRoutes* kept = kept_routes_of(scenario.instance);
  if (kept == nullptr) return solve(scenario, control);
  Scenario pinned = with_pinned_parts(scenario);
  Design design = solve(pinned, control);
  PinnedDesign best{std::move(pinned.instance), std::move(design)};

  if (const auto lost = live_traffic_lost(best, *kept); lost.first + lost.second > 0) {
    // The pinned routes are placed whatever the clock says; the cutoff stops only the rest.
    const Control quiet{
        .deadline = control.deadline, .interrupt = control.interrupt, .cutoff = control.cutoff};
    PinnedDesign staged = StagedDesign(scenario, *kept, quiet, solve).build(best.design);
    if (live_traffic_lost(staged, *kept) < lost) {
      staged.design.lower_bound = best.design.lower_bound;
      staged.design.notes = std::move(best.design.notes);
      for (Unrouted& rest : best.design.unrouted) {
        if (rest.demand.index() < kept->live.size())
          staged.design.unrouted.push_back(std::move(rest));  // Only its reason is used.
      }
      best = std::move(staged);
    }
  }
  return merge_parts(std::move(best.design), best.instance, scenario.instance);
}

}  // namespace wdmplan
