#pragma once

#include "cost/route.hpp"
#include "engine/exact/candidates.hpp"
#include "engine/exact/integer_program.hpp"

namespace wdmplan {

/// The routing half of an arc-path formulation: how much of each demand takes each candidate.
class ArcPaths {
 public:
  struct Choice {
    Connection connection;
    VariableId variable;
  };

  /// How much of a demand there is, where the program decides that too.
  struct Volume {
    IntegerProgram::Sum sum;
    Amount most = 0;
  };

  /// The candidates are by demand, and the start's routes join them. A model prices the variables.
  ArcPaths(IntegerProgram& program, const Candidates& candidates, const PerDemand<Demand>& demands,
           std::span<const Route> start);
  ArcPaths(IntegerProgram& program, const Candidates& candidates, const PerDemand<Volume>& volumes,
           std::span<const Route> start);

  [[nodiscard]] std::span<const Choice> of(DemandId demand) const { return choices_[demand]; }

  /// The routes must be among the candidates.
  void encode(std::span<const Route> routes, Values& values) const;
  [[nodiscard]] std::vector<Route> decode(const Values& values) const;

 private:
  PerDemand<std::vector<Choice>> choices_;
};

}  // namespace wdmplan
