#pragma once

#include <optional>

#include "graph/connection.hpp"

namespace wdmplan {

/// The connections among which an arc-path formulation chooses: on a tiny network all of them, and
/// otherwise the shortest few.
class Candidates {
 public:
  struct Limits {
    std::size_t few = 0;  ///< Candidates per request, if there are too many to list all.
    bool wants_all = true;
  };

  /// The weights are the graph's lengths, in which the caller may have closed some links.
  Candidates(const Graph& graph, Weights weights, std::vector<Request> requests, Limits limits);

  [[nodiscard]] const Graph& graph() const { return *graph_; }
  [[nodiscard]] bool is_complete() const { return all_.has_value(); }
  /// Returns a sentence on which connections are left out, or nothing if the lists are complete.
  [[nodiscard]] std::optional<std::string> restriction() const;
  /// Estimates the total number of links in all candidates.
  [[nodiscard]] double hop_estimate() const;

  /// Returns a request's candidates, and those of `also` that are not among them. Runs a path
  /// search on each call, unless the lists are complete.
  [[nodiscard]] std::vector<Connection> of(std::size_t request,
                                           std::span<const Connection> also = {}) const;

 private:
  const Graph* graph_;

  Weights weights_;
  std::vector<Request> requests_;
  Limits limits_;
  std::optional<std::vector<std::vector<Connection>>> all_;
};

}  // namespace wdmplan
