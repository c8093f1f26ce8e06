// The backend for IBM ILOG CPLEX. Its Community Edition is only a library, so this runs the small
// program in `cplex_runner/`, which loads it.

#include <fmt/ostream.h>

#include <cstdint>
#include <fstream>
#include <sstream>

#include "engine/exact/solver.hpp"
#include "engine/exact/solver_text.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan {
namespace {

namespace fs = std::filesystem;

constexpr const char* kCplexSolution = "solution.txt";

/// Both CPLEX Studio and the Python package put libcplexNNNN.so into a folder of programs.
std::optional<fs::path> find_cplex(const fs::path& folder) {
  std::error_code unreadable;
  const fs::path program = fs::canonical(folder / "cplex", unreadable);
  std::optional<fs::path> newest;
  for (const fs::path& place : {folder, program.parent_path()}) {
    for (const auto& entry : fs::directory_iterator(place, unreadable)) {
      const std::string name = entry.path().filename();
      const std::string_view stem = "libcplex";
      if (!name.starts_with(stem) || !name.ends_with(".so")) continue;
      if (name.find_first_not_of("0123456789", stem.size()) + 3 != name.size()) continue;
      if (!newest || newest->filename() < name) newest = entry.path();
    }
  }
  return newest;
}

/// Returns the folder of the program or shared library that holds this code. Unlike `dladdr`, the
/// memory map gives an absolute path, free of symbolic links.
fs::path own_folder() {
  const auto address = reinterpret_cast<std::uintptr_t>(&own_folder);
  std::ifstream map("/proc/self/maps");
  for (std::string line; std::getline(map, line);) {
    std::uintptr_t first = 0;
    std::uintptr_t end = 0;
    char dash = 0;
    std::istringstream(line) >> std::hex >> first >> dash >> end;
    if (const std::size_t slash = line.find('/');
        first <= address && address < end && slash != std::string::npos)
      return fs::path(line.substr(slash)).parent_path();
  }
  throw InputError("CPLEX needs the program " WDMPLAN_CPLEX_RUNNER
                   ", which cannot be found without /proc; mount that, or choose another --solver");
}

/// Finds the runner: beside the engine in a build folder, or in `libexec` once installed.
fs::path find_cplex_runner() {
  const fs::path home = own_folder();
  for (const char* folder : {".", WDMPLAN_LIBEXEC_FROM_BIN, WDMPLAN_LIBEXEC_FROM_LIB}) {
    if (const auto runner = if_executable(home / folder / WDMPLAN_CPLEX_RUNNER)) return *runner;
  }
  throw InputError(fmt::format(
      "CPLEX needs the program {}, which comes with wdmplan; reinstall wdmplan, or copy it into {}",
      WDMPLAN_CPLEX_RUNNER, home.string()));
}

ChildCommand prepare_cplex(const SolverJob& job) {
  constexpr Seconds kCplexNoLimit(1e75);
  ChildCommand command{find_cplex_runner(),
                       {job.location, SolverJob::kProgramFile, kCplexSolution,
                        std::to_string(job.threads), std::to_string(job.seed),
                        fmt::format("{}", job.time_limit.value_or(kCplexNoLimit).count())}};
  if (job.start) {
    std::ofstream out(job.folder / command.arguments.emplace_back("start.txt"));
    for (const double value : *job.start) fmt::print(out, "{}\n", value);
  }
  return command;
}

void read_cplex_log(const Words& words, SolverReport& report) {
  read_after(words, "cost", report.cost);
  read_after(words, "bound", report.bound);
  if (find_phrase(words, "verdict optimal")) report.verdict = SolverReport::Verdict::optimal;
  if (find_phrase(words, "verdict infeasible")) report.verdict = SolverReport::Verdict::infeasible;
}

/// Reads the value of each column. CPLEX numbers them in file order, which is that of the
/// variables.
void read_cplex_result(const SolverJob& job, SolverReport& report) {
  if (!fs::exists(job.folder / kCplexSolution)) return;
  const SolutionReader reader(job.program);
  Values& values = report.solutions.emplace_back(job.program.least_values());
  std::ifstream in(job.folder / kCplexSolution);
  for (const VariableId id : values.ids()) {
    if (double value = 0; in >> value) reader.set(id, value, values);
  }
}

}  // namespace

Solver cplex_solver() {
  return {.name = "cplex",
          .title = "CPLEX",
          .variable = "WDMPLAN_CPLEX",
          .how_to_install =
              "add the folder with its libcplexNNNN.so to PATH (`pip install cplex` has the "
              "Community Edition, for up to 1,000 variables and rows)",
          .find_in = find_cplex,
          .prepare = prepare_cplex,
          .read_line = read_cplex_log,
          .read_result = read_cplex_result,
          .check_installation = [] { find_cplex_runner(); }};
}

}  // namespace wdmplan
