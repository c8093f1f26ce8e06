#pragma once

#include <limits>
#include <map>
#include <optional>
#include <string>

#include "cost/problem_base.hpp"
#include "cost/route.hpp"
#include "graph/connection.hpp"
#include "graph/connectivity.hpp"
#include "graph/node_sets.hpp"
#include "graph/spanning_forest.hpp"

namespace wdmplan {

/// The wording of messages about exhausted capacity. The defaults give "no room between A and B:
/// link L is full".
struct Shortage {
  std::string_view lack = "no room";
  std::string_view state = "full";
};

/// Stands for the spare capacity of a link that is to be called unusable, and not full.
constexpr Amount kUnusableLink = std::numeric_limits<Amount>::min();

/// Explains to the user why a demand has no route.
class UnroutedDiagnosis {
 public:
  /// `room` is each link's spare capacity in the finished plan.
  UnroutedDiagnosis(const Network& network, const Graph& graph, const PerLink<Amount>& room,
                    Shortage shortage = {});

  /// Returns a message that names the cause: disconnected ends, a bridge, a cut node, a risk group,
  /// a pinned path or full links.
  std::string explain(const Request& request);

 private:
  std::optional<std::string> single_point_of_failure(const Request& request, const Path& path);
  bool separates(RiskId risk, const Request& request);
  [[nodiscard]] Weight heaviest_link(const Connection& connection) const;
  [[nodiscard]] Shortage shortage_on(const Connection& connection) const;
  [[nodiscard]] std::string full_links(const Connection& connection) const;

  const Network& network_;
  const Graph& graph_;

  Shortage shortage_;
  Connectivity connectivity_;
  /// For each risk group examined, the components left when it fails; empty if it disconnects
  /// nothing.
  std::map<RiskId, std::optional<NodeSets>> components_without_;
  ConnectionFinder finder_;
  Weights weights_;  ///< One full link weighs more than any path of links with spare capacity.
  SpanningForest forest_;
  /// The budget of path searches. Once it is spent, messages name the full links on the spanning
  /// forest's path, which may be more than the fewest possible.
  std::size_t searches_left_;
};

/// Lists each demand with a missing amount, and the reason that `UnroutedDiagnosis` gives for it.
std::vector<Unrouted> explain_unrouted(const ProblemBase& problem, const PerDemand<Amount>& missing,
                                       const PerLink<Amount>& room, Shortage shortage = {});

/// Lists the missing amounts of a run that was stopped before it had tried every demand.
std::vector<Unrouted> list_untried(const PerDemand<Amount>& missing);

}  // namespace wdmplan
