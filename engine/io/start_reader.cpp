#include "engine/io/start_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "cost/models/lightpath/solution.hpp"
#include "engine/core/model.hpp"
#include "engine/io/plan_reader.hpp"
#include "engine/schema/record_keys.hpp"
#include "engine/schema/saved_names.hpp"
#include "engine/support/wording.hpp"
#include "engine/verify/path_rules.hpp"

namespace wdmplan {
namespace {

using lightpath::Lightpath;
using lightpath::LightpathSolution;
using lightpath::VirtualRoute;

/// Returns, for each old node or link, the new one of the same name.
template <class Id, class Item>
IdVector<Id, std::optional<Id>> match_names(const IdVector<Id, Item>& old_items,
                                            const IdVector<Id, Item>& new_items) {
  const SavedNames<Id> ids(new_items);
  IdVector<Id, std::optional<Id>> matches;
  for (const Item& item : old_items) matches.push_back(ids.find(item.name));
  return matches;
}

/// Turns the routes of an old plan into routes for the demands of a new instance.
class RouteTranslator {
 public:
  RouteTranslator(const Plan& old, const Instance& instance)
      : old_(old),
        instance_(instance),
        nodes_(match_names(old.instance.network.nodes, instance.network.nodes)),
        links_(match_names(old.instance.network.links, instance.network.links)),
        rules_(instance.network) {}

  /// Appends the new routes, and returns the number of old routes of which nothing could be used.
  std::int64_t translate(std::vector<Route>& routes) {
    return share_out(old_.design.routes,
                     [&](const Route& old, DemandId id, double amount, bool is_reversed) {
                       const Demand& demand = instance_.demands[id];
                       Route route{id, std::llround(amount), translate_path(old.path, is_reversed),
                                   translate_backup(old.backup, is_reversed)};
                       if (!is_valid(demand, route.path, route.backup)) return false;
                       routes.push_back(std::move(route));
                       return true;
                     });
  }

  /// Does the same for a plan with two layers, and keeps each lightpath whose paths are still
  /// valid.
  std::int64_t translate(const LightpathSolution& old, LightpathSolution& kept) {
    for (Lightpath lightpath : old.lightpaths) {
      if (!nodes_[lightpath.from] || !nodes_[lightpath.to]) continue;
      lightpath.from = *nodes_[lightpath.from];
      lightpath.to = *nodes_[lightpath.to];
      lightpath.path = translate_path(lightpath.path, false);
      lightpath.backup = translate_backup(lightpath.backup, false);
      if (lightpath.count > 0 &&
          is_valid({lightpath.from, lightpath.to}, lightpath.path, lightpath.backup))
        kept.lightpaths.push_back(std::move(lightpath));
    }
    return share_out(old.virtual_routes,
                     [&](const VirtualRoute& route, DemandId id, double amount, bool is_reversed) {
                       std::vector<NodeId> via;
                       for (const NodeId node : route.via) {
                         if (!nodes_[node]) return false;
                         via.push_back(*nodes_[node]);
                       }
                       if (is_reversed) std::ranges::reverse(via);
                       kept.virtual_routes.push_back({id, amount, std::move(via)});
                       return true;
                     });
  }

 private:
  enum class Match { ends_and_class, ends };

  /// Offers each old route to the new demands with its ends that still lack traffic. `keep` gets
  /// the route, the demand, the amount and whether the ends are swapped, and returns whether it
  /// could use them. Returns the number of old routes of which nothing was used.
  template <class OldRoute, class Keep>
  std::int64_t share_out(const std::vector<OldRoute>& routes, const Keep& keep) const {
    constexpr double kNothing = 1e-9;
    PerDemand<double> missing;
    for (const Demand& demand : instance_.demands)
      missing.push_back(static_cast<double>(demand.amount));
    std::vector<double> used(routes.size());
    // Each service class first takes its own routes. Any demand with the same ends may take the
    // rest, since the classes may differ only by a default that one of the models filled in.
    for (const Match by : {Match::ends_and_class, Match::ends}) {
      std::map<Demand, std::size_t, ServiceClassOrder> classes;
      const auto key_of = [&](NodeId one, NodeId other, const Demand& demand) {
        return std::tuple(
            std::min(one, other), std::max(one, other),
            by == Match::ends ? 0 : classes.try_emplace(demand, classes.size()).first->second);
      };
      std::multimap<std::tuple<NodeId, NodeId, std::size_t>, DemandId> lacking;
      for (const DemandId id : missing.ids()) {
        const Demand& demand = instance_.demands[id];
        if (missing[id] > kNothing) lacking.emplace(key_of(demand.from, demand.to, demand), id);
      }
      for (std::size_t i = 0; i < routes.size(); ++i) {
        const Demand& old_demand = old_.instance.demands[routes[i].demand];
        const std::optional<NodeId> from = nodes_[old_demand.from];
        const std::optional<NodeId> to = nodes_[old_demand.to];
        if (!from || !to) continue;
        const auto unused = [&] { return static_cast<double>(routes[i].amount) - used[i]; };
        for (auto [entry, end] = lacking.equal_range(key_of(*from, *to, old_demand));
             entry != end && unused() > kNothing;) {
          const DemandId id = entry->second;
          const double amount = std::min(unused(), missing[id]);
          if (keep(routes[i], id, amount, instance_.demands[id].from != *from)) {
            used[i] += amount;
            missing[id] -= amount;
          }
          entry = missing[id] > kNothing ? std::next(entry) : lacking.erase(entry);
        }
      }
    }
    return std::ranges::count(used, 0);
  }

