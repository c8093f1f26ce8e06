#include "engine/report/placement.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "graph/shortest_path.hpp"
#include "heuristics/anneal/random.hpp"

namespace wdmplan::report {
namespace {

using Pixels = PerNode<Pixel>;

/// Projects the nodes' coordinates. A node without any goes among its neighbours, a little to one
/// side.
Pixels by_coordinates(const Network& network, const Graph& graph) {
  Pixels at(network.nodes.size());
  std::vector<NodeId> loose;
  double count = 0;
  Pixel centre;
  for (const NodeId node : at.ids()) {
    const std::optional<Position>& position = network.nodes[node].position;
    if (!position) {
      loose.push_back(node);
      continue;
    }
    at[node] = {position->lon, -position->lat};
    ++count;
    centre = {centre.x + (at[node].x - centre.x) / count,
              centre.y + (at[node].y - centre.y) / count};
  }
  double spread = 0;
  for (const NodeId node : at.ids())
    spread += network.nodes[node].position
                  ? std::hypot(at[node].x - centre.x, at[node].y - centre.y) / count
                  : 0;
  for (const NodeId node : loose) at[node] = centre;
  for (int round = 0; round < 30; ++round) {
    for (const NodeId node : loose) {
      const double angle = 2.4 * static_cast<double>(node.index());
      const double aside = 0.5 * spread / std::sqrt(count);
      Pixel sum{aside * std::cos(angle), aside * std::sin(angle)};
      for (const auto& arc : graph.arcs(node)) {
        const Pixel other = at[graph.opposite(arc.link, node)];
        sum = {sum.x + other.x, sum.y + other.y};
      }
      const auto degree = static_cast<double>(graph.arcs(node).size());
      at[node] = degree > 0 ? Pixel{sum.x / degree, sum.y / degree}
                            : Pixel{centre.x + sum.x, centre.y + sum.y};
    }
  }
  for (Pixel& pixel : at) pixel.x *= std::max(std::cos(centre.y * std::numbers::pi / 180), 0.2);
  return at;
}

struct Spring {
  NodeId one;
  NodeId other;
  double length;
};

/// Returns the target distances: along each link, and from some pivot nodes to all others. An
/// average link has the length 1.
std::vector<Spring> springs_of(const Network& network, const Graph& graph, Random& random) {
  constexpr double kUnit = 1000;
  constexpr std::size_t kMostSprings = 300'000;
  double mean = 0;
  for (const Link& link : network.links)
    mean += link.length.value_or(Km()).value() / static_cast<double>(network.links.size());
  std::vector<Spring> springs;
  Weights weights;
  for (const Link& link : network.links) {
    const double length =
        link.length && mean > 0 ? std::clamp(link.length->value() / mean, 0.4, 2.5) : 1;
    springs.push_back({link.from, link.to, length});
    weights.push_back(std::llround(kUnit * length));
  }
  std::vector<NodeId> pivots;
  for (const NodeId node : graph.nodes()) pivots.push_back(node);
  random.shuffle(pivots);
  pivots.resize(std::min(pivots.size(), std::max<std::size_t>(kMostSprings / pivots.size(), 10)));
  const double between_pieces = std::sqrt(static_cast<double>(graph.node_count()));
  PathFinder paths(graph);
  for (const NodeId pivot : pivots) {
    paths.start(pivot);
    for (const NodeId node : graph.nodes()) {
      const Weight weight = paths.reach(node, weights);
      if (node != pivot)
        springs.push_back(
            {pivot, node, weight < kClosed ? static_cast<double>(weight) / kUnit : between_pieces});
    }
  }
  return springs;
}

/// Places the nodes by stochastic gradient descent on the stress, one spring at a time (Zheng,
/// Pawar and Goodman, 2019).
Pixels by_distances(const Network& network, const Graph& graph) {
  constexpr int kRounds = 30;
  Random random(1);
  std::vector<Spring> springs = springs_of(network, graph, random);
  double longest = 1;
  for (const Spring& spring : springs) longest = std::max(longest, spring.length);
  Pixels at(network.nodes.size());
  for (Pixel& pixel : at) pixel = {random.uniform(), random.uniform()};
  for (int round = 0; round < kRounds; ++round) {
    const double rate =
        longest * longest * std::pow(0.02 / (longest * longest), round / (kRounds - 1.0));
    random.shuffle(springs);
    for (const auto& [one, other, length] : springs) {
      const Pixel gap{at[one].x - at[other].x, at[one].y - at[other].y};
      const double distance = std::sqrt(gap.x * gap.x + gap.y * gap.y) + 1e-9;
      const double pull =
          std::min(rate / (length * length), 1.0) * (distance - length) / (2 * distance);
      at[one] = {at[one].x - pull * gap.x, at[one].y - pull * gap.y};
      at[other] = {at[other].x + pull * gap.x, at[other].y + pull * gap.y};
    }
  }
  return at;
}

/// Rotates the drawing so that its longest axis is horizontal.
void lay_flat(Pixels& at) {
  const auto count = static_cast<double>(at.size());
  Pixel centre;
  for (const Pixel& pixel : at) centre = {centre.x + pixel.x / count, centre.y + pixel.y / count};
  double along = 0;
  double across = 0;
  for (const Pixel& pixel : at) {
    const Pixel arm{pixel.x - centre.x, pixel.y - centre.y};
    along += arm.x * arm.x - arm.y * arm.y;
    across += 2 * arm.x * arm.y;
  }
  const double tilt = std::atan2(across, along) / 2;
  for (Pixel& pixel : at)
    pixel = {pixel.x * std::cos(tilt) + pixel.y * std::sin(tilt),
             pixel.y * std::cos(tilt) - pixel.x * std::sin(tilt)};
}

Placement fitted(Pixels at) {
  constexpr Pixel kMargin{70, 45};
  constexpr double kTallest = 720;
  const auto [left, right] = std::ranges::minmax(at, {}, &Pixel::x);
  const auto [top, bottom] = std::ranges::minmax(at, {}, &Pixel::y);
  const double scale = std::min((Placement::kWidth - 2 * kMargin.x) / (right.x - left.x + 1e-9),
                                (kTallest - 2 * kMargin.y) / (bottom.y - top.y + 1e-9));
  const double height = std::max(std::round(scale * (bottom.y - top.y) + 2 * kMargin.y), 300.0);
  for (Pixel& pixel : at) {
    pixel = {Placement::kWidth / 2 + scale * (pixel.x - (left.x + right.x) / 2),
             height / 2 + scale * (pixel.y - (top.y + bottom.y) / 2)};
  }
  return {height, std::move(at)};
}

}  // namespace

Placement Placement::of(const Network& network) {
  const Graph graph(network);
  const auto placed = std::ranges::count_if(
      network.nodes, [](const Node& node) { return node.position.has_value(); });
  if (2 * placed > std::ssize(network.nodes)) return fitted(by_coordinates(network, graph));
  Pixels at = by_distances(network, graph);
  lay_flat(at);
  return fitted(std::move(at));
}

}  // namespace wdmplan::report
