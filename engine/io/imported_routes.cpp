#include "engine/io/imported_routes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "engine/io/route_resolver.hpp"
#include "graph/diverse_search.hpp"

namespace wdmplan {
namespace {

using formats::Disjunction;
using EntryList = std::vector<std::size_t>;

/// Parts disjunctions into sets that are connected by shared members.
std::vector<std::vector<Disjunction>> overlapping_sets(const std::vector<Disjunction>& all) {
  std::multimap<std::size_t, std::size_t> by_entry;
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (const std::size_t entry : all[i].entries) by_entry.emplace(entry, i);
  }
  std::vector<std::vector<Disjunction>> sets;
  std::vector<bool> is_taken(all.size());
  for (std::size_t first = 0; first < all.size(); ++first) {
    if (is_taken[first]) continue;
    is_taken[first] = true;
    std::vector<std::size_t> found{first};
    for (std::size_t i = 0; i < found.size(); ++i) {
      for (const std::size_t entry : all[found[i]].entries) {
        while (const auto other = by_entry.extract(entry)) {
          if (!is_taken[other.mapped()]) found.push_back(other.mapped());
          is_taken[other.mapped()] = true;
        }
      }
    }
    std::ranges::sort(found);
    std::ranges::transform(found, std::back_inserter(sets.emplace_back()),
                           [&all](std::size_t i) { return all[i]; });
  }
  return sets;
}

/// Returns the one disjunction that implies all of a set.
Disjunction union_of(const std::vector<Disjunction>& set) {
  Disjunction whole{.name = set.front().name, .line = set.front().line};
  for (const Disjunction& one : set) {
    whole.is_by_node = whole.is_by_node || one.is_by_node;
    whole.is_by_risk = whole.is_by_risk || one.is_by_risk;
    whole.entries.insert(whole.entries.end(), one.entries.begin(), one.entries.end());
  }
  std::ranges::sort(whole.entries);
  whole.entries.erase(std::ranges::unique(whole.entries).begin(), whole.entries.end());
  return whole;
}

/// Tests whether the set already asks all that its union does.
bool implies_union(const std::vector<Disjunction>& set, const Disjunction& whole) {
  constexpr std::size_t kMostMembers = 100;  // Keeps the list of pairs small.
  if (set.size() == 1) return true;
  if (whole.entries.size() > kMostMembers) return false;
  std::set<std::pair<std::size_t, std::size_t>> pairs;
  for (const Disjunction& one : set) {
    if (one.is_by_node != whole.is_by_node || one.is_by_risk != whole.is_by_risk) continue;
    for (std::size_t i = 0; i < one.entries.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) pairs.emplace(one.entries[j], one.entries[i]);
    }
  }
  return pairs.size() == whole.entries.size() * (whole.entries.size() - 1) / 2;
}

Weights open_lengths(const Network& network, const Graph& graph) {
  Weights lengths = graph.lengths();
  for (const LinkId link : network.links.ids()) {
    if (network.links[link].max_fibers == 0) lengths[link] = kClosed;
  }
  return lengths;
}

class ImportedRoutes {
 public:
  ImportedRoutes(const formats::Matrix& matrix, const std::vector<NodeId>& nodes,
                 const Instance& instance)
      : matrix_(matrix),
        nodes_(nodes),
        instance_(instance),
        graph_(instance.network),
        search_(graph_, open_lengths(instance.network, graph_)) {}

  std::map<std::size_t, Demand> resolve(const NetworkNames& names, Diagnostics& diagnostics) && {
    std::vector<std::pair<const formats::RouteNames*, std::vector<Waypoint>>> wishes;
    RouteResolver resolver(instance_, graph_, names, omissions_);
    for (const formats::RouteNames& route : matrix_.routes) {
      if (!is_planned(route.entry)) continue;
      std::vector<Waypoint> waypoints = resolver.resolve(route, demand(route.entry));
      if (std::ranges::any_of(waypoints, &Waypoint::is_loose))
        wishes.emplace_back(&route, std::move(waypoints));
    }
    for (std::size_t entry = 0; entry < matrix_.services.size(); ++entry) {
      const std::string& group = matrix_.services[entry]->diverse;
      if (!group.empty() && is_planned(entry)) groups_[group].push_back(entry);
    }
    for (const std::vector<Disjunction>& set : overlapping_sets(planned_disjunctions()))
      form_groups(set);
    for (auto& [route, waypoints] : wishes) grant_wishes(*route, waypoints);
    omissions_.report(matrix_.file, diagnostics);
    return std::move(demands_);
  }

 private:
  [[nodiscard]] bool is_planned(std::size_t index) const {
    const formats::Matrix::Entry& entry = matrix_.entries[index];
    return entry.volume > 0 && nodes_[entry.from] != nodes_[entry.to];
  }

  Demand& demand(std::size_t entry) {
    return demands_.try_emplace(entry, demand_of_entry(matrix_, nodes_, entry)).first->second;
  }

  [[nodiscard]] std::vector<Disjunction> planned_disjunctions() const {
    std::vector<Disjunction> planned = matrix_.disjunctions;
    for (Disjunction& one : planned)
      std::erase_if(one.entries, [this](std::size_t entry) { return !is_planned(entry); });
    std::erase_if(planned, [](const Disjunction& one) { return one.entries.size() < 2; });
    return planned;
  }

