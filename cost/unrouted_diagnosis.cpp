#include "cost/unrouted_diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace wdmplan {
namespace {

const char* disjointness(Protection protection) {
  if (protection == Protection::node) return "node-disjoint";
  return protection == Protection::srlg ? "risk-disjoint" : "link-disjoint";
}

/// Limits the work of a diagnosis: the number of path searches times the number of links.
constexpr std::size_t kLinksToSearch = 500'000;

/// Returns the weight of an unusable link, which is more than that of any number of full ones.
Weight unusable_weight(std::size_t link_count) {
  return static_cast<Weight>((link_count + 2) * (link_count + 2));
}

/// Returns weights under which a shortest path crosses as few unusable links as possible, and then
/// as few full ones.
Weights weigh_full_links(const Network& network, const PerLink<Amount>& room) {
  Weights weights;
  for (const LinkId link : room.ids()) {
    if (room[link] == kUnusableLink || network.links[link].max_fibers == 0) {
      weights.push_back(unusable_weight(room.size()));
    } else {
      weights.push_back(room[link] > 0 ? 1 : std::ssize(room) + 2);
    }
  }
  return weights;
}

}  // namespace

UnroutedDiagnosis::UnroutedDiagnosis(const Network& network, const Graph& graph,
                                     const PerLink<Amount>& room, Shortage shortage)
    : network_(network),
      graph_(graph),
      shortage_(shortage),
      connectivity_(analyse_connectivity(graph)),
      finder_(graph),
      weights_(weigh_full_links(network, room)),
      forest_(graph, weights_),
      searches_left_(kLinksToSearch / (graph.link_count() + 1)) {}

std::string UnroutedDiagnosis::explain(const Request& request) {
  const std::string ends =
      fmt::format("{} and {}", network_.nodes[request.from].name, network_.nodes[request.to].name);
  if (connectivity_.piece[request.from] != connectivity_.piece[request.to]) {
    return fmt::format("no path joins {}: they lie in different pieces of the network", ends);
  }
  Connection best{forest_.path(request.from, request.to)};
  if (request.is_protected()) {
    if (const std::optional<std::string> failure = single_point_of_failure(request, best.path)) {
      return fmt::format("no {} backup: every path between {} crosses {}",
                         disjointness(request.protection), ends, *failure);
    }
  }

  const bool is_pinned = request.pin_count() > 0;
  const bool searches =
      searches_left_ > 0 || is_pinned || request.is_constrained() || full_links(best).empty();
  if (searches_left_ > 0) --searches_left_;
  if (searches &&
      finder_.cheapest(request, weights_, best.path, best.backup,
                       {.effort = searches_left_ > 0 ? Effort() : Effort::least()}) == kClosed) {
    if (request.is_constrained())
      return fmt::format("no route between {} that keeps its rules was found", ends);
    if (is_pinned) {
      return fmt::format("the pinned path leaves no {} second path between {}",
                         disjointness(request.protection), ends);
    }
    return fmt::format("no risk-disjoint pair of paths between {} {}", ends,
                       finder_.was_exact() ? "exists" : "was found within the search's limit");
  }
  const std::string full = full_links(best);
  if (!full.empty()) {
    const bool is_pin_free = !request.pinned_path.empty() && heaviest_link({best.path}) == 1;
    return fmt::format("{}{} between {}: {}", shortage_on(best).lack,
                       is_pin_free ? " for a backup" : "", ends, full);
  }
  if (request.is_diverse) {
    return fmt::format(
        "`diverse`: no path between {} was found that has room and is disjoint from its group's",
        ends);
  }
  if (!request.may_split) {
    return fmt::format(
        "`split` is false, and no route between {} was found with room for all of it", ends);
  }
  if (!request.is_protected())
    return fmt::format("no room was found between {}; more time may find some", ends);
  return fmt::format(
      "no backup was found between {}, though a {} pair exists; allow more time, and use "
      "`solve.disjoint: suurballe` in place of `two-step`",
      ends, disjointness(request.protection));
}

