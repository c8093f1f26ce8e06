#include "graph/connectivity.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <boost/graph/connected_components.hpp>
#include <map>

namespace wdmplan {

Connectivity analyse_connectivity(const Graph& graph) {
  // Boost's block decomposition expects a simple graph, so parallel links share one edge.
  struct Edge {
    std::size_t block = 0;
  };
  using Simple =
      boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property, Edge>;
  Simple simple(graph.node_count());
  std::map<std::pair<NodeId, NodeId>, Simple::edge_descriptor> edge_between;
  PerLink<Simple::edge_descriptor> edge_of;
  for (const LinkId link : graph.links()) {
    const NodeId a = std::min(graph.from(link), graph.to(link));
    const NodeId b = graph.opposite(link, a);
    const auto [entry, is_new] = edge_between.try_emplace({a, b});
    if (is_new) entry->second = add_edge(a.index(), b.index(), simple).first;
    edge_of.push_back(entry->second);
  }

  Connectivity result;
  result.piece.resize(graph.node_count());
  result.piece_count = boost::connected_components(simple, result.piece.data());

  std::vector<std::size_t> cut_vertices;
  const std::size_t block_count = boost::biconnected_components(simple, get(&Edge::block, simple),
                                                                std::back_inserter(cut_vertices))
                                      .first;
  std::ranges::sort(cut_vertices);
  for (const std::size_t vertex : cut_vertices) result.cut_nodes.emplace_back(vertex);

  std::vector<std::size_t> block_size(block_count);
  for (const LinkId link : graph.links()) {
    result.block.push_back(simple[edge_of[link]].block);
    ++block_size[result.block.back()];
  }
  for (const LinkId link : graph.links()) {
    if (block_size[result.block[link]] == 1) result.bridges.push_back(link);
  }
  return result;
}

}  // namespace wdmplan
