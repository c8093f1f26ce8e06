#include "engine/io/start_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>

#include "engine/core/model.hpp"
#include "engine/io/plan_reader.hpp"
#include "engine/schema/record_keys.hpp"
#include "engine/support/wording.hpp"
#include "engine/verify/path_rules.hpp"

namespace wdmplan {
namespace {

/// Returns, for each old node or link, the new one of the same name.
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

/// Turns the routes of an old plan into routes for the demands of a new instance.
class RouteTranslator {
 public:
  RouteTranslator(const Plan& old, const Instance& instance)
      : old_(old),
        instance_(instance),
        nodes_(match_names(old.instance.network.nodes, instance.network.nodes)),
        links_(match_names(old.instance.network.links, instance.network.links)),
        rules_(instance.network) {
    for (const Demand& demand : instance.demands) missing_.push_back(demand.amount);
    for (const Route& route : old.design.routes) unused_.push_back(route.amount);
  }

  /// Appends the new routes, and returns the number of old routes of which nothing could be used.
  std::int64_t translate(std::vector<Route>& routes) && {
    // Each service class first takes its own routes. Any demand with the same ends may take the
    // rest, since the classes may differ only by a default that one of the models filled in.
    match(Match::ends_and_class, routes);
    match(Match::ends, routes);
    std::int64_t left_out = 0;
    for (std::size_t i = 0; i < unused_.size(); ++i)
      left_out += unused_[i] == old_.design.routes[i].amount ? 1 : 0;
    return left_out;
  }

 private:
  enum class Match { ends_and_class, ends };

  /// Gives what is unused of each old route to the matching demands for which it is valid.
  void match(Match by, std::vector<Route>& routes) {
    std::map<Demand, std::size_t, ServiceClassOrder> classes;
    const auto key_of = [&](NodeId one, NodeId other, const Demand& demand) {
      return std::tuple(
          std::min(one, other), std::max(one, other),
          by == Match::ends ? 0 : classes.try_emplace(demand, classes.size()).first->second);
    };
    std::multimap<std::tuple<NodeId, NodeId, std::size_t>, DemandId> lacking;
    for (const DemandId id : missing_.ids()) {
      const Demand& demand = instance_.demands[id];
      if (missing_[id] > 0) lacking.emplace(key_of(demand.from, demand.to, demand), id);
    }
    for (std::size_t i = 0; i < unused_.size(); ++i) {
      const Route& old_route = old_.design.routes[i];
      const Demand& old_demand = old_.instance.demands[old_route.demand];
      const std::optional<NodeId> from = nodes_[old_demand.from];
      const std::optional<NodeId> to = nodes_[old_demand.to];
      if (!from || !to || unused_[i] <= 0) continue;
      for (auto [entry, end] = lacking.equal_range(key_of(*from, *to, old_demand));
           entry != end && unused_[i] > 0;) {
        const DemandId id = entry->second;
        const bool is_reversed = instance_.demands[id].from != *from;
        Route route{id, std::min(unused_[i], missing_[id]),
                    translate_path(old_route.path, is_reversed)};
        if (instance_.protection != Protection::none)
          route.backup = translate_path(old_route.backup, is_reversed);
        if (is_valid(route)) {
          unused_[i] -= route.amount;
          missing_[id] -= route.amount;
          routes.push_back(std::move(route));
        }
        entry = missing_[id] == 0 ? lacking.erase(entry) : std::next(entry);
      }
    }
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

  const Plan& old_;
  const Instance& instance_;
  PerNode<std::optional<NodeId>> nodes_;
  PerLink<std::optional<LinkId>> links_;
  PathRules rules_;
  PerDemand<Amount> missing_;   ///< What each new demand still lacks.
  std::vector<Amount> unused_;  ///< What is left of each old route.
};

/// Tests whether the plan's `details` can serve as they are: the network and the demands are the
/// same, and the plan keeps every rule of the new instance. Its cost may differ there.
bool is_valid_unchanged(Plan plan, const Instance& instance) {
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

  const std::int64_t left_out = RouteTranslator(plan, instance).translate(settings.start);
  if (is_valid_unchanged(plan, instance)) {
    settings.start_details = plan.design.details;
  } else if (left_out > 0) {
    diagnostics.warnings.push_back(fmt::format(
        "{}: the search starts without {} of its {}, which this scenario's links, demands, pins or "
        "protection rule out",
        path, grouped(left_out), counted(std::ssize(plan.design.routes), "route")));
  }
}

}  // namespace wdmplan
