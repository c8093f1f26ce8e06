#pragma once

#include <iosfwd>

#include "engine/exact/integer_program.hpp"

namespace wdmplan {

/// CPLEX's LP format.
void write_lp(std::ostream& out, const IntegerProgram& program);

/// Free-form MPS, with every bound stated, since readers differ in their defaults for integers.
void write_mps(std::ostream& out, const IntegerProgram& program);

}  // namespace wdmplan
