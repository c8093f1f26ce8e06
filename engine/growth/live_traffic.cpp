#include "engine/growth/live_traffic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/core/model.hpp"
#include "engine/growth/growth.hpp"
#include "engine/growth/traffic_change.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan {
namespace {

/// Returns how much of each of a plan's routes was kept. The routes are by rising demand.
std::vector<Amount> kept_amounts(const Plan& plan, const KeptRoutes& kept) {
  const std::vector<Route>& routes = plan.design.routes;
  std::vector<Amount> amounts(routes.size());
  for (const Route& one : kept.routes) {
    Amount left = one.amount;
    // Routes may differ only in their regenerators. The kept ones then come first.
    for (const Route& route : std::ranges::equal_range(routes, one.demand, {}, &Route::demand)) {
      if (Route::connection_of(route) != Route::connection_of(one)) continue;
      Amount& amount = amounts[&route - routes.data()];
      const Amount part = std::min(left, route.amount - amount);
      amount += part;
      left -= part;
    }
  }
  return amounts;
}

}  // namespace

void record_live_traffic(Plan& plan) {
  const Growth* growth = plan.instance.growth.get();
  if (growth == nullptr) return;
  if (growth->kept) plan.kept = kept_amounts(plan, *growth->kept);
  if (growth->kept && !plan.design.unrouted.empty()) {
    plan.design.notes.emplace_back(
        "Live routes are kept; `keep: equipment` lets them move, which may make room.");
  }
  if (!growth->old_plan) return;

  const TrafficChange change = compare_traffic(*growth->old_plan, plan);
  plan.live_traffic = {std::llround(change.live), std::llround(change.moved),
                       std::llround(change.dropped())};
  const auto warn = [&](double amount, std::string_view fate) {
    if (amount <= RouteSharer::kNothing) return;
    plan.design.warnings.push_back(fmt::format(
        "live traffic of {} {}", plan.instance.model->describe(std::llround(amount)), fate));
  };
  if (!growth->has_keep_key) {
    warn(change.moved,
         "is moved to other routes; set `keep: routes` to leave it in place, or `keep: equipment` "
         "to accept that");
  }
  if (!growth->has_add_demands_key) {
    warn(change.unlisted,
         "is no longer carried, because `demands` does not list it; set `add_demands: true` to add "
         "the new demands to the old, or `add_demands: false` to accept that");
  }
  warn(change.unrouted, "is no longer carried, because it found no route; see `unrouted`");
}

std::string describe(const Model& model, const LiveTraffic& live) {
  return fmt::format("{} in service: {} moved, {} no longer carried", model.describe(live.amount),
                     grouped(live.moved), grouped(live.dropped));
}

std::vector<std::string> describe_live_traffic(const Plan& plan) {
  std::vector<std::string> lines;
  if (plan.live_traffic) lines.push_back(describe(*plan.instance.model, *plan.live_traffic));
  if (plan.kept) {
    lines.emplace_back(plan.design.lower_bound
                           ? "routes are kept, and the bound is for plans that keep them"
                           : "routes are kept");
  }
  return lines;
}

}  // namespace wdmplan
