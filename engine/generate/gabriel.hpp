#pragma once

#include "graph/network.hpp"
#include "heuristics/anneal/random.hpp"

namespace wdmplan {

struct NetworkShape {
  std::size_t nodes = 2;  ///< At least 2.
  Km mean_length{100};
  /// Whether to add short links until no single node or link can split the network.
  bool is_biconnected = false;
};

/// Generates a Gabriel graph on random points in a square: two nodes are linked if no third lies in
/// the circle that has them as its diameter. Such graphs are planar and connected, with about two
/// links per node, and resemble real long-haul networks. Nodes are N1, N2, ... and links L1, L2,
/// ...
Network gabriel_network(const NetworkShape& shape, Random& random);

}  // namespace wdmplan
