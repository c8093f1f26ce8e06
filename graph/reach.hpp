#pragma once

#include "graph/connection.hpp"

namespace wdmplan {

/// Each link's length in micrometres, so that sums of decimal lengths are exact.
Weights lengths_of(const Network& network);

/// A limit on the length of each path. It is inclusive.
struct Reach {
  Reach(const Network& network, double km);

  [[nodiscard]] bool allows(const Connection& connection) const {
    return weight_of(connection.path, lengths) <= limit &&
           weight_of(connection.backup, lengths) <= limit;
  }
  [[nodiscard]] static double to_km(Weight length) { return static_cast<double>(length) / 1e9; }

  Weights lengths;
  Weight limit;
};

/// Finds light connections whose paths are within reach. One per thread.
///
/// The lightest such connection is NP-hard to find. Where the lightest of all is too long, this
/// counts length more and more, and at last alone. So it finds a path whenever there is one, but
/// may miss a pair whose paths are both longer than the shortest few.
class ReachFinder {
 public:
  ReachFinder(const Graph& graph, Protection protection, PairMethod method, const Reach* reach)
      : finder_(graph, protection, method), reach_(reach) {}

  /// Without a reach, this is `ConnectionFinder::cheapest`. `patience` is how many pairs it tries.
  bool find(const Request& request, Weights& weights, Connection& connection,
            std::size_t patience = 0);
  /// Up to k connections within reach; the first is `find`'s.
  std::vector<Connection> alternatives(const Request& request, Weights& weights, std::size_t k);

  static constexpr std::size_t kUsualPatience = 12;

 private:
  ConnectionFinder finder_;
  const Reach* reach_;
  Weights blend_;
};

}  // namespace wdmplan
