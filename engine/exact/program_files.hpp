#pragma once

#include <iosfwd>

#include "engine/exact/integer_program.hpp"

namespace wdmplan {

/// Writes the program in CPLEX's LP format.
void write_lp(std::ostream& out, const IntegerProgram& program);

/// Writes free-form MPS, with every bound stated, since readers differ in their integer defaults.
void write_mps(std::ostream& out, const IntegerProgram& program);

}  // namespace wdmplan
