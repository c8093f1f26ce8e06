#include "engine/sweep/results.hpp"

#include <fmt/core.h>

#include <cmath>
#include <ostream>

#include "engine/io/plan_reader.hpp"
#include "engine/support/csv_writer.hpp"
#include "engine/support/output_file.hpp"

namespace wdmplan::sweep {
namespace {

using Row = std::vector<std::string>;

std::string cell(const std::optional<Money>& money) {
  return money ? money->to_string() : "";
}

void note_names(const Outcome::Metrics& metrics, Row& names) {
  for (const auto& [name, value] : metrics) {
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
}

std::string cell(const Outcome::Metrics& metrics, const std::string& name, const char* otherwise) {
  const auto found = std::ranges::find(metrics, name, &Outcome::Metrics::value_type::first);
  return found != metrics.end() && found->second ? fmt::format("{}", *found->second) : otherwise;
}

class Writer {
 public:
  Writer(const Grid& grid, const Folder& folder, const States& states)
      : grid_(grid), folder_(folder), states_(states) {
    for (const Axis& axis : grid.axes) keys_.push_back(axis.key);
    digest_.keys = without_seed(keys_);
    for (std::size_t i = 0; i < states.size(); ++i) {
      const Outcome outcome = outcome_of(i);
      note_names(outcome.metrics, metrics_);
      note_names(outcome.quantities, items_);
      is_ascii_ = is_ascii_ && is_ascii(csv_line(grid.labels(grid.point(i))) + outcome.message);
    }
  }

  Digest write() && {
    OutputFile(folder_.path() / "summary.csv").write([this](std::ostream& summary) {
      OutputFile(folder_.path() / "results.csv").write([&](std::ostream& results) {
        write_headers(results, summary);
        for (std::size_t i = 0; i < states_.size(); i += grid_.seed_count())
          add(write_setting(results, i), summary);
      });
    });
    return std::move(digest_);
  }

 private:
  [[nodiscard]] Outcome outcome_of(std::size_t number) const {
    const auto outcome =
        states_[number] == State::missing ? std::nullopt : folder_.outcome(grid_.point(number));
    return outcome.value_or(Outcome{.status = "missing"});
  }

  [[nodiscard]] Row without_seed(Row row) const {
    const auto seed = std::ranges::find(keys_, Grid::kSeedKey);
    if (seed != keys_.end()) row.erase(row.begin() + (seed - keys_.begin()));
    return row;
  }

  void write_headers(std::ostream& results, std::ostream& summary) const {
    Row header = keys_;
    header.insert(header.end(), {"status", "cost", "lower_bound", "seconds", "plan", "message",
                                 "gap_percent", "threads"});
    header.insert(header.end(), metrics_.begin(), metrics_.end());
    for (const std::string& item : items_) header.push_back("bill." + item);
    header.insert(header.end(), {"demand_count", "traffic", "traffic_unit"});
    const std::string_view mark = is_ascii_ ? "" : kByteOrderMark;
    results << mark << csv_line(header);
    header = digest_.keys;
    header.insert(header.end(), {"runs", "complete", "best", "mean", "worst", "lower_bound",
                                 "mean_seconds", "best_plan"});
    summary << mark << csv_line(header);
  }

  [[nodiscard]] Row row_of(const Point& point, const Outcome& outcome) const {
    const bool has_plan = outcome.plan_bytes > 0;
    const bool has_gap = outcome.is_complete() && outcome.lower_bound;
    Row row = grid_.labels(point);
    row.insert(
        row.end(),
        {outcome.status, cell(outcome.cost), cell(outcome.lower_bound),
         has_plan ? fmt::format("{:.3f}", outcome.seconds) : "",
         has_plan ? folder_.plan_file(point) : "", outcome.message,
         has_gap ? fmt::format("{:.4f}", gap_percent(*outcome.cost, *outcome.lower_bound)) : "",
         has_plan ? std::to_string(outcome.threads) : ""});
    for (const std::string& name : metrics_) row.push_back(cell(outcome.metrics, name, ""));
    for (const std::string& name : items_)
      row.push_back(cell(outcome.quantities, name, has_plan ? "0" : ""));
    if (const auto traffic = traffic_of(point, outcome)) {
      row.insert(row.end(), {std::to_string(traffic->demands), std::to_string(traffic->amount),
                             traffic->unit});
    } else {
      row.resize(row.size() + 3);
    }
    return row;
  }

  /// Returns the point's traffic. If its saved outcome does not have it, its plan does.
  [[nodiscard]] std::optional<Outcome::Traffic> traffic_of(const Point& point,
                                                           const Outcome& outcome) const {
    if (outcome.traffic || outcome.plan_bytes == 0) return outcome.traffic;
    try {
      Diagnostics shown_already;
      return Outcome::Traffic::of(
          read_plan(folder_.path() / folder_.plan_file(point), shown_already).plan.instance);
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  Setting write_setting(std::ostream& results, std::size_t first) {
    Setting setting{without_seed(grid_.labels(grid_.point(first)))};
    long double micros = 0;
    for (std::size_t i = first; i < first + grid_.seed_count(); ++i) {
      const Point point = grid_.point(i);
      const Outcome outcome = outcome_of(i);
      results << csv_line(row_of(point, outcome));
      ++digest_.statuses[outcome.status];
      if (outcome.status == Outcome::kError && digest_.first_error.empty())
        digest_.first_error = outcome.message;
      setting.runs += outcome.status == "missing" ? 0 : 1;
      if (!outcome.is_complete() || !outcome.cost) continue;
      ++setting.complete;
      digest_.threads.insert(outcome.threads);
      if (!setting.best || outcome.cost < setting.best)
        std::tie(setting.best, setting.best_plan) =
            std::pair(outcome.cost, folder_.plan_file(point));
      setting.worst = std::max(setting.worst, outcome.cost);
      setting.lower_bound = std::max(setting.lower_bound, outcome.lower_bound);
      setting.seconds +=
          (outcome.seconds - setting.seconds) / static_cast<double>(setting.complete);
      micros += static_cast<long double>(outcome.cost->micros());
      setting.mean =
          Money::from_micros(std::llround(micros / static_cast<long double>(setting.complete)));
    }
    return setting;
  }

  void add(const Setting& setting, std::ostream& summary) {
    Row row = setting.labels;
    row.insert(row.end(),
               {std::to_string(setting.runs), std::to_string(setting.complete), cell(setting.best),
                cell(setting.mean), cell(setting.worst), cell(setting.lower_bound),
                setting.mean ? fmt::format("{:.3f}", setting.seconds) : "", setting.best_plan});
    summary << csv_line(row);
    if (digest_.first_settings.size() < Digest::kSettingsKept)
      digest_.first_settings.push_back(setting);
    if (setting.mean && (!digest_.cheapest || setting.mean < digest_.cheapest->mean))
      digest_.cheapest = setting;
  }

  const Grid& grid_;
  const Folder& folder_;
  const States& states_;
  Row keys_{"scenario"};
  Row metrics_;
  Row items_;
  bool is_ascii_ = true;
  Digest digest_;
};

}  // namespace

Digest write_results(const Grid& grid, const Folder& folder, const States& states) {
  return Writer(grid, folder, states).write();
}

}  // namespace wdmplan::sweep
