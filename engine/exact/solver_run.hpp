#pragma once

#include "engine/exact/solver.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

/// How a solver's run ended.
struct SolverOutcome {
  SolverReport report;
  std::optional<Values> solution;  ///< Checked against every row.
  double solution_cost = 0;        ///< In the program.
  std::string failure;             ///< Why it failed, with its last line of output; or empty.
};

/// Runs a solver on a program in a child process, and ends it by the deadline even if it hangs.
/// Throws InputError only if the program's file cannot be written.
SolverOutcome run_solver(const InstalledSolver& installed, const IntegerProgram& program,
                         std::optional<Values> start, std::uint64_t seed, Control control,
                         const std::function<void(const SolverReport&)>& on_report);

}  // namespace wdmplan
