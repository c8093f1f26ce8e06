#include "engine/exact/counts.hpp"

#include <algorithm>
#include <cmath>

namespace wdmplan {

VariableId Counts::add(IntegerProgram& program, const std::string& name, IntegerProgram::Sum sum,
                       double size, double most, Money price) {
  const VariableId count = program.add_variable(name, std::ceil(most), price.to_double());
  counts_.push_back({count, sum, size});
  sum.push_back({count, -size});
  program.add_row("hold_" + name, merged(std::move(sum)), IntegerProgram::Sense::at_most, 0);
  return count;
}

void Counts::encode(Values& values) const {
  constexpr double kRoundingError = 1e-9;
  for (const Count& count : counts_) {
    values[count.variable] =
        std::max(std::ceil(evaluate(count.sum, values) / count.size - kRoundingError), 0.0);
  }
}

}  // namespace wdmplan
