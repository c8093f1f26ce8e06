#pragma once

#include "cost/models/lightpath/optical_problem.hpp"
#include "cost/models/lightpath/solution.hpp"
#include "engine/core/scenario.hpp"
#include "engine/exact/arc_paths.hpp"
#include "engine/exact/counts.hpp"

namespace wdmplan::lightpath {

/// The optical layer of a two-layer formulation: the lightpaths of each node pair on candidate
/// paths within reach, the fibers that they light, and a switch at each node.
///
/// Where a larger switch costs less than a smaller one, one more fiber can lower a node's price.
/// Fibers are then counted exactly, since only a lightpath lights one. The program also gets idle
/// lightpaths, which carry nothing, since a valid plan may have them for that purpose.
class OpticalRows {
 public:
  /// `few` is the number of paths for each pair, where there are too many to list all.
  OpticalRows(const OpticalProblem& problem, std::size_t few);

  /// Returns a sentence on which paths are left out, or nothing if all are listed.
  [[nodiscard]] std::optional<std::string> restriction() const;
  /// Estimates the total number of links in all listed paths.
  [[nodiscard]] double hop_estimate() const;

  /// Adds the variables and rows. For each node pair, `lightpaths` is the sum that counts its
  /// lightpaths, and `most` bounds that sum. `strong` adds that a pair's lightpaths on a link need
  /// a whole fiber. `idle_price` is that of the cheapest lightpath's devices.
  void build(IntegerProgram& program, const PerLink<IntegerProgram::Sum>& lightpaths,
             const PerLink<Amount>& most, FormulationKind kind, const LightpathSolution* start,
             Money idle_price = {});
  /// Returns the most lightpaths that can end at one node.
  [[nodiscard]] Amount most_at_a_node() const {
    return problem_->most_fibers() * problem_->catalog().wavelengths;
  }
  /// Adds a cut that requires at least `least` fibers at a node.
  void require_fibers(IntegerProgram& program, NodeId node, double least) const;

  void encode(const LightpathSolution& solution, Values& values) const;
  [[nodiscard]] std::vector<Route> decode(const Values& values) const {
    return paths_->decode(values);
  }
  /// Returns the idle lightpaths, with the devices of `kind`.
  [[nodiscard]] std::vector<Lightpath> decode_idle(const Values& values,
                                                   const Lightpath& kind) const;

 private:
  struct Site {
    IntegerProgram::Sum fibers;
    IntegerProgram::Sum ends;
    std::vector<VariableId> switches;
  };

  struct Idle {
    NodeId from;
    NodeId to;
    ArcPaths::Choice choice;
  };

  /// Adds the idle lightpaths' variables. Returns the sum of those on each link.
  PerLink<IntegerProgram::Sum> add_idle(IntegerProgram& program, Money price);
  void add_switches(IntegerProgram& program, NodeId node);

  const OpticalProblem* problem_;
  Candidates candidates_;
  std::vector<Request> idle_requests_;  ///< Empty if idle lightpaths cannot pay.
  Candidates idle_candidates_;
  std::vector<Idle> idle_;
  std::optional<ArcPaths> paths_;
  Counts fibers_;  ///< With the links' setups.
  PerNode<Site> sites_;
};

}  // namespace wdmplan::lightpath