/// Names a bridge, cut node or risk group whose failure separates the demand's ends, if there is
/// one. It would lie on every path between them, so checking one path is enough.
std::optional<std::string> UnroutedDiagnosis::single_point_of_failure(const Request& request,
                                                                      const Path& path) {
  for (const LinkId link : path) {
    if (std::ranges::binary_search(connectivity_.bridges, link)) {
      return "the bridge " + network_.links[link].name;
    }
  }
  if (request.protection == Protection::node) {
    NodeId node = request.from;
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
      node = graph_.opposite(path[i], node);
      if (connectivity_.block[path[i]] != connectivity_.block[path[i + 1]]) {
        return "the cut node " + network_.nodes[node].name;
      }
    }
  }
  if (request.protection == Protection::srlg) {
    for (const LinkId link : path) {
      for (const RiskId risk : graph_.risks(link)) {
        if (separates(risk, request)) return "the risk group " + graph_.name(risk);
      }
    }
  }
  return std::nullopt;
}

/// Returns whether the failure of a risk group disconnects the demand's ends.
bool UnroutedDiagnosis::separates(RiskId risk, const Request& request) {
  const auto [entry, is_new] = components_without_.try_emplace(risk);
  std::optional<NodeSets>& components = entry->second;
  if (is_new) {
    components.emplace(graph_.node_count());
    std::size_t count = graph_.node_count();
    for (const LinkId link : graph_.links()) {
      if (std::ranges::count(graph_.risks(link), risk) == 0 &&
          components->join(graph_.from(link), graph_.to(link)))
        --count;
    }
    if (count == connectivity_.piece_count) components.reset();
  }
  return components && !components->are_joined(request.from, request.to);
}

Weight UnroutedDiagnosis::heaviest_link(const Connection& connection) const {
  Weight heaviest = 1;
  for_each_link(connection, [&](LinkId link) { heaviest = std::max(heaviest, weights_[link]); });
  return heaviest;
}

Shortage UnroutedDiagnosis::shortage_on(const Connection& connection) const {
  const bool is_unusable = heaviest_link(connection) == unusable_weight(weights_.size());
  return is_unusable ? Shortage{"no usable route", "unusable"} : shortage_;
}

/// Returns a phrase that names the connection's unusable links, or else its full ones. It is empty
/// if there are none.
std::string UnroutedDiagnosis::full_links(const Connection& connection) const {
  const Weight heaviest = heaviest_link(connection);
  if (heaviest == 1) return {};
  std::string names;
  int count = 0;
  for_each_link(connection, [&](LinkId link) {
    if (weights_[link] != heaviest) return;
    names += (count++ > 0 ? ", " : "") + network_.links[link].name;
    if (network_.links[link].max_fibers == 0) names += " (`max_fibers` is 0)";
  });
  const std::string_view state = shortage_on(connection).state;
  if (count == 1) return fmt::format("link {} is {}", names, state);
  return fmt::format("links {} are {}", names, state);
}

std::vector<Unrouted> list_untried(const PerDemand<Amount>& missing) {
  std::vector<Unrouted> unrouted;
  for (const DemandId id : missing.ids()) {
    if (missing[id] > 0)
      unrouted.push_back(
          {id, missing[id], "the run was stopped before its first plan was finished"});
  }
  return unrouted;
}

std::vector<Unrouted> explain_unrouted(const ProblemBase& problem, const PerDemand<Amount>& missing,
                                       const PerLink<Amount>& room, Shortage shortage) {
  std::optional<UnroutedDiagnosis> diagnosis;
  std::vector<Unrouted> unrouted;
  for (const DemandId id : missing.ids()) {
    if (missing[id] == 0) continue;
    if (!diagnosis) diagnosis.emplace(problem.network(), problem.graph(), room, shortage);
    unrouted.push_back({id, missing[id], diagnosis->explain(problem.request(id))});
  }
  return unrouted;
}

}  // namespace wdmplan
