// The backend for HiGHS, which runs the `highs` program. HiGHS exits with 1 even after a warning
// such as the time limit, so the outcome is read from its report. Its default gap is 0.01%.

#include <fmt/ostream.h>

#include <fstream>

#include "engine/exact/solver.hpp"
#include "engine/exact/solver_text.hpp"
#include "engine/support/subprocess.hpp"

namespace wdmplan {
namespace {

namespace fs = std::filesystem;

/// HiGHS appends each improving solution to this file at once, so one survives if it is killed.
constexpr const char* kImprovingFile = "improving.txt";
constexpr const char* kHighsSolution = "solution.txt";

/// The Python package highsbox keeps the program in a folder of its own.
std::optional<fs::path> find_highs(const fs::path& folder) {
  if (auto program = if_executable(folder / "highs")) return program;
  return if_executable(folder / "highs_dist/bin/highs");
}

/// Sets the child's library path, since the program in highsbox cannot find its own shared library.
void point_to_library(ChildCommand& command) {
  std::error_code missing;
  const fs::path folder = fs::canonical(command.program, missing).parent_path().parent_path();
  if (folder.filename() == "highs_dist") command.environment["LD_LIBRARY_PATH"] = folder / "lib";
}

void write_options(const fs::path& file, const SolverJob& job) {
  std::ofstream out(file);
  fmt::print(out, "mip_rel_gap = 0\nmip_abs_gap = 0\nthreads = {}\nrandom_seed = {}\n", job.threads,
             job.seed);
  fmt::print(out,
             "mip_improving_solution_save = true\nmip_improving_solution_report_sparse = true\n"
             "mip_improving_solution_file = {}\n",
             kImprovingFile);
  if (job.threads > 1) fmt::print(out, "parallel = on\n");
  if (job.time_limit) fmt::print(out, "time_limit = {}\n", job.time_limit->count());
}

void write_highs_start(const fs::path& file, const IntegerProgram& program, const Values& values) {
  std::ofstream out(file);
  fmt::print(
      out,
      "Model status\nUnknown\n\n# Primal solution values\nFeasible\nObjective {}\n# Columns {}\n",
      program.cost(values), values.size());
  for (const VariableId id : values.ids())
    fmt::print(out, "{} {}\n", program.variables()[id].name, values[id]);
}

ChildCommand prepare_highs(const SolverJob& job) {
  write_options(job.folder / "options.txt", job);
  std::vector<std::string> arguments{"--model_file", SolverJob::kProgramFile, "--options_file",
                                     "options.txt",  "--solution_file",       kHighsSolution};
  if (job.start) {
    write_highs_start(job.folder / "start.txt", job.program, *job.start);
    arguments.insert(arguments.end(), {"--read_solution_file", "start.txt"});
  }
  ChildCommand command{job.location, std::move(arguments)};
  point_to_library(command);
  return command;
}

void read_highs_log(const Words& words, SolverReport& report) {
  read_after(words, "Dual bound", report.bound);
  read_after(words, "Primal bound", report.cost);
  if (find_phrase(words, "Status Optimal")) report.verdict = SolverReport::Verdict::optimal;
  if (find_phrase(words, "Status Infeasible")) report.verdict = SolverReport::Verdict::infeasible;

  // A row of the branch-and-bound log ends: explored%, bound, best, gap, four counts, seconds.
  constexpr std::size_t kColumns = 9;
  if (words.size() <= kColumns || !words.back().ends_with('s')) return;
  const std::size_t explored = words.size() - kColumns;
  if (!words[explored].ends_with('%')) return;
  if (const auto bound = number_at(words, explored + 1)) report.bound = bound;
  if (const auto cost = number_at(words, explored + 2)) report.cost = cost;
}

/// Reads the last two solutions in a file. Each starts at a line "Objective"; dual values and a
/// basis may follow the last.
void read_last_two(const fs::path& file, const SolverJob& job, const SolutionReader& reader,
                   SolverReport& report) {
  std::vector<Values> latest;
  bool is_primal = false;
  for_each_line(file, [&](const Words& words) {
    if (words.size() < 2) return;
    if (words[0] == "Objective") {
      latest.insert(latest.begin(), job.program.least_values());
      if (latest.size() > 2) latest.pop_back();
      is_primal = true;
    } else if (words[0] == "#") {
      is_primal = is_primal && words[1] == "Columns";
    } else if (is_primal) {
      reader.read(words, latest.front());
    }
  });
  std::ranges::move(latest, std::back_inserter(report.solutions));
}

void read_highs_result(const SolverJob& job, SolverReport& report) {
  const SolutionReader reader(job.program);
  read_last_two(job.folder / kHighsSolution, job, reader, report);
  read_last_two(job.folder / kImprovingFile, job, reader, report);
}

}  // namespace

Solver highs_solver() {
  return {.name = "highs",
          .title = "HiGHS",
          .variable = "WDMPLAN_HIGHS",
          .how_to_install =
              "install the system package `highs`; or `pip install highsbox`, and link "
              "the `highs` in its folder highs_dist/bin into PATH",
          .find_in = find_highs,
          .prepare = prepare_highs,
          .read_line = read_highs_log,
          .read_result = read_highs_result};
}

}  // namespace wdmplan
