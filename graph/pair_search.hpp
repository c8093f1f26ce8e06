#pragma once

#include <array>
#include <deque>

#include "graph/constrained_path.hpp"
#include "graph/resource.hpp"
#include "graph/suurballe.hpp"

namespace wdmplan {

/// Finds the cheapest working path and backup for a request without pins. The caller has closed
/// what the request avoids.
///
/// Suurballe's pair is optimal if it keeps every rule. Risk groups and constraints make the problem
/// NP-hard, and a branch and bound then follows. It finds each of the two paths by itself, and
/// branches on a resource that both use by forbidding it to one path or the other.
class PairSearch {
 public:
  explicit PairSearch(const Graph& graph) : graph_(&graph), suurballe_(graph), finder_(graph) {}

  /// Returns the weight of the pair, or `kClosed`. The working path is the lighter, if it may be.
  Weight find(const Request& request, const Weights& weights, Path& working, Path& backup,
              const Guide& guide = {});
  /// Returns how many searches have reached their limit of effort, and so proved nothing.
  [[nodiscard]] std::size_t inexact_searches() const { return inexact_searches_; }

 private:
  static constexpr std::array kRoles{Role::working, Role::backup};
  /// A path that is the cheapest for its role at some node of the tree.
  struct Choice {
    const Path* path;
    Weight weight;
  };
  using Choices = std::array<Choice, 2>;  ///< In the order of `kRoles`.

  [[nodiscard]] bool has_pair() const { return guide_.limit < callers_limit_; }
  [[nodiscard]] bool can_stop_early() const {
    return has_pair() && guide_.effort.stops_at_first_answer();
  }
  [[nodiscard]] std::optional<Resource> conflict(const Path& one, const Path& other,
                                                 Which which = Which::first) const;
  bool assign_roles(Path& working, Path& backup) const;
  void keep_if_best(const Path& working, const Path& backup, Weight weight);
  void complete(const Path& path, Role role);
  bool try_shortest_pairs();
  void search_tree();
  Choice choose(std::size_t side, std::size_t slot, Weight partners_weight);
  void branch(const Choices& choices, std::size_t depth);

  const Graph* graph_;
  Suurballe suurballe_;
  ConstrainedPathFinder finder_;
  Closures::Log log_;
  std::size_t inexact_searches_ = 0;

  Request request_;
  Guide guide_;  ///< Its limit falls to the weight of the best pair so far.
  Weight callers_limit_ = 0;
  Weight lower_bound_ = 0;
  std::size_t first_work_ = 0;
  Weights weights_;                      ///< A copy of the caller's weights.
  std::array<Weights, 2> role_weights_;  ///< With the links closed that a branch forbids.
  std::deque<Path> paths_;               ///< Those of the branches from the root down.
  std::array<Path, 2> scratch_;
  std::array<Path, 2> best_;
};

}  // namespace wdmplan
