#include "engine/sweep/slurm.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <thread>

#include "engine/support/number.hpp"
#include "engine/support/output_file.hpp"
#include "engine/support/subprocess.hpp"
#include "engine/support/text.hpp"

namespace wdmplan::sweep {
namespace {

namespace fs = std::filesystem;

constexpr const char* kJobName = "wdmplan-sweep";

/// The script of each task. It takes all variable parts as arguments, so that no user's text is
/// ever part of the script.
constexpr const char* kTaskScript = R"(#!/bin/sh
program=$1 shards=$2
shift 2
exec "$program" sweep --shard "$((SLURM_ARRAY_TASK_ID + 1))/$shards" "$@"
)";

struct Answer {
  bool is_good = false;
  std::vector<std::string> lines;

  [[nodiscard]] std::string text() const { return listed(Words(lines.begin(), lines.end())); }
};

/// Runs one of Slurm's commands for the named cluster, or for the local one if the name is empty.
Answer ask(const char* program, std::vector<std::string> arguments,
           const std::string& cluster = {}) {
  if (!cluster.empty()) arguments.insert(arguments.begin(), "--clusters=" + cluster);
  Answer answer;
  const Subprocess::Ending ending =
      Subprocess().run({program, std::move(arguments)}, {}, {},
                       [&](std::string_view line) { answer.lines.emplace_back(line); });
  answer.is_good = ending.exit_status == 0 && ending.signal == 0;
  return answer;
}

/// Returns the clusters that the sweep's options name. `sbatch` also takes the flag's singular.
std::vector<std::string> clusters_in(const SlurmOptions& options) {
  Words names;
  for (const std::string_view flag : options.flags) {
    if (flag.starts_with("--clusters=") || flag.starts_with("--cluster="))
      names = split_at(flag.substr(flag.find('=') + 1), ",");
  }
  return {names.begin(), names.end()};
}

/// Lowers `most` to the size of the largest job array that a cluster accepts.
void limit_to_array_size(const std::string& cluster, std::int64_t& most) {
  for (const std::string& line : ask("scontrol", {"show", "config"}, cluster).lines) {
    const Words words = split_at(line, " =,");
    for (std::size_t i = 0; i + 1 < words.size(); ++i) {
      if (words[i] == "MaxArraySize" || words[i] == "max_array_tasks")
        most = std::clamp<std::int64_t>(parse_integer(words[i + 1]).value_or(most), 1, most);
    }
  }
}

/// Formats numbers as ranges, such as "0-2,5".
std::string as_ranges(const std::set<std::size_t>& numbers) {
  std::string text;
  for (const std::size_t number : numbers) {
    if (!numbers.contains(number - 1)) {
      text += fmt::format("{}{}", text.empty() ? "" : ",", number);
    } else if (!numbers.contains(number + 1)) {
      text += fmt::format("-{}", number);
    }
  }
  return text;
}

std::string log_pattern(const fs::path& folder) {
  std::string pattern;
  for (const char c : folder.string()) pattern.append(c == '%' ? 2 : 1, c);
  return pattern + "/%A_%a.log";
}

}  // namespace

SlurmJob::SlurmJob(const Grid& grid, const Folder& folder)
    : grid_(grid), home_(fs::absolute(folder.path() / "slurm")) {
  std::error_code error;
  fs::create_directories(home_, error);
  if (!fs::exists(home_ / "job", error) || !adopt(read_bytes(home_ / "job"))) return;
  if (clusters_.front().empty()) {
    // A folder from version 0.1.0 holds only the number, even for a job on another cluster.
    std::ranges::move(clusters_in(grid.slurm), std::back_inserter(clusters_));
  }
  // If Slurm does not answer, the job may well be pending, so `wait` must ask again.
  if (tasks_left() == 0U) id_.clear();
}

bool SlurmJob::adopt(std::string_view line) {
  const Words words = split_at(line, "; \r\n");
  if (words.empty() || words.size() > 2 || !parse_integer(words[0])) return false;
  id_ = words[0];
  clusters_ = {std::string(words.size() == 2 ? words[1] : "")};
  return true;
}