  /// Tests whether the demands have working paths that keep their rules and are disjoint.
  bool can_route(const EntryList& entries, Protection diversity) {
    search_.start(diversity);
    return std::ranges::all_of(entries, [this](std::size_t entry) {
      Request request = request_for(demand(entry), instance_.protection);
      request.is_diverse = true;
      return search_.add(request, entry);
    });
  }

  /// A group has one kind. Without risk groups, paths that share no node share no risk either.
  [[nodiscard]] Protection kind_of(const Disjunction& disjunction) const {
    if (disjunction.is_by_risk && (!disjunction.is_by_node || graph_.risk_count() > 0))
      return Protection::srlg;
    return disjunction.is_by_node ? Protection::node : Protection::link;
  }

  /// Makes one group of overlapping disjunctions, as a demand can be in only one. If that asks more
  /// than the network allows, the first disjunctions are kept and those that overlap them are not.
  void form_groups(const std::vector<Disjunction>& set) {
    const Disjunction whole = union_of(set);
    if (implies_union(set, whole)) return form_group(whole);
    if (!can_route(whole.entries, kind_of(whole))) {
      for (const Disjunction& one : set) form_group(one);
      return;
    }
    omissions_.add("union", whole.line, [&] {
      return fmt::format(
          "a service can be in only one diverse group, so {} that overlap become the group {}, in "
          "which all {} are disjoint",
          counted(std::ssize(set), "disjointness constraint"), in_quotes(whole.name),
          counted(std::ssize(whole.entries), "service"));
    });
    form_group(whole);
  }

  void form_group(Disjunction disjunction) {
    EntryList& entries = disjunction.entries;
    const std::string first_group = demand(entries.front()).service->diverse;
    const auto is_in_first_group = [&](std::size_t entry) {
      return demand(entry).service->diverse == first_group;
    };
    if (!first_group.empty() && std::ranges::all_of(entries, is_in_first_group)) return;
    if (std::erase_if(entries, [this](std::size_t entry) {
          return !demand(entry).service->diverse.empty();
        }) > 0) {
      omissions_.add("second group", disjunction.line, [&] {
        return fmt::format(
            "dropped the disjointness constraint {} for the services that are in another, as a "
            "service can be in only one diverse group; they may share links",
            in_quotes(disjunction.name));
      });
    }
    if (entries.size() < 2) return;
    const Protection kind = kind_of(disjunction);
    if (disjunction.is_by_node && kind != Protection::node) {
      omissions_.add("kind", disjunction.line, [&] {
        return fmt::format(
            "the services of {} share no risk group, but may share nodes, as a diverse group has "
            "one kind; choose it in `groups`",
            in_quotes(disjunction.name));
      });
    }
    std::string name = disjunction.name;
    for (std::size_t n = groups_.size() + 1; groups_.contains(name); ++n)
      name = fmt::format("{}({})", disjunction.name, n);
    for (const std::size_t entry : entries) {
      Service& service = demand(entry).service.edit();
      service.diverse = name;
      service.diversity = kind;
    }
    groups_.emplace(std::move(name), std::move(entries));
  }

  /// Keeps all loose hops if that leaves a path for the demand and for its group. Otherwise it
  /// keeps them one by one, as far as that does.
  void grant_wishes(const formats::RouteNames& route, std::vector<Waypoint>& waypoints) {
    Service& service = demand(route.entry).service.edit();
    EntryList entries{route.entry};
    if (!service.diverse.empty() && can_route(groups_[service.diverse], service.diversity))
      entries = groups_[service.diverse];
    service.through.resize(waypoints.size());
    std::ranges::transform(waypoints, service.through.begin(), &Waypoint::node);
    if (can_route(entries, service.diversity)) return;
    for (Waypoint& waypoint : waypoints) {
      if (!std::exchange(waypoint.is_loose, false)) continue;
      service.through = strict_nodes(waypoints);
      if (can_route(entries, service.diversity)) continue;
      waypoint.is_loose = true;
      omissions_.add("wish", route.line, [&] {
        return fmt::format(
            "dropped the loose hop {}{}, as no path keeps both it and the service's other rules",
            in_quotes(instance_.network.nodes[waypoint.node].name),
            service.id.empty() ? "" : " of " + in_quotes(service.id));
      });
    }
    service.through = strict_nodes(waypoints);
  }

  const formats::Matrix& matrix_;
  const std::vector<NodeId>& nodes_;
  const Instance& instance_;
  Graph graph_;
  DiverseSearch search_;
  formats::Omissions omissions_;
  std::map<std::size_t, Demand> demands_;
  std::map<std::string, EntryList> groups_;
};

}  // namespace

Demand demand_of_entry(const formats::Matrix& matrix, const std::vector<NodeId>& nodes,
                       std::size_t entry) {
  Demand demand{nodes[matrix.entries[entry].from], nodes[matrix.entries[entry].to]};
  if (entry < matrix.services.size()) demand.service = matrix.services[entry];
  return demand;
}

std::map<std::size_t, Demand> resolve_routes(const formats::Matrix& matrix,
                                             const std::vector<NodeId>& nodes,
                                             const Instance& instance, const NetworkNames& names,
                                             Diagnostics& diagnostics) {
  if (matrix.routes.empty() && matrix.disjunctions.empty()) return {};
  return ImportedRoutes(matrix, nodes, instance).resolve(names, diagnostics);
}

}  // namespace wdmplan
