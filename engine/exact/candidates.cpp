#include "engine/exact/candidates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "graph/connection_list.hpp"

namespace wdmplan {

Candidates::Candidates(const Graph& graph, Protection protection, Weights weights,
                       std::vector<Request> requests, Limits limits)
    : graph_(&graph),
      protection_(protection),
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
    ConnectionList list =
        list_connections(graph, protection, request, weights_, paths, limits.reach);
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
    const double hops =
        std::sqrt(graph_->node_count()) * (protection_ == Protection::none ? 1 : 2.5);
    return static_cast<double>(requests_.size() * limits_.few) * hops;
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
  const std::size_t paths = protection_ == Protection::none ? limits_.few : 3 * limits_.few;
  std::vector<Connection> list =
      list_connections(*graph_, protection_, requests_[request], weights_, paths, limits_.reach)
          .connections;
  list.resize(std::min(list.size(), limits_.few));
  const auto include = [&list](const Connection& connection) {
    if (std::ranges::none_of(
            list, [&](const Connection& one) { return has_same_paths(one, connection); }))
      list.push_back(connection);
  };
  // The shortest paths may contain no disjoint pair.
  Weights scratch = weights_;
  Connection pair;
  if (ConnectionFinder(*graph_, protection_)
              .cheapest(requests_[request], scratch, pair.path, pair.backup) < kClosed &&
      std::max(weight_of(pair.path, weights_), weight_of(pair.backup, weights_)) <= limits_.reach)
    include(pair);
  std::ranges::for_each(also, include);
  return list;
}

}  // namespace wdmplan