  /// Returns the same path in the new network, or an empty one if a link is gone.
  [[nodiscard]] Path translate_path(const Path& old_path, bool is_reversed) const {
    Path path;
    for (const LinkId link : old_path) {
      if (!links_[link]) return {};
      path.push_back(*links_[link]);
    }
    if (is_reversed) std::ranges::reverse(path);
    return path;
  }
  [[nodiscard]] Path translate_backup(const Path& old_path, bool is_reversed) const {
    return instance_.protection == Protection::none ? Path()
                                                    : translate_path(old_path, is_reversed);
  }

  bool is_valid(const Demand& demand, const Path& working, const Path& backup) {
    const auto holds = [&](const Path& path, const Path& pin) {
      return (pin.empty() || path == pin) && !rules_.check_path(path, demand.from, demand.to);
    };
    if (!holds(working, demand.path)) return false;
    return instance_.protection == Protection::none ||
           (holds(backup, demand.backup) &&
            !rules_.check_disjoint(working, backup, demand.from, instance_.protection));
  }

  const Plan& old_;
  const Instance& instance_;
  PerNode<std::optional<NodeId>> nodes_;
  PerLink<std::optional<LinkId>> links_;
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

/// Returns the plan's two layers, if it has them, they are sound, and the instance has the same.
const LightpathSolution* two_layers_of(const Plan& plan, const Instance& instance) {
  const auto* solution = std::any_cast<LightpathSolution>(&plan.design.details);
  if (solution == nullptr || solution->virtual_routes.empty() ||
      !has_same_model(plan.instance, instance))
    return nullptr;
  return keeps_the_rules(plan) ? solution : nullptr;
}

/// Tests whether the plan's `details` can serve as they are: the network and the demands are the
/// same, and the plan keeps every rule of the new instance. Its cost may differ there.
bool is_valid_unchanged(Plan plan, const Instance& instance) {
  const Instance& old = plan.instance;
  if (!plan.design.details.has_value() || !has_same_model(old, instance) ||
      old.network != instance.network || old.demands != instance.demands)
    return false;
  plan.instance = instance;
  return keeps_the_rules(plan);
}

}  // namespace

void read_start(const std::string& path, const Instance& instance, Settings& settings,
                Diagnostics& diagnostics) {
  Diagnostics about_the_old_scenario;
  const auto [plan, faults] = read_plan(path, about_the_old_scenario);
  if (!faults.empty()) throw InputError(faults.front().detail);

  RouteTranslator translator(plan, instance);
  std::int64_t left_out = 0;
  if (const LightpathSolution* layers = two_layers_of(plan, instance)) {
    left_out =
        translator.translate(*layers, settings.start_details.emplace<lightpath::PartialSolution>());
  } else {
    left_out = translator.translate(settings.start);
  }
  if (is_valid_unchanged(plan, instance)) {
    settings.start_details = plan.design.details;
  } else if (left_out > 0) {
    diagnostics.warnings.push_back(
        fmt::format("{}: the search starts without {} of its {}, which this scenario's {} rule out",
                    path, grouped(left_out), counted(std::ssize(plan.design.routes), "route"),
                    has_same_model(plan.instance, instance)
                        ? "links, demands, pins or protection"
                        : "model, architecture, links, demands, pins or protection"));
  }
}

}  // namespace wdmplan
