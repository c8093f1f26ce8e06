#pragma once

#include "cost/money.hpp"
#include "engine/exact/integer_program.hpp"

namespace wdmplan {

/// Integer variables that count the units of equipment, each of a fixed size, that a load needs.
/// Their least values follow from the other variables, so a formulation need not encode them
/// itself.
class Counts {
 public:
  /// Adds the variable, and the row `size * count >= sum`. The sum may be negative.
  VariableId add(IntegerProgram& program, const std::string& name, IntegerProgram::Sum sum,
                 double size, double most, Money price = {});

  /// Sets each count to its least feasible value, in the order in which they were added.
  void encode(Values& values) const;

 private:
  struct Count {
    VariableId variable;
    IntegerProgram::Sum sum;
    double size;
  };

  std::vector<Count> counts_;
};

}  // namespace wdmplan
