#pragma once

#include "cost/models/lightpath/optical_problem.hpp"
#include "cost/models/lightpath/solution.hpp"
#include "engine/core/scenario.hpp"
#include "engine/exact/arc_paths.hpp"
#include "engine/exact/counts.hpp"

namespace wdmplan::lightpath {

/// The optical layer of a two-layer formulation: the lightpaths of each node pair on candidate
/// paths within reach, the fibers that they light, and a switch at each node.
class OpticalRows {
 public:
  /// `few` is the number of paths for each pair, where there are too many to list all.
  OpticalRows(const OpticalProblem& problem, std::size_t few);

  [[nodiscard]] const Candidates& candidates() const { return candidates_; }

  /// Adds the variables and rows. For each node pair, `lightpaths` is the sum that counts its
  /// lightpaths, and `most` bounds that sum. `strong` adds that a pair's lightpaths on a link need
  /// a whole fiber.
  void build(IntegerProgram& program, const PerLink<IntegerProgram::Sum>& lightpaths,
             const PerLink<Amount>& most, FormulationKind kind, const LightpathSolution* start);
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

 private:
  struct Site {
    IntegerProgram::Sum fibers;
    IntegerProgram::Sum ends;
    std::vector<VariableId> switches;
  };

  void add_switches(IntegerProgram& program, NodeId node);

  const OpticalProblem* problem_;
  Candidates candidates_;
  std::optional<ArcPaths> paths_;
  Counts fibers_;
  PerNode<Site> sites_;
};

}  // namespace wdmplan::lightpath
