#pragma once

#include <filesystem>
#include <optional>

#include "engine/core/scenario.hpp"
#include "engine/exact/integer_program.hpp"
#include "engine/support/subprocess.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan {

/// The inputs of one run of a solver.
struct SolverJob {
  static constexpr const char* kProgramFile = "program.mps";

  std::filesystem::path location;  ///< Of the solver.
  std::filesystem::path folder;    ///< It holds the program's file, and the solver runs in it.
  const IntegerProgram& program;
  std::optional<Values> start;
  std::optional<Seconds> time_limit;
  int threads = 1;
  int seed = 1;  ///< Positive.
};

/// The results that a solver has reported so far. None is trusted until it has been checked.
struct SolverReport {
  enum class Verdict { open, optimal, infeasible };

  Verdict verdict = Verdict::open;
  std::optional<double> cost;   ///< Of its best solution.
  std::optional<double> bound;  ///< To nine digits, or else lowered by what its rounding may hide.
  /// Solutions, best first. One may be invalid if its file was truncated.
  std::vector<Values> solutions;
};

/// A backend for an external solver. To add one, write its file and list it in `solver.cpp`.
struct Solver {
  std::string_view name;
  std::string_view title;
  const char* variable;  ///< The environment variable that says where it is.
  std::string_view how_to_install;
  /// Looks for the solver in one folder of PATH.
  std::optional<std::filesystem::path> (*find_in)(const std::filesystem::path& folder);
  /// Writes the solver's own files into the job's folder, and returns the command to run there. It
  /// must ask for a gap of zero.
  ChildCommand (*prepare)(const SolverJob& job);
  /// Reads a line that the child printed, split into words.
  void (*read_line)(const Words& words, SolverReport& report);
  /// Reads the files that the child left, however it ended.
  void (*read_result)(const SolverJob& job, SolverReport& report);
  /// Throws InputError if anything else that the solver needs is missing. May be null.
  void (*check_installation)() = nullptr;
};

Solver highs_solver();
Solver cplex_solver();
Solver cbc_solver();

/// Returns all backends, in order of preference.
std::span<const Solver> solvers();

struct InstalledSolver {
  const Solver* solver;
  std::filesystem::path location;
};

/// Finds the named solver, or the first installed one if no name is given. If it is missing, throws
/// an InputError that says how to install it.
InstalledSolver find_solver(const std::optional<std::string>& name);

/// Returns the file if it is executable. A helper for `find_in`.
std::optional<std::filesystem::path> if_executable(const std::filesystem::path& file);

}  // namespace wdmplan
