#pragma once

#include <utility>
#include <vector>

#include "graph/graph.hpp"
#include "graph/request.hpp"
#include "graph/weight.hpp"

namespace wdmplan {

/// A scope guard that hides links from path searches by setting their weights to `kClosed`. The
/// destructor restores the weights.
class Closures {
 public:
  /// The closed links and their original weights. Nested scopes may share one log, which saves
  /// allocations.
  using Log = std::vector<std::pair<LinkId, Weight>>;

  Closures(const Graph& graph, Weights& weights, Log& log)
      : graph_(graph), weights_(weights), log_(log), start_(log.size()) {}
  Closures(const Closures&) = delete;
  Closures& operator=(const Closures&) = delete;
  ~Closures() {
    for (; log_.size() > start_; log_.pop_back()) weights_[log_.back().first] = log_.back().second;
  }

  void close(LinkId link) { log_.emplace_back(link, std::exchange(weights_[link], kClosed)); }
  void close(NodeId node) {
    for (const Arc arc : graph_.arcs(node)) close(arc.link);
  }
  void close(RiskId risk) {
    for (const LinkId link : graph_.members(risk)) close(link);
  }

  /// Closes the links and nodes that neither path of a request may touch.
  void close_avoided(const Request& request) {
    if (request.constraints == nullptr) return;
    for (const LinkId link : request.constraints->avoid_links) close(link);
    for (const NodeId node : request.constraints->avoid_nodes) close(node);
  }
  /// Closes the links that are barred to a request's path in this role.
  void close_barred(const Request& request, Role role) {
    if (role == Role::backup) return;
    for (const LinkId link : request.barred) close(link);
  }

  /// Closes every link that a path disjoint from `path` must avoid. `path` starts at `from`.
  void close_conflicts(NodeId from, std::span<const LinkId> path, Protection protection) {
    NodeId node = from;
    for (const LinkId link : path) {
      close(link);
      if (protection == Protection::node && node != from) close(node);
      if (protection == Protection::srlg) {
        for (const RiskId risk : graph_.risks(link)) close(risk);
      }
      node = graph_.opposite(link, node);
    }
  }

 private:
  const Graph& graph_;
  Weights& weights_;
  Log& log_;
  std::size_t start_;
};

}  // namespace wdmplan
