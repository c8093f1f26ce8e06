// Generates rounded cut-set inequalities for the lower bound and the integer program. A cut is the
// set of links that leave a set of nodes. The traffic that must cross it, rounded up to whole
// units, gives the least number of lit links, fibers and modules on it.

#include "heuristics/bound/cuts.hpp"

#include <algorithm>
#include <set>

#include "graph/node_sets.hpp"
#include "graph/shortest_path.hpp"

namespace wdmplan::step_cost {
namespace {

using NodeSet = std::vector<NodeId>;  // Sorted.

/// Turns node sets into cuts, skipping duplicates and cuts that no traffic crosses.
class CutMaker {
 public:
  explicit CutMaker(const Problem& problem)
      : problem_(problem),
        partners_(problem.graph().node_count()),
        is_inside_(problem.graph().node_count()) {
    for (const DemandId id : problem.demands().ids()) {
      const Demand& demand = problem.demands()[id];
      const std::int64_t paths = demand.amount > 0 && problem.is_protected(id) ? 2 : 1;
      partners_[demand.from].push_back({demand.to, paths * demand.amount, paths});
      partners_[demand.to].push_back({demand.from, paths * demand.amount, paths});
    }
  }

  /// Returns the number of nodes, links and demands examined so far.
  [[nodiscard]] std::size_t effort() const { return effort_; }
  std::vector<Cut> finish() && { return std::move(cuts_); }

  /// Adds the cut between `nodes` and the rest of the network.
  void add(const NodeSet& nodes) {
    Cut cut;
    std::int64_t paths = 1;  // The two paths of a protected wavelength cross on different links.
    for (const NodeId node : nodes) is_inside_[node] = 1;
    for (const NodeId node : nodes) {
      for (const Arc arc : problem_.graph().arcs(node)) {
        if (is_inside_[arc.head] == 0) cut.links.push_back(arc.link);
      }
      for (const Partner& partner : partners_[node]) {
        if (is_inside_[partner.node] != 0) continue;
        cut.load += partner.load;
        paths = std::max(paths, partner.paths);
      }
      effort_ += 1 + partners_[node].size() + problem_.graph().arcs(node).size();
    }
    for (const NodeId node : nodes) is_inside_[node] = 0;
    std::ranges::sort(cut.links);
    if (cut.load == 0 || !known_.insert(cut.links).second) return;

    cut.least = {paths, std::max(paths, problem_.fibers(cut.load)),
                 std::max(paths, least_modules(cut.load))};
    cuts_.push_back(std::move(cut));
  }

 private:
  /// The other end of a demand.
  struct Partner {
    NodeId node;
    Amount load;  ///< On all its paths together.
    std::int64_t paths;
  };

  [[nodiscard]] std::int64_t least_modules(Amount load) const {
    const Amount size = std::min(problem_.catalog().module_size, problem_.catalog().wavelengths);
    return (load + size - 1) / size;
  }

  const Problem& problem_;
  PerNode<std::vector<Partner>> partners_;
  PerNode<char> is_inside_;
  std::set<std::vector<LinkId>> known_;
  std::vector<Cut> cuts_;
  std::size_t effort_ = 0;
};

/// Returns every set that extends one of `sets` by an adjacent node, or none if there are more than
/// `most`.
std::set<NodeSet> grow(const Graph& graph, const std::set<NodeSet>& sets, std::size_t most) {
  std::set<NodeSet> larger;
  for (const NodeSet& nodes : sets) {
    for (const NodeId node : nodes) {
      for (const Arc arc : graph.arcs(node)) {
        if (std::ranges::binary_search(nodes, arc.head)) continue;
        NodeSet next = nodes;
        next.insert(std::ranges::upper_bound(next, arc.head), arc.head);
        larger.insert(std::move(next));
        if (larger.size() > most) return {};
      }
    }
  }
  return larger;
}

/// Returns the nodes that are fewer hops from `here` than from `there`.
NodeSet nearer_nodes(const Graph& graph, NodeId here, NodeId there) {
  const Weights hops(graph.link_count(), 1);
  PathFinder near(graph);
  PathFinder far(graph);
  near.start(here);
  far.start(there);
  NodeSet nodes;
  for (const NodeId node : graph.nodes()) {
    if (near.reach(node, hops) < far.reach(node, hops)) nodes.push_back(node);
  }
  return nodes;
}

}  // namespace

std::vector<Cut> find_cuts(const Problem& problem) {
  constexpr std::size_t kEffort = 2'000'000;
  constexpr std::size_t kSetsOfOneSize = 400;
  constexpr std::size_t kLinksToBisect = 200;
  const Graph& graph = problem.graph();
  CutMaker maker(problem);

  std::set<NodeSet> sets;
  for (const NodeId node : graph.nodes()) sets.insert({node});
  for (std::size_t size = 1; 2 * size <= graph.node_count() && maker.effort() < kEffort; ++size) {
    for (const NodeSet& nodes : sets) maker.add(nodes);
    sets = grow(graph, sets, kSetsOfOneSize);
  }
  if (graph.link_count() <= kLinksToBisect) {
    for (const LinkId link : graph.links()) {
      maker.add(nearer_nodes(graph, graph.from(link), graph.to(link)));
      maker.add(nearer_nodes(graph, graph.to(link), graph.from(link)));
    }
  }
  return std::move(maker).finish();
}

std::size_t least_forest_size(const Problem& problem) {
  NodeSets groups(problem.graph().node_count());
  std::size_t size = 0;
  for (const Demand& demand : problem.demands()) {
    if (demand.amount > 0 && groups.join(demand.from, demand.to)) ++size;
  }
  return size;
}

}  // namespace wdmplan::step_cost
