#include "graph/network.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace wdmplan {

Km great_circle(Position a, Position b) {
  constexpr double kEarthRadius = 6371;
  constexpr double kRadian = std::numbers::pi / 180;
  const double north = std::sin((b.lat - a.lat) * kRadian / 2);
  const double east = std::sin((b.lon - a.lon) * kRadian / 2);
  const double haversine =
      north * north + std::cos(a.lat * kRadian) * std::cos(b.lat * kRadian) * east * east;
  return Km(2 * kEarthRadius * std::asin(std::min(1.0, std::sqrt(haversine))));
}

std::optional<Km> length_of(const Link& link, const PerNode<Node>& nodes) {
  const std::optional<Position>& from = nodes[link.from].position;
  const std::optional<Position>& to = nodes[link.to].position;
  return link.length || !from || !to ? link.length : great_circle(*from, *to);
}

}  // namespace wdmplan
