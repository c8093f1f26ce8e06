// The backend for COIN-OR CBC, which runs the `cbc` program. CBC exits with 0 even if it cannot
// read the model, and limits processor time, not wall time, by default. On SIGINT it writes its
// best solution.

#include <fmt/ostream.h>

#include <cmath>
#include <fstream>

#include "engine/exact/solver.hpp"
#include "engine/exact/solver_text.hpp"
#include "engine/support/subprocess.hpp"

namespace wdmplan {
namespace {

constexpr const char* kCbcSolution = "solution.txt";

std::optional<std::filesystem::path> find_cbc(const std::filesystem::path& folder) {
  return if_executable(folder / "cbc");
}

void write_cbc_start(const std::filesystem::path& file, const IntegerProgram& program,
                     const Values& values) {
  std::ofstream out(file);
  fmt::print(out, "Feasible - objective value {}\n", program.cost(values));
  for (const VariableId id : values.ids()) {
    fmt::print(out, "{} {} {}\n", id.index(), program.variables()[id].name, values[id]);
  }
}

ChildCommand prepare_cbc(const SolverJob& job) {
  // CBC carries out its arguments in order, so settings come before -solve.
  std::vector<std::string> arguments{SolverJob::kProgramFile,
                                     "-ratioGap",
                                     "0",
                                     "-allowableGap",
                                     "0",
                                     "-timeMode",
                                     "elapsed",
                                     "-randomCbcSeed",
                                     std::to_string(job.seed)};
  const auto set = [&arguments](const char* option, std::string value) {
    arguments.emplace_back(option);
    arguments.push_back(std::move(value));
  };
  if (job.threads > 1) set("-threads", std::to_string(job.threads));
  if (job.time_limit) set("-seconds", fmt::format("{:.3f}", job.time_limit->count()));
  if (job.start) {
    write_cbc_start(job.folder / "start.txt", job.program, *job.start);
    set("-mipStart", "start.txt");
    // The default adds slack columns, and CBC 2.10 aborts when the start has no values for them.
    set("-preprocess", "on");
  }
  arguments.emplace_back("-solve");
  set("-solution", kCbcSolution);

  // CBC does not flush its log, so the bound in it would be lost if it had to be killed.
  const auto line_buffering = if_executable("/usr/bin/stdbuf");
  if (line_buffering) arguments.insert(arguments.begin(), {"-oL", job.location});
  return {line_buffering.value_or(job.location), std::move(arguments)};
}

/// Reads a bound that CBC has rounded, and lowers it by the most that the rounding can have added.
void read_cbc_bound(const Words& words, std::string_view phrase, double relative_error,
                    double absolute_error, SolverReport& report) {
  if (const auto printed = number_at(words, find_phrase(words, phrase)))
    report.bound = *printed - relative_error * std::abs(*printed) - absolute_error;
}

void read_cbc_log(const Words& words, SolverReport& report) {
  constexpr double kSixDigits = 5e-6;
  constexpr double kEightDigits = 5e-8;
  constexpr double kThreeDecimals = 5e-4;
  read_after(words, "Integer solution of", report.cost);
  read_cbc_bound(words, "Continuous objective value is", kSixDigits, 0, report);
  read_cbc_bound(words, "Lower bound:", 0, kThreeDecimals, report);
  // The sub-MIPs of CBC's heuristics print the same words under other message numbers.
  if (!words.empty() && words[0] == "Cbc0010I")
    read_cbc_bound(words, "best possible", kEightDigits, 0, report);
}

/// Reads the solution file, whose first line has the status. If there is no integer solution, the
/// values are those of the LP relaxation.
void read_cbc_result(const SolverJob& job, SolverReport& report) {
  const SolutionReader reader(job.program);
  for_each_line(job.folder / kCbcSolution, [&](const Words& words) {
    if (!report.solutions.empty()) {
      reader.read(words, report.solutions[0]);
      return;
    }
    report.solutions.push_back(job.program.least_values());
    if (find_phrase(words, "Optimal -") == 2) {
      report.verdict = SolverReport::Verdict::optimal;
      read_after(words, "objective value", report.cost);
    } else if (find_phrase(words, "Infeasible") || find_phrase(words, "Integer infeasible")) {
      report.verdict = SolverReport::Verdict::infeasible;
    }
  });
}

}  // namespace

Solver cbc_solver() {
  return {.name = "cbc",
          .title = "CBC",
          .variable = "WDMPLAN_CBC",
          .how_to_install = "install it with `apt install coinor-cbc`",
          .find_in = find_cbc,
          .prepare = prepare_cbc,
          .read_line = read_cbc_log,
          .read_result = read_cbc_result};
}

}  // namespace wdmplan
