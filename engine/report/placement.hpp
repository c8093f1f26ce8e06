#pragma once

#include "graph/network.hpp"

namespace wdmplan::report {

struct Pixel {
  double x = 0;
  double y = 0;
};

/// Where a network's nodes are drawn.
struct Placement {
  static constexpr double kWidth = 1000;

  double height = 0;
  PerNode<Pixel> nodes;

  /// Places the nodes by their coordinates if most have some, and otherwise so that distances on
  /// the page resemble those along the links. The same network always looks the same.
  static Placement of(const Network& network);
};

}  // namespace wdmplan::report
