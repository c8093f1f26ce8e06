#pragma once

#include "cost/route.hpp"
#include "engine/exact/candidates.hpp"
#include "engine/exact/counts.hpp"
#include "engine/exact/integer_program.hpp"

namespace wdmplan {

/// The routing part of an arc-path formulation: a variable for the amount of each demand on each of
/// its candidate connections.
class ArcPaths {
 public:
  struct Choice {
    Connection connection;
    VariableId variable;
  };

  /// A demand's amount as a linear expression, for programs in which the amount is variable too.
  struct Volume {
    IntegerProgram::Sum sum;
    Amount most = 0;
  };

  /// Adds the variables and rows. Candidates are indexed by demand, and the start's routes are
  /// added to them. The model sets the variables' costs. The form with demands also keeps their
  /// `split` and `diverse`.
  ArcPaths(IntegerProgram& program, const Candidates& candidates, const PerDemand<Demand>& demands,
           std::span<const Route> start);
  ArcPaths(IntegerProgram& program, const Candidates& candidates, const PerDemand<Volume>& volumes,
           std::span<const Route> start);

  [[nodiscard]] std::span<const Choice> of(DemandId demand) const { return choices_[demand]; }

  /// Sets the variables from routes, which must be among the candidates.
  void encode(std::span<const Route> routes, Values& values) const;
  [[nodiscard]] std::vector<Route> decode(const Values& values) const;

 private:
  void forbid_splits(IntegerProgram& program, const PerDemand<Demand>& demands);
  void separate_group(IntegerProgram& program, const Graph& graph, const PerDemand<Demand>& demands,
                      std::span<const DemandId> group);

  PerDemand<std::vector<Choice>> choices_;
  Counts indicators_;  ///< Binary variables that say whether some traffic is there at all.
};

}  // namespace wdmplan
