#pragma once

#include <optional>

#include "graph/connection.hpp"

namespace wdmplan {

/// The connections among which an arc-path formulation chooses: on a tiny network all of them, and
/// otherwise the shortest few.
class Candidates {
 public:
  struct Limits {
    std::size_t few = 0;  ///< For each request, if there are too many to list all.
    bool wants_all = true;
    Weight reach = kClosed - 1;  ///< No path weighs more.
  };

  Candidates(const Graph& graph, Protection protection, Weights weights,
             std::vector<Request> requests, Limits limits);

  [[nodiscard]] bool is_complete() const { return all_.has_value(); }
  /// A sentence on what is left out, unless the lists are complete.
  [[nodiscard]] std::optional<std::string> restriction() const;
  /// About how many links all candidates have together.
  [[nodiscard]] double hop_estimate() const;

  /// Searches on each call, unless the lists are complete. `also` joins the list if it is not in
  /// it.
  [[nodiscard]] std::vector<Connection> of(std::size_t request,
                                           std::span<const Connection> also = {}) const;

 private:
  const Graph* graph_;
  Protection protection_;
  Weights weights_;
  std::vector<Request> requests_;
  Limits limits_;
  std::optional<std::vector<std::vector<Connection>>> all_;
};

}  // namespace wdmplan
