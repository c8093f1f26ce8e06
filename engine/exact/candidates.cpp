#include "engine/exact/candidates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "graph/connection_list.hpp"

namespace wdmplan {

Candidates::Candidates(const Graph& graph, Weights weights, std::vector<Request> requests,
                       Limits limits)
    : graph_(&graph),

      weights_(std::move(weights)),
      requests_(std::move(requests)),
      limits_(limits) {
  constexpr std::size_t kMostLinks = 200;
  constexpr std::size_t kMostPaths = 100;
  constexpr std::size_t kMostInAll = 20'000;
  if (!limits.wants_all) return;
  std::vector<std::vector<Connection>> all;
  std::size_t count = 0;
  for (const Request& request : requests_) {
    const std::size_t paths = graph.link_count() <= kMostLinks ? kMostPaths : 1;
    ConnectionList list = list_connections(graph, request, weights_, paths);
    count += list.connections.size();
    if (!list.is_complete || count > kMostInAll) return;
    all.push_back(std::move(list.connections));
  }
  all_ = std::move(all);
}

std::optional<std::string> Candidates::restriction() const {
  if (is_complete()) return std::nullopt;
  return fmt::format("only the {} shortest routes between two nodes", limits_.few);
}

double Candidates::hop_estimate() const {
  if (!all_) {
    double paths = 0;  // A backup counts more, as it is longer than a working path.
    for (const Request& request : requests_) paths += request.is_protected() ? 2.5 : 1;
    return paths * static_cast<double>(limits_.few) * std::sqrt(graph_->node_count());
  }
  std::size_t hops = 0;
  for (const std::vector<Connection>& list : *all_) {
    for (const Connection& one : list) hops += one.path.size() + one.backup.size();
  }
  return static_cast<double>(hops);
}

std::vector<Connection> Candidates::of(std::size_t request,
                                       std::span<const Connection> also) const {
  if (all_) return (*all_)[request];
  const std::size_t paths = (requests_[request].is_protected() ? 3 : 1) * limits_.few;
  std::vector<Connection> list =
      list_connections(*graph_, requests_[request], weights_, paths).connections;
  list.resize(std::min(list.size(), limits_.few));
  const auto include = [&](const Connection& connection) {
    if (std::ranges::none_of(list, [&](const Connection& one) {
          return is_same_for(requests_[request], one, connection);
        }))
      list.push_back(connection);
  };
  // The shortest paths may contain no disjoint pair.
  Weights scratch = weights_;
  Connection pair;
  if (ConnectionFinder(*graph_).cheapest(requests_[request], scratch, pair.path, pair.backup) <
      kClosed)
    include(pair);
  std::ranges::for_each(also, include);
  return list;
}

}  // namespace wdmplan
