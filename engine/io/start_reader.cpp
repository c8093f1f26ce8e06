#include "engine/io/start_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "cost/models/lightpath/solution.hpp"
#include "engine/core/model.hpp"
#include "engine/growth/matching.hpp"
#include "engine/growth/route_fit.hpp"
#include "engine/io/plan_reader.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan {
namespace {

using lightpath::Lightpath;
using lightpath::LightpathSolution;
using lightpath::VirtualRoute;

/// Turns the routes of an old plan into start routes for the demands of a new instance.
class StartTranslator {
 public:
  StartTranslator(const Plan& old, const Instance& instance)
      : old_(old),
        instance_(instance),
        translation_(old.instance.network, instance.network),
        rules_(instance.network) {}

  /// Appends the new routes, and returns the number of old routes of which nothing could be used.
  std::int64_t translate(std::vector<Route>& routes) {
    return share_out(old_.design.routes,
                     [&](const Route& old, DemandId id, double amount, bool is_reversed) {
                       Route route{id, std::llround(amount), old.path, old.backup};
                       if (!translate_paths(instance_.demands[id], is_reversed, route))
                         return false;
                       routes.push_back(std::move(route));
                       return true;
                     });
  }

  /// Does the same for a plan with two layers, and keeps each lightpath whose paths are still
  /// valid.
  std::int64_t translate(const LightpathSolution& old, LightpathSolution& kept) {
    for (Lightpath lightpath : old.lightpaths) {
      const std::vector<NodeId> ends = translation_.nodes({lightpath.from, lightpath.to}, false);
      if (ends.empty() || lightpath.count <= 0) continue;
      lightpath.from = ends[0];
      lightpath.to = ends[1];
      if (translate_paths({lightpath.from, lightpath.to}, false, lightpath))
        kept.lightpaths.push_back(std::move(lightpath));
    }
    return share_out(old.virtual_routes,
                     [&](const VirtualRoute& route, DemandId id, double amount, bool is_reversed) {
                       std::vector<NodeId> via = translation_.nodes(route.via, is_reversed);
                       const Demand& demand = instance_.demands[id];
                       if (via.empty() || via.front() != demand.from || via.back() != demand.to)
                         return false;
                       kept.virtual_routes.push_back({id, amount, std::move(via)});
                       return true;
                     });
  }

 private:
  /// Offers each old route to the demands that match its own, and then to any with its ends. `keep`
  /// gets the route, the demand, the amount and whether the ends are swapped, and returns whether
  /// it could use them. Returns the number of old routes of which nothing was used.
  template <class OldRoute, class Keep>
  std::int64_t share_out(const std::vector<OldRoute>& routes, const Keep& keep) const {
    constexpr double kNothing = RouteSharer::kNothing;
    PerDemand<double> missing;
    missing.reserve(instance_.demands.size());
    for (const Demand& demand : instance_.demands)
      missing.push_back(static_cast<double>(demand.amount));
    std::vector<double> used(routes.size());
    const auto give = [&](std::size_t i, DemandId id, double amount, bool is_reversed) {
      if (!keep(routes[i], id, amount, is_reversed)) return 0.0;
      used[i] += amount;
      missing[id] -= amount;
      return amount;
    };
    const std::vector<DemandMatch> matches = match_demands(old_.instance, instance_, translation_);
    RouteSharer(matches, routes).offer([&](std::size_t i, const DemandMatch& match, double amount) {
      return give(i, match.demand, amount, match.is_reversed);
    });

    // A start is only a hint, so the id and the rate may differ. One model may fill in a default
    // rate that the other lacks.
    std::multimap<std::pair<NodeId, NodeId>, DemandId> lacking;
    for (const DemandId id : missing.ids()) {
      const Demand& demand = instance_.demands[id];
      if (missing[id] > kNothing) lacking.emplace(std::minmax(demand.from, demand.to), id);
    }
    for (std::size_t i = 0; i < routes.size(); ++i) {
      const Demand& old_demand = old_.instance.demands[routes[i].demand];
      const std::optional<NodeId> from = translation_.node(old_demand.from);
      const std::optional<NodeId> to = translation_.node(old_demand.to);
      if (!from || !to) continue;
      const auto unused = [&] { return static_cast<double>(routes[i].amount) - used[i]; };
      for (auto [entry, end] = lacking.equal_range(std::minmax(*from, *to));
           entry != end && unused() > kNothing;) {
        const DemandId id = entry->second;
        give(i, id, std::min(unused(), missing[id]), instance_.demands[id].from != *from);
        entry = missing[id] > kNothing ? std::next(entry) : lacking.erase(entry);
      }
    }
    return std::ranges::count(used, 0);
  }

