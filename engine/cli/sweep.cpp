#include <fmt/core.h>

#include <iostream>
#include <set>

#include "engine/cli/interrupt.hpp"
#include "engine/cli/progress_line.hpp"
#include "engine/cli/scenario_flags.hpp"
#include "engine/cli/sweep_output.hpp"
#include "engine/cli/terminal.hpp"
#include "engine/planner/planner.hpp"
#include "engine/support/number.hpp"
#include "engine/sweep/grid_reader.hpp"
#include "engine/sweep/slurm.hpp"

namespace wdmplan::cli {
namespace {

using sweep::Folder;
using sweep::Grid;
using sweep::Shard;
using sweep::State;
using sweep::States;

constexpr auto kExecutors = std::to_array<Named<bool>>({{"local", false}, {"slurm", true}});

struct Request {
  explicit Request(Arguments arguments)
      : folder(arguments.last("--output").value_or("sweep-results")) {
    if (folder.empty() || folder == "-")
      throw InputError("--output", "a sweep needs the name of a folder");
    if (std::error_code error; !std::filesystem::exists(folder, error))
      refuse_false_ending(folder, {}, "a sweep writes a folder, which will hold results.csv");
    const Document flags = flags_as_map(arguments, "sweep");
    if (const auto executor = flags.root().find("executor"))
      uses_slurm = executor->row_of(kExecutors).value;
    if (const auto count = flags.root().find("threads"))
      threads = std::min(threads, count->integer(1, 4096));
    if (const auto text = arguments.last("--shard")) shard = read_shard(*text);
    if (shard && uses_slurm)
      throw InputError("--shard", "Slurm's tasks are the shards; drop one of the flags");
    // Here `--threads` is for the whole sweep, not for each point.
    arguments.flags.erase("--threads");
    overrides = overrides_of(arguments);
    for (const char* flag : {"--time-limit", "--iterations", "--set"}) {
      for (const std::string& value : arguments.all(flag))
        to_pass_on.insert(to_pass_on.end(), {flag, value});
    }
    to_pass_on.insert(
        to_pass_on.end(),
        {"--output=" + folder,
         (std::filesystem::path(arguments.operand.starts_with('-') ? "." : "") / arguments.operand)
             .string()});
  }

  static Shard read_shard(const std::string& text) {
    const Words parts = split_at(text, "/");
    const std::int64_t index = parts.size() == 2 ? parse_integer(parts[0]).value_or(0) : 0;
    const std::int64_t count = parts.size() == 2 ? parse_integer(parts[1]).value_or(0) : 0;
    if (index < 1 || index > count)
      throw InputError("--shard",
                       "expected I/N with I from 1 to N, such as 2/8, not " + in_quotes(text));
    return {static_cast<std::size_t>(index - 1), static_cast<std::size_t>(count)};
  }

