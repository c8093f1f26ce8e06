#include "engine/generate/gabriel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/polygon/point_data.hpp>
#include <boost/polygon/voronoi.hpp>
#include <cmath>
#include <set>

#include "graph/connectivity.hpp"

namespace wdmplan {
namespace {

// Points lie on a fine grid, so that every geometric test is exact.
constexpr int kGrid = 1 << 24;
using Point = boost::polygon::point_data<int>;
using Points = PerNode<Point>;
using Pair = std::pair<NodeId, NodeId>;

/// Returns the dot product of the vectors from `corner` to `a` and to `b`.
std::int64_t dot(const Point& corner, const Point& a, const Point& b) {
  return std::int64_t{a.x() - corner.x()} * (b.x() - corner.x()) +
         std::int64_t{a.y() - corner.y()} * (b.y() - corner.y());
}

double distance(const Points& points, Pair pair) {
  const Point end = points[pair.second];
  return std::sqrt(static_cast<double>(dot(points[pair.first], end, end)));
}

Points scatter(std::size_t count, Random& random) {
  Points points;
  for (std::set<Point> taken; points.size() < count;) {
    const auto x = static_cast<int>(random.below(kGrid));
    const auto y = static_cast<int>(random.below(kGrid));
    if (taken.emplace(x, y).second) points.emplace_back(x, y);
  }
  return points;
}

/// Returns each point's neighbours in the Delaunay triangulation, a supergraph of the Gabriel
/// graph.
PerNode<std::set<NodeId>> triangulate(const Points& points) {
  boost::polygon::voronoi_diagram<double> diagram;
  boost::polygon::construct_voronoi(points.begin(), points.end(), &diagram);
  PerNode<std::set<NodeId>> neighbours(points.size());
  for (const auto& edge : diagram.edges()) {
    neighbours[NodeId(edge.cell()->source_index())].emplace(edge.twin()->cell()->source_index());
  }
  return neighbours;
}

void add_link(Network& network, Pair ends) {
  network.links.push_back({fmt::format("L{}", network.links.size() + 1), ends.first, ends.second});
}

bool share_a_cycle(const Graph& graph, const Connectivity& connectivity, Pair pair) {
  for (const Arc one : graph.arcs(pair.first)) {
    for (const Arc other : graph.arcs(pair.second)) {
      if (connectivity.block[one.link] == connectivity.block[other.link]) return true;
    }
  }
  return false;
}

/// Makes the network biconnected: adds each `spare` link that closes a cycle around a cut node,
/// shortest first.
void biconnect(Network& network, const Points& points, std::vector<Pair> spare) {
  std::ranges::stable_sort(spare, {}, [&](Pair pair) { return distance(points, pair); });
  for (auto next = spare.begin(); next != spare.end();) {
    const Graph graph(network);
    const Connectivity connectivity = analyse_connectivity(graph);
    next = std::find_if_not(next, spare.end(),
                            [&](Pair pair) { return share_a_cycle(graph, connectivity, pair); });
    if (next != spare.end()) add_link(network, *next++);
  }
}

/// Sets the links' lengths, and gives the nodes coordinates around 0 N, 0 E for maps.
void measure(Network& network, const Points& points, Km mean_length) {
  double sum = 0;
  for (const Link& link : network.links) sum += distance(points, {link.from, link.to});
  const double km_per_cell = mean_length.value() * static_cast<double>(network.links.size()) / sum;
  for (Link& link : network.links) {
    link.length =
        Km(std::max(1.0, std::round(distance(points, {link.from, link.to}) * km_per_cell)));
  }

  constexpr double kKmPerDegree = 111.2;
  constexpr double kWidestDegrees = 150;
  const double degrees_per_cell = std::min(km_per_cell / kKmPerDegree, kWidestDegrees / kGrid);
  const auto degrees = [&](int cell) { return (cell - kGrid / 2.0) * degrees_per_cell; };
  for (const NodeId node : points.ids()) {
    network.nodes[node].position = {degrees(points[node].x()), degrees(points[node].y())};
  }
}

}  // namespace

Network gabriel_network(const NetworkShape& shape, Random& random) {
  const Points points = scatter(shape.nodes, random);
  const PerNode<std::set<NodeId>> neighbours = triangulate(points);

  Network network;
  std::vector<Pair> spare;
  for (const NodeId a : points.ids()) {
    network.nodes.push_back({fmt::format("N{}", a.index() + 1)});
    for (const NodeId b : neighbours[a]) {
      if (b < a) continue;
      // Only common Delaunay neighbours need testing: if any point lies in the circle, one of them
      // does.
      const auto is_inside = [&](NodeId c) { return dot(points[c], points[a], points[b]) < 0; };
      if (std::ranges::any_of(neighbours[a], is_inside)) {
        spare.emplace_back(a, b);
      } else {
        add_link(network, {a, b});
      }
    }
  }
  if (shape.is_biconnected) biconnect(network, points, std::move(spare));
  measure(network, points, shape.mean_length);
  return network;
}

}  // namespace wdmplan