std::size_t SlurmJob::count_shards() const {
  const SlurmOptions& options = grid_.slurm;
  std::int64_t most = options.max_tasks;
  std::vector<std::string> clusters = clusters_in(options);
  if (clusters.empty()) clusters.emplace_back();
  for (const std::string& cluster : clusters) limit_to_array_size(cluster, most);
  return std::min<std::size_t>((grid_.size() - 1) / options.points_per_task + 1, most);
}

std::size_t SlurmJob::submit(const States& states, const std::vector<std::string>& arguments) {
  const std::size_t shards = count_shards();
  std::set<std::size_t> tasks;
  for (std::size_t i = 0; i < states.size(); ++i) {
    if (states[i] != State::done) tasks.insert(i % shards);
  }
  if (tasks.empty()) return 0;

  OutputFile(home_ / "task.sh").write([](std::ostream& out) { out << kTaskScript; });
  const SlurmOptions& options = grid_.slurm;
  const std::string threads = std::to_string(std::max<std::int64_t>(grid_.threads.value_or(1), 1));
  std::vector<std::string> command = options.flags;
  command.insert(command.end(),
                 {"--parsable", std::string("--job-name=") + kJobName, "--ntasks=1",
                  "--cpus-per-task=" + threads,
                  "--array=" + as_ranges(tasks) +
                      (options.max_running ? fmt::format("%{}", *options.max_running) : ""),
                  "--chdir=" + fs::current_path().string(), "--output=" + log_pattern(home_),
                  home_ / "task.sh", fs::read_symlink("/proc/self/exe"), std::to_string(shards),
                  "--threads=" + threads});
  command.insert(command.end(), arguments.begin(), arguments.end());
  const Answer answer = ask("sbatch", command);
  // Warnings may come before or after the job's line.
  const auto job = std::find_if(answer.lines.rbegin(), answer.lines.rend(),
                                [this](const std::string& line) { return adopt(line); });
  if (!answer.is_good || job == answer.lines.rend())
    throw InputError(
        "--executor slurm",
        answer.text() + "; check the sweep's `slurm` options, and that Slurm's sbatch is on PATH");
  OutputFile(home_ / "job").write([&job](std::ostream& out) { out << *job; });
  return tasks.size();
}

std::optional<std::size_t> SlurmJob::tasks_left() {
  std::vector<std::string> silent;
  for (const std::string& cluster : clusters_) {
    const Answer answer =
        ask("squeue", {"--noheader", "--array", "--format=%j", "--jobs=" + id_}, cluster);
    if (const auto tasks = std::ranges::count(answer.lines, kJobName); tasks > 0) {
      clusters_ = {cluster};
      return tasks;
    }
    if (answer.is_good || answer.text().find("Invalid job id") != std::string::npos) continue;
    last_failure_ = answer.text();
    silent.push_back(cluster);
  }
  if (silent.empty()) return 0;
  clusters_ = std::move(silent);
  return std::nullopt;
}

void SlurmJob::wait(const Control& control, const std::function<void(std::size_t)>& on_progress) {
  constexpr int kMostSilences = 20;
  const Control::Clock::time_point start = Control::Clock::now();
  for (int silences = 0; !control.interrupted();) {
    const std::optional<std::size_t> left = tasks_left();
    if (left == 0U) return;
    silences = left ? 0 : silences + 1;
    if (silences > kMostSilences)
      throw InputError(
          "--executor slurm",
          fmt::format(
              "squeue does not answer ({}); job {} may go on, and the same command picks it up",
              last_failure_, id_));
    if (left) on_progress(*left);
    // A cluster's controller is shared, so a long job is polled less often.
    const Control::Clock::time_point now = Control::Clock::now();
    const auto until = now + std::clamp<Seconds>((now - start) / 20, Seconds(0.5), Seconds(30));
    while (!control.interrupted() && Control::Clock::now() < until)
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
  ask("scancel", {id_}, clusters_.front());
}

}  // namespace wdmplan::sweep
