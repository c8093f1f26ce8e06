#include "engine/exact/solver_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "engine/exact/program_files.hpp"
#include "engine/exact/solver_text.hpp"
#include "engine/support/output_file.hpp"
#include "engine/support/subprocess.hpp"
#include "graph/parallel.hpp"

namespace wdmplan {
namespace {

using Clock = Control::Clock;

Clock::duration ticks(Seconds time) {
  return std::chrono::duration_cast<Clock::duration>(time);
}

/// Makes a line of a solver's output safe for a note, which must be valid text.
std::string printable(std::string_view line) {
  constexpr std::size_t kLongest = 200;
  std::string text(line.substr(0, kLongest));
  std::ranges::replace_if(text, [](char letter) { return letter < ' ' || letter > '~'; }, ' ');
  return text;
}

std::string describe_failure(const Subprocess::Ending& ending, const std::string& last_line) {
  const std::string how =
      ending.signal != 0 ? fmt::format("crashed ({})", strsignal(ending.signal))
                         : fmt::format("ended with status {} and no result", ending.exit_status);
  return last_line.empty() ? how : fmt::format("{} after saying \"{}\"", how, printable(last_line));
}

}  // namespace

SolverOutcome run_solver(const InstalledSolver& installed, const IntegerProgram& program,
                         std::optional<Values> start, std::uint64_t seed, Control control,
                         const std::function<void(const SolverReport&)>& on_report) {
  constexpr std::uint64_t kSeeds = 1'000'000'000;
  Subprocess subprocess;
  SolverJob job{.location = installed.location,
                .folder = subprocess.folder(),
                .program = program,
                .start = std::move(start),
                .threads = static_cast<int>(thread_count()),
                .seed = static_cast<int>(seed % kSeeds) + 1};
  const Clock::time_point before = Clock::now();
  OutputFile(job.folder / SolverJob::kProgramFile).write([&](std::ostream& out) {
    write_mps(out, program);
  });
  const Clock::duration file_time = Clock::now() - before;

  // The time limit must cover four stages: the solver's own limit, an interrupt, a kill, and
  // reading its files.
  Seconds grace(0.5);
  if (control.deadline) {
    const Seconds left = *control.deadline - 2 * file_time - Clock::now();
    grace = std::clamp(0.04 * left, Seconds(0), Seconds(1));
    job.time_limit = std::max(left - 2 * grace, Seconds(0.001));
    control.deadline = Clock::now() + ticks(left - grace);
  }

  SolverOutcome outcome;
  SolverReport& report = outcome.report;
  std::string last_line;
  const Solver& solver = *installed.solver;
  const auto ending =
      subprocess.run(solver.prepare(job), control, ticks(grace), [&](std::string_view line) {
        const Words words = split_words(line);
        if (words.empty()) return;
        last_line = line;
        solver.read_line(words, report);
        on_report(report);
      });
  const bool ran_out_of_time = job.time_limit && Clock::now() - before >= *job.time_limit;
  solver.read_result(job, report);

  const auto valid = std::ranges::find_if(
      report.solutions, [&](const Values& values) { return program.is_feasible(values); });
  if (valid != report.solutions.end()) {
    outcome.solution_cost = program.cost(*valid);
    outcome.solution = std::move(*valid);
  }
  const bool has_result =
      outcome.solution || report.bound || report.verdict != SolverReport::Verdict::open;
  if (!ending.was_stopped && (ending.signal != 0 || (!has_result && !ran_out_of_time))) {
    outcome.failure = describe_failure(ending, last_line);
  }
  // A solver may take a step that was cut short for a proof: CBC calls a program infeasible if the
  // time runs out in its preprocessing.
  if (ran_out_of_time || ending.was_stopped) report.verdict = SolverReport::Verdict::open;
  return outcome;
}

}  // namespace wdmplan