  /// Translates the paths of a route or a lightpath, and returns whether they suit the demand.
  template <class Paths>
  bool translate_paths(const Demand& demand, bool is_reversed, Paths& paths) {
    if (demand.protection_or(instance_.protection) == Protection::none) paths.backup.clear();
    paths.path = translation_.path(paths.path, is_reversed);
    paths.backup = translation_.path(paths.backup, is_reversed);
    return keeps_own_rules(instance_, rules_, demand, paths.path, paths.backup);
  }

  const Plan& old_;
  const Instance& instance_;
  Translation translation_;
  PathRules rules_;
};

bool has_same_model(const Instance& one, const Instance& other) {
  return one.model->name() == other.model->name() &&
         one.model->architecture() == other.model->architecture();
}

/// Returns whether the plan keeps every rule of its instance. Its cost may be wrong.
bool keeps_the_rules(const Plan& plan) {
  Violations violations;
  Diagnostics diagnostics;
  plan.instance.model->check(plan, violations, diagnostics);
  return std::ranges::all_of(violations, [](const Violation& violation) {
    return violation.rule == Rule::cost || violation.rule == Rule::bill;
  });
}

/// Returns the plan's two layers, if it has them and the instance has the same.
const LightpathSolution* two_layers_of(const Plan& plan, const Instance& instance) {
  const auto* solution = std::any_cast<LightpathSolution>(&plan.design.details);
  return solution != nullptr && !solution->virtual_routes.empty() &&
                 has_same_model(plan.instance, instance)
             ? solution
             : nullptr;
}

/// Tests whether the plan's `details` can serve as they are: the network and the demands are the
/// same, and the plan keeps every rule of the new instance. Its cost may differ there. The plan
/// borrows the new model for the check, since a copy of a large plan takes time.
bool is_valid_unchanged(Plan& plan, const Instance& instance) {
  Instance& old = plan.instance;
  if (!plan.design.details.has_value() || !has_same_model(old, instance) ||
      old.network != instance.network || old.demands != instance.demands)
    return false;
  auto own_model = std::exchange(old.model, instance.model);
  const Protection own_protection = std::exchange(old.protection, instance.protection);
  const bool is_valid = keeps_the_rules(plan);
  old.model = std::move(own_model);
  old.protection = own_protection;
  return is_valid;
}

}  // namespace

void read_start(const std::string& path, const Instance& instance, Settings& settings,
                Diagnostics& diagnostics) {
  Diagnostics about_the_old_scenario;
  auto [plan, faults] = read_plan(path, about_the_old_scenario);
  if (!faults.empty()) throw InputError(faults.front().detail);

  const LightpathSolution* layers = two_layers_of(plan, instance);
  if (is_valid_unchanged(plan, instance)) {
    if (layers == nullptr) settings.start = std::move(plan.design.routes);
    std::erase_if(settings.start, [](const Route& route) { return route.amount == 0; });
    settings.start_details = std::move(plan.design.details);
    return;
  }
  StartTranslator translator(plan, instance);
  const std::int64_t left_out =
      layers != nullptr && keeps_the_rules(plan)
          ? translator.translate(*layers,
                                 settings.start_details.emplace<lightpath::PartialSolution>())
          : translator.translate(settings.start);
  if (left_out == 0) return;
  diagnostics.warnings.push_back(
      fmt::format("{}: the search starts without {} of its {}, which this scenario's {} rule out",
                  path, grouped(left_out), counted(std::ssize(plan.design.routes), "route"),
                  has_same_model(plan.instance, instance)
                      ? "links, demands, pins or protection"
                      : "model, architecture, links, demands, pins or protection"));
}

}  // namespace wdmplan
