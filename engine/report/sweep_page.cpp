#include <fmt/core.h>

#include <cmath>
#include <filesystem>
#include <map>
#include <set>

#include "engine/formats/sheet.hpp"
#include "engine/report/chart.hpp"
#include "engine/report/markup.hpp"
#include "engine/report/report.hpp"
#include "engine/support/number.hpp"
#include "engine/support/text.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::report {
namespace {

using Row = std::vector<std::string>;

/// A column before `status` whose value varies.
struct Parameter {
  std::size_t column;
  Row values;  ///< In order of first appearance.
  std::map<std::string, std::size_t> positions;

  [[nodiscard]] bool is_numeric() const {
    return std::ranges::all_of(
        values, [](const std::string& value) { return parse_number(value).has_value(); });
  }
};

class Results {
 public:
  explicit Results(const std::string& path) {
    Diagnostics diagnostics;
    const std::string text = decode_text(read_bytes(path), path, diagnostics);
    for (const formats::Sheet& sheet : formats::text_sheets(text, path)) {
      if (sheet.separator != ',') continue;
      sheet.for_each_row([this](std::size_t /*line*/, formats::Sheet::Cells cells) {
        (header.empty() ? header : rows.emplace_back()).assign(cells.begin(), cells.end());
        if (!rows.empty()) rows.back().resize(header.size());
        return true;
      });
    }
    if (column("status") == header.size() || column("cost") == header.size())
      throw InputError(path, "these are no results of a sweep, which have `status` and `cost`");
    for (std::size_t i = 0; i < column("status"); ++i) note_parameter(i);
  }

  [[nodiscard]] std::size_t column(std::string_view name) const {
    return std::ranges::find(header, name) - header.begin();
  }
  [[nodiscard]] bool is_complete(const Row& row) const {
    return row[column("status")] == "feasible" || row[column("status")] == "optimal";
  }

  /// Returns the different values that the complete plans have in a column, if there is one.
  [[nodiscard]] std::set<std::string> values_in(std::string_view name) const {
    const std::size_t index = column(name);
    std::set<std::string> values;
    for (const Row& row : rows) {
      if (index < row.size() && is_complete(row)) values.insert(row[index]);
    }
    return values;
  }

  Row header;
  std::vector<Row> rows;
  std::vector<Parameter> parameters;

 private:
  void note_parameter(std::size_t index) {
    Parameter parameter{index};
    for (const Row& row : rows) {
      if (parameter.positions.emplace(row[index], parameter.values.size()).second)
        parameter.values.push_back(row[index]);
    }
    if (parameter.values.size() > 1) parameters.push_back(std::move(parameter));
  }
};

/// Chooses the parameters whose settings get lines of their own, up to eight lines in all.
std::vector<const Parameter*> series_parameters(const Results& results, const Parameter& along) {
  constexpr std::size_t kMostLines = 8;
  std::vector<const Parameter*> chosen;
  std::size_t lines = 1;
  for (const Parameter& other : results.parameters) {
    if (&other == &along || results.header[other.column] == "solve.seed" ||
        lines * other.values.size() > kMostLines)
      continue;
    lines *= other.values.size();
    chosen.push_back(&other);
  }
  return chosen;
}

/// Charts a column against a parameter. Each point is the mean over the seeds, and over the
/// parameters that get no lines.
Chart chart_of(const Results& results, const Parameter& along, std::size_t column) {
  const bool is_numeric = along.is_numeric();
  const std::vector<const Parameter*> others = series_parameters(results, along);
  Chart chart{.x_title = results.header[along.column],
              .categories = is_numeric ? Row() : along.values};
  std::vector<std::map<double, std::pair<double, double>>> sums;
  for (const Row& row : results.rows) {
    const std::optional<double> value = parse_number(row[column]);
    if (!value || std::abs(*value) > 1e15 || !results.is_complete(row)) continue;
    Row settings;
    for (const Parameter* other : others)
      settings.push_back(results.header[other->column] + " = " + row[other->column]);
    const std::string name = others.empty() ? "mean" : joined(settings, ", ");
    const std::size_t line =
        std::ranges::find(chart.series, name, &Chart::Series::name) - chart.series.begin();
    if (line == chart.series.size()) {
      chart.series.push_back({name});
      sums.emplace_back();
    }
    const std::string& at = row[along.column];
    auto& [sum, count] = sums[line][is_numeric ? std::clamp(*parse_number(at), -1e15, 1e15)
                                               : static_cast<double>(along.positions.at(at))];
    sum += *value;
    ++count;
  }
  for (std::size_t line = 0; line < sums.size(); ++line) {
    for (const auto& [at, total] : sums[line])
      chart.series[line].points.emplace_back(at, total.first / total.second);
  }
  return chart;
}

std::string first_rows(const Results& results) {
  constexpr std::size_t kMostRows = 500;
  const std::size_t width = std::min(results.column("status") + 4, results.header.size());
  std::vector<Row> rows{results.header};
  for (std::size_t i = 0; i < std::min(results.rows.size(), kMostRows); ++i)
    rows.push_back(results.rows[i]);
  for (Row& row : rows) {
    Row shown = row;
    shown.resize(width);
    for (const char* name : {"traffic", "traffic_unit"}) {
      if (results.column(name) < row.size()) shown.push_back(row[results.column(name)]);
    }
    row = std::move(shown);
  }
  return table(rows, results.column("cost")) +
         (results.rows.size() > kMostRows ? "<p class=\"hint\">The rest are in results.csv.</p>"
                                          : "");
}

}  // namespace

void write_sweep_html(std::ostream& out, const std::string& folder) {
  const Results results(std::filesystem::path(folder) / "results.csv");
  const std::set<std::string> units = results.values_in("traffic_unit");
  const bool charts_traffic = units.size() == 1 && results.values_in("traffic").size() > 1;
  std::string markup;
  for (const Parameter& parameter : results.parameters) {
    const std::string& key = results.header[parameter.column];
    if (key == "solve.seed" && results.parameters.size() > 1) continue;
    for (const auto& [name, title] : {std::pair("cost", "Cost"), std::pair("opacity", "Opacity"),
                                      std::pair("ports", "Ports")}) {
      const std::size_t column = results.column(name);
      if (column < results.header.size())
        markup += card(fmt::format("{} against {}", title, key),
                       chart_of(results, parameter, column).markup());
    }
    if (charts_traffic && (key == "scenario" || key == "network" || key.starts_with("demands"))) {
      markup += card(fmt::format("Traffic in {} against {}", *units.begin(), key),
                     chart_of(results, parameter, results.column("traffic")).markup());
    }
  }
  std::int64_t complete = 0;
  double least = HUGE_VAL;
  for (const Row& row : results.rows) {
    if (!results.is_complete(row)) continue;
    ++complete;
    least = std::min(least, parse_number(row[results.column("cost")]).value_or(least));
  }
  write_page(out, "Sweep", "Each dot is the mean of the complete plans that have its settings.",
             {{"Points", grouped(std::ssize(results.rows))},
              {"Complete", grouped(complete)},
              {"Least cost", complete > 0 ? number_text(least) : "none"}},
             markup + card("Points", first_rows(results), "wide"));
}

}  // namespace wdmplan::report
