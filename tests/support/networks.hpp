#pragma once

#include <initializer_list>
#include <random>
#include <string>
#include <utility>

#include "graph/weight.hpp"

namespace wdmplan::testing {

/// Seeded draws that are the same in every standard library.
class Dice {
 public:
  explicit Dice(int seed) : engine_(seed) {}
  /// Both ends are included.
  int roll(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  template <class T>
  T pick(std::initializer_list<T> values) {
    return values.begin()[engine_() % values.size()];
  }

 private:
  std::mt19937 engine_;
};

inline void add_link(Network& network, int from, int to) {
  network.links.push_back(
      {std::string("L").append(std::to_string(network.links.size())), NodeId(from), NodeId(to)});
}

/// Nodes A, B, C, ... and links L0, L1, ...
inline Network make_network(int nodes, std::initializer_list<std::pair<int, int>> links) {
  Network network;
  for (int i = 0; i < nodes; ++i) network.nodes.push_back({{static_cast<char>('A' + i)}});
  for (const auto& [from, to] : links) add_link(network, from, to);
  return network;
}

inline Path make_path(std::initializer_list<int> links) {
  Path path;
  for (const int link : links) path.emplace_back(link);
  return path;
}

/// The shortest path from A to D, A-B-C-D, leaves no second path; A-B-F-D and A-E-C-D are a pair.
inline Network trap_network() {
  return make_network(6, {{0, 1}, {1, 2}, {2, 3}, {0, 4}, {4, 2}, {1, 5}, {5, 3}});
}

/// A multigraph with lengths and a few risk groups. With `ring`, its first links join all nodes in
/// a cycle; without, it may fall into pieces.
inline Network random_network(Dice& dice, int nodes, int links, bool ring = false) {
  Network network = make_network(nodes, {});
  for (int i = 0; i < links; ++i) {
    const bool on_ring = ring && i < nodes;
    const int from = on_ring ? i : dice.roll(0, nodes - 1);
    add_link(network, from, (from + (on_ring ? 1 : dice.roll(1, nodes - 1))) % nodes);
    network.links.back().length = Km(dice.roll(10, 900));
    for (const char* group : {"duct", "bridge", "rail"}) {
      if (dice.roll(0, 6) == 0) network.links.back().risk_groups.emplace_back(group);
    }
  }
  return network;
}

/// Small weights, so that ties are common, and a few closed links.
inline Weights random_weights(Dice& dice, const Network& network) {
  const int heaviest = dice.pick({1, 3, 40});
  Weights weights;
  for (std::size_t i = 0; i < network.links.size(); ++i) {
    weights.push_back(dice.roll(0, 11) == 0 ? kClosed : dice.roll(1, heaviest));
  }
  return weights;
}

}  // namespace wdmplan::testing
