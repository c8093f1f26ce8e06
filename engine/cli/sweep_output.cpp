#include "engine/cli/sweep_output.hpp"

#include <fmt/core.h>

#include <cmath>
#include <ostream>

#include "engine/cli/terminal.hpp"
#include "engine/planner/summary.hpp"

namespace wdmplan::cli {
namespace {

std::string settings_of(std::span<const std::string> keys, std::span<const std::string> labels) {
  std::string text = labels[0];
  for (std::size_t i = 1; i < labels.size(); ++i) text += fmt::format(" {}={}", keys[i], labels[i]);
  return text;
}

std::string money(const std::optional<Money>& value) {
  return value ? grouped(*value) : "-";
}

}  // namespace

std::string duration_in_words(Seconds time) {
  const auto seconds = static_cast<std::int64_t>(std::ceil(time.count()));
  if (seconds < 120) return fmt::format("{} s", seconds);
  if (seconds < 3600) return fmt::format("{} min {} s", seconds / 60, seconds % 60);
  const std::int64_t minutes = (seconds + 59) / 60;
  return fmt::format("{} h {} min", minutes / 60, minutes % 60);
}

std::string describe(sweep::ThreadSplit split) {
  return fmt::format("{} at a time, with {} each", split.at_once,
                     counted(split.threads_each, "thread"));
}

void print_dry_run(std::ostream& out, const sweep::Grid& grid, const sweep::States& states,
                   sweep::Shard shard, sweep::ThreadSplit split) {
  std::vector<std::string> keys{"scenario"};
  for (const sweep::Axis& axis : grid.axes) keys.push_back(axis.key);
  std::vector<Seconds> worker_times(split.at_once);
  std::int64_t to_run = 0;
  std::int64_t unlimited = 0;
  for (std::size_t i = shard.index; i < states.size(); i += shard.count) {
    std::string outlook = "done";
    try {
      Diagnostics diagnostics;
      if (states[i] != sweep::State::done) {
        ++to_run;
        const auto limit = grid.load(grid.point(i), diagnostics).options.effective_time_limit();
        outlook = limit ? fmt::format("up to {:g} s", limit->count()) : "no time limit";
        *std::ranges::min_element(worker_times) += limit.value_or(Seconds(0));
        unlimited += limit ? 0 : 1;
      }
    } catch (const InputError& error) {
      outlook = std::string("error: ") + error.what();
    }
    print_line(out, fmt::format("{}  {}  ({})", i + 1,
                                settings_of(keys, grid.labels(grid.point(i))), outlook));
  }
  print_line(out, fmt::format("{} to run, {}: at most {}{}", counted(to_run, "point"),
                              describe(split), duration_in_words(std::ranges::max(worker_times)),
                              unlimited == 0 ? ""
                                             : ", beside " + counted(unlimited, "point") +
                                                   " that only `iterations` limits"));
}

void print_digest(std::ostream& out, const sweep::Digest& digest, const sweep::Folder& folder) {
  std::vector<std::vector<std::string>> rows{digest.keys};
  rows[0].insert(rows[0].end(), {"complete", "best", "mean"});
  for (const sweep::Setting& setting : digest.first_settings) {
    rows.push_back(setting.labels);
    rows.back().insert(rows.back().end(), {fmt::format("{} of {}", setting.complete, setting.runs),
                                           money(setting.best), money(setting.mean)});
  }
  for (const std::string& line : aligned(rows, digest.keys.size())) print_line(out, line);
  if (digest.first_settings.size() == sweep::Digest::kSettingsKept)
    print_line(out, "summary.csv has all settings.");
  out << '\n';

  std::string statuses;
  for (const auto& [status, count] : digest.statuses)
    statuses += fmt::format("{}{} {}", statuses.empty() ? "" : ", ", grouped(count), status);
  std::vector<SummaryRow> summary_rows{{"Points", statuses}};
  if (digest.statuses.contains("missing"))
    summary_rows.push_back({"", "the same command runs those that are missing"});
  if (!digest.first_error.empty()) summary_rows.push_back({"First error", digest.first_error});
  if (digest.threads.size() > 1) {
    summary_rows.push_back(
        {"Threads", fmt::format("points had {} to {}, so time limits do not compare "
                                "fairly; `solve.threads` under `set` fixes the share",
                                *digest.threads.begin(), *digest.threads.rbegin())});
  }
  if (digest.cheapest)
    summary_rows.push_back({"Cheapest", settings_of(digest.keys, digest.cheapest->labels) + ": " +
                                            money(digest.cheapest->mean)});
  summary_rows.push_back(
      {"Results", (folder.path() / "results.csv").string() + ", and summary.csv"});
  print_summary(out, summary_rows);
}

}  // namespace wdmplan::cli
