#include "engine/io/start_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "engine/core/model.hpp"
#include "engine/io/plan_reader.hpp"
#include "engine/support/wording.hpp"
#include "engine/verify/path_rules.hpp"

namespace wdmplan {
namespace {

/// For each old node or link, the new one of the same name.
template <class Id, class Item>
IdVector<Id, std::optional<Id>> match_names(const IdVector<Id, Item>& old_items,
                                            const IdVector<Id, Item>& new_items) {
  std::unordered_map<std::string_view, Id> ids;
  for (const Id id : new_items.ids()) ids.emplace(new_items[id].name, id);
  IdVector<Id, std::optional<Id>> matches;
  for (const Item& item : old_items) {
    const auto found = ids.find(item.name);
    matches.push_back(found == ids.end() ? std::nullopt : std::optional(found->second));
  }
  return matches;
}

class RouteTranslator {
 public:
  RouteTranslator(const Instance& old, const Instance& instance)
      : old_(old),
        instance_(instance),
        nodes_(match_names(old.network.nodes, instance.network.nodes)),
        links_(match_names(old.network.links, instance.network.links)),
        rules_(instance.network) {
    for (const DemandId id : instance.demands.ids()) {
      const Demand& demand = instance.demands[id];
      demands_.emplace(std::minmax(demand.from, demand.to), id);
      missing_.push_back(demand.amount);
    }
  }

  /// Gives the route to the demands between its ends that can use it. False if there is none.
  bool translate(const Route& old_route, std::vector<Route>& routes) {
    const Demand& old_demand = old_.demands[old_route.demand];
    const std::optional<NodeId> from = nodes_[old_demand.from];
    const std::optional<NodeId> to = nodes_[old_demand.to];
    if (!from || !to) return false;
    Amount left = old_route.amount;
    for (auto [entry, end] = demands_.equal_range(std::minmax(*from, *to));
         entry != end && left > 0;) {
      const DemandId id = entry->second;
      const bool is_reversed = instance_.demands[id].from != *from;
      Route route{id, std::min(left, missing_[id]), translate(old_route.path, is_reversed)};
      if (instance_.protection != Protection::none)
        route.backup = translate(old_route.backup, is_reversed);
      if (route.amount > 0 && is_valid(route)) {
        left -= route.amount;
        missing_[id] -= route.amount;
        routes.push_back(std::move(route));
      }
      entry = missing_[id] == 0 ? demands_.erase(entry) : std::next(entry);
    }
    return left < old_route.amount;
  }

 private:
  /// Empty if a link is gone.
  [[nodiscard]] Path translate(const Path& old_path, bool is_reversed) const {
    Path path;
    for (const LinkId link : old_path) {
      if (!links_[link]) return {};
      path.push_back(*links_[link]);
    }
    if (is_reversed) std::ranges::reverse(path);
    return path;
  }

  bool is_valid(const Route& route) {
    const Demand& demand = instance_.demands[route.demand];
    const auto holds = [&](const Path& path, const Path& pin) {
      return (pin.empty() || path == pin) && !rules_.check_path(path, demand.from, demand.to);
    };
    if (!holds(route.path, demand.path)) return false;
    return instance_.protection == Protection::none ||
           (holds(route.backup, demand.backup) &&
            !rules_.check_disjoint(route.path, route.backup, demand.from, instance_.protection));
  }

  const Instance& old_;
  const Instance& instance_;
  PerNode<std::optional<NodeId>> nodes_;
  PerLink<std::optional<LinkId>> links_;
  PathRules rules_;
  std::multimap<std::pair<NodeId, NodeId>, DemandId> demands_;  ///< Those that still lack routes.
  PerDemand<Amount> missing_;
};

/// Whether a plan keeps every rule of another instance, whatever it costs there.
bool holds_as_it_stands(Plan plan, const Instance& instance) {
  const Instance& old = plan.instance;
  if (!plan.design.details.has_value() || old.model->name() != instance.model->name() ||
      old.model->architecture() != instance.model->architecture() ||
      old.network != instance.network || old.demands != instance.demands)
    return false;
  plan.instance = instance;
  Violations violations;
  Diagnostics diagnostics;
  instance.model->check(plan, violations, diagnostics);
  return std::ranges::all_of(violations, [](const Violation& violation) {
    return violation.rule == Rule::cost || violation.rule == Rule::bill;
  });
}

}  // namespace

void read_start(const std::string& path, const Instance& instance, Settings& settings,
                Diagnostics& diagnostics) {
  Diagnostics about_the_old_scenario;
  const auto [plan, faults] = read_plan(path, about_the_old_scenario);
  if (!faults.empty()) throw InputError(faults.front().detail);

  RouteTranslator translator(plan.instance, instance);
  std::vector<Route>& routes = settings.start;
  std::int64_t left_out = 0;
  for (const Route& route : plan.design.routes)
    left_out += translator.translate(route, routes) ? 0 : 1;
  if (holds_as_it_stands(plan, instance)) {
    settings.start_details = plan.design.details;
  } else if (left_out > 0) {
    diagnostics.warnings.push_back(fmt::format(
        "{}: the search starts without {} of its {}, which this scenario's links, demands, pins or "
        "protection rule out",
        path, grouped(left_out), counted(std::ssize(plan.design.routes), "route")));
  }
}

}  // namespace wdmplan