  std::string folder;
  bool uses_slurm = false;
  std::int64_t threads = core_count();
  std::optional<Shard> shard;
  std::vector<Override> overrides;
  std::vector<std::string> to_pass_on;  ///< The arguments for Slurm's tasks.
};

std::string progress_text(std::size_t finished, std::size_t total, std::string_view noun,
                          Seconds elapsed) {
  std::string text =
      fmt::format("{} of {}", finished, counted(static_cast<std::int64_t>(total), noun));
  if (finished == 0) return text;
  return text + ", about " + duration_in_words(elapsed * (total - finished) / finished) + " left";
}

void run_here(const Grid& grid, const Folder& folder, const Request& request,
              const Control& control, States& states) {
  const sweep::ThreadSplit split(grid, request.threads);
  const Control::Clock::time_point start = Control::Clock::now();
  std::set<std::string> warnings;
  {
    ProgressLine line(start);
    const sweep::Listener listener{
        [&](std::size_t finished, std::size_t total) {
          if (finished == 0) {
            print_line(std::cerr,
                       fmt::format("{} of {} to run, {}", total,
                                   counted(std::ssize(states), "point"), describe(split)));
          }
          line.show(progress_text(finished, total, "point", Control::Clock::now() - start));
        },
        [&](const Diagnostics& diagnostics) {
          warnings.insert(diagnostics.warnings.begin(), diagnostics.warnings.end());
        }};
    run_points(grid, folder, request.shard.value_or(Shard()), split, control, listener, states);
  }
  print_warnings(std::vector(warnings.begin(), warnings.end()),
                 "each point's plan lists its own under `warnings`");
}

States run_on_slurm(const Grid& grid, const Folder& folder, const Request& request,
                    const Control& control) {
  sweep::SlurmJob job(grid, folder);
  const auto wait = [&] {
    const Control::Clock::time_point start = Control::Clock::now();
    ProgressLine line(start);
    std::size_t total = 0;
    job.wait(control, [&](std::size_t left) {
      total = std::max(total, left);
      line.show(progress_text(total - left, total, "task", Control::Clock::now() - start));
    });
  };
  if (!job.id().empty()) {
    print_line(std::cerr, "waiting for Slurm job " + job.id() + ", which an earlier run submitted");
    wait();
  }
  States states = read_states(grid, folder);
  const std::size_t tasks = control.interrupted() ? 0 : job.submit(states, request.to_pass_on);
  if (tasks == 0) return states;
  print_line(std::cerr, fmt::format("Slurm job {} has {}, with {} for each point; logs are in {}",
                                    job.id(), counted(static_cast<std::int64_t>(tasks), "task"),
                                    counted(grid.threads.value_or(1), "thread"),
                                    (folder.path() / "slurm").string()));
  wait();
  return read_states(grid, folder);
}

/// Returns the states of all points if none is missing, so that the last shard writes the results.
std::optional<States> states_if_all_ended(const Grid& grid, const Folder& folder) {
  for (std::size_t i = grid.size(); i-- > 0;) {
    if (!folder.outcome(grid.point(i))) return std::nullopt;
  }
  States states = read_states(grid, folder);
  return std::ranges::count(states, State::missing) == 0 ? std::optional(std::move(states))
                                                         : std::nullopt;
}

/// Reads the sweep file, and refuses a folder in which the sweep would overwrite an input.
Grid load_grid(const std::string& path, const Request& request) {
  FilesRead inputs;
  Diagnostics diagnostics;
  Grid grid = [&] {
    const FilesRead::Recorder recorder(inputs);
    return sweep::read_grid(path, request.overrides, diagnostics);
  }();
  print_warnings(diagnostics.warnings);
  Folder(request.folder, grid, Folder::Use::look).refuse_to_overwrite(std::move(inputs));
  return grid;
}

Exit run_sweep(const Arguments& arguments) {
  const Request request(arguments);
  const Grid grid = load_grid(arguments.operand, request);
  const Shard shard = request.shard.value_or(Shard());
  if (arguments.last("--dry-run")) {
    const States states = read_states(grid, Folder(request.folder, grid, Folder::Use::look), shard);
    OutputFile("-").write([&](std::ostream& out) {
      print_dry_run(out, grid, states, shard, {grid, request.threads});
    });
    return Exit::done;
  }

  const Folder folder(request.folder, grid,
                      request.shard || request.uses_slurm ? Folder::Use::share : Folder::Use::own);
  const Control control{.interrupt = &catch_interrupts()};
  std::optional<States> states = request.uses_slurm ? run_on_slurm(grid, folder, request, control)
                                                    : read_states(grid, folder, shard);
  if (!request.uses_slurm) run_here(grid, folder, request, control, *states);
  if (request.shard) states = states_if_all_ended(grid, folder);
  if (!states) {
    print_line(std::cout, "Points remain; the shard that ends last writes the results.");
    return control.interrupted() ? Exit::failed : Exit::done;
  }
  const sweep::Digest digest = write_results(grid, folder, *states);
  print_digest(std::cout, digest, folder);
  const bool has_failed =
      !digest.cheapest || digest.statuses.contains("missing") || digest.statuses.contains("error");
  return has_failed && !request.shard ? Exit::failed : Exit::done;
}

}  // namespace

Command sweep_command() {
  return {.name = "sweep",
          .summary = "Plan every point of a grid of settings, here or on Slurm",
          .operand_name = "SWEEP",
          .operand_help = "A YAML file with `scenario` and `grid`",
          .flags = {{"--output", "DIR",
                     "The folder; what it holds already is not run again (default sweep-results)",
                     "-o"},
                    {"--dry-run", "", "List the points, and the longest that they can take"},
                    {"--executor", "local|slurm", "Where to run (default local)", "",
                     names_of(kExecutors)},
                    {"--shard", "I/N", "Run only every Nth point, from the Ith"},
                    {"--threads", "N", "Most threads to use in all (default: all cores)"},
                    {"--time-limit", "SECONDS", "For each point"},
                    {"--iterations", "N", "For each point"},
                    {"--set", "KEY=VALUE", "Set a scenario key for every point"}},
          .example = "wdmplan sweep configs/sweeps/wavelengths.yaml -o wavelengths",
          .run = run_sweep};
}

}  // namespace wdmplan::cli
