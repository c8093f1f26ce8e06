#include "engine/planner/comparison.hpp"

#include <fmt/format.h>

#include <ostream>

#include "engine/core/model.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/exact/solver.hpp"
#include "engine/planner/planner.hpp"
#include "engine/support/csv_writer.hpp"
#include "engine/support/input_error.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan {
namespace {

std::vector<Contestant> all_contestants(const SolveOptions& options) {
  std::vector<Contestant> all;
  const auto add = [&](std::string name, Algorithm algorithm) -> SolveOptions& {
    all.push_back({std::move(name), options});
    all.back().options.settings.algorithm = algorithm;
    return all.back().options;
  };
  for (const auto& [name, algorithm] : kAlgorithms) add(std::string(name), algorithm);
  for (const Solver& solver : solvers()) {
    add(fmt::format("exact:{}", solver.name), Algorithm::exact).exact.solver = solver.name;
    ExactOptions& alone = add(std::string(solver.name), Algorithm::exact).exact;
    alone.solver = solver.name;
    alone.warm_start = false;
  }
  return all;
}

std::optional<Money> best_bound(std::span<const ComparisonRow> rows, const ComparisonRow& own) {
  std::optional<Money> best;
  for (const ComparisonRow& row : rows) {
    if (row.architecture == own.architecture) best = std::max(best, row.lower_bound);
  }
  return best;
}

std::string_view status_name(const ComparisonRow& row) {
  return row.status ? name_of(kStatuses, *row.status) : "error";
}

}  // namespace

std::vector<Contestant> read_contestants(std::string_view list, const SolveOptions& options) {
  const std::vector<Contestant> all = all_contestants(options);
  std::vector<Contestant> chosen;
  for (const std::string_view name : split_at(list, ", ")) {
    const auto known = std::ranges::find(all, name, &Contestant::name);
    if (known == all.end()) {
      throw InputError("--algorithms", "unknown algorithm " + in_quotes(name) + "; " +
                                           suggest(name, names_of(all)));
    }
    if (known->options.settings.algorithm == Algorithm::exact)
      find_solver(known->options.exact.solver);
    chosen.push_back(*known);
  }
  if (chosen.empty())
    throw InputError("--algorithms", "the list is empty; for example: gla,search,highs");
  return chosen;
}

ComparisonRow run_contestant(const Instance& instance, const Contestant& contestant,
                             const Control& control) {
  try {
    const Plan plan = make_plan({instance, contestant.options}, control);
    const Design& design = plan.design;
    return {contestant.name,
            plan.status,
            design.unrouted.empty() ? std::optional(design.cost) : std::nullopt,
            design.lower_bound,
            plan.elapsed,
            joined(design.notes, " "),
            instance.model->architecture()};
  } catch (const InputError& error) {
    return {.name = contestant.name,
            .message = std::string("Refused: ") + error.what(),
            .architecture = instance.model->architecture()};
  }
}

std::vector<std::string> comparison_table(std::span<const ComparisonRow> rows) {
  constexpr const char* kLayout = "{}{:12} {:11} {:>14} {:>14} {:>7} {:>8}";
  const bool has_several = rows.front().architecture != rows.back().architecture;
  const auto lead = [&](std::string_view text) {
    return has_several ? fmt::format("{:17}", text) : "";
  };
  const auto money = [](std::optional<Money> value) { return value ? grouped(*value) : "-"; };
  std::vector<std::string> lines{fmt::format(kLayout, lead("architecture"), "algorithm", "status",
                                             "cost", "lower bound", "gap", "seconds")};
  for (const ComparisonRow& row : rows) {
    const std::optional<Money> bound = best_bound(rows, row);
    lines.push_back(fmt::format(
        kLayout, lead(row.architecture), row.name, status_name(row), money(row.cost),
        money(row.lower_bound),
        row.cost && bound ? fmt::format("{:.2f}%", gap_percent(*row.cost, *bound)) : "-",
        fmt::format("{:.2f}", row.elapsed.count())));
  }
  lines.emplace_back();
  if (has_several) {
    lines.emplace_back("Gaps are to the best bound for each architecture.");
  } else if (const std::optional<Money> bound = best_bound(rows, rows.front())) {
    lines.push_back("Gaps are to the best bound, " + grouped(*bound) + '.');
  } else {
    lines.emplace_back(
        "None of these gave a bound; `search` and the solvers do, for a complete plan.");
  }
  for (const ComparisonRow& row : rows) {
    if (!row.message.empty())
      lines.push_back(fmt::format("{}{}{}: {}", has_several ? row.architecture : "",
                                  has_several ? ", " : "", row.name, row.message));
  }
  return lines;
}

void write_comparison_csv(std::ostream& out, std::span<const ComparisonRow> rows) {
  const auto money = [](std::optional<Money> value) { return value ? value->to_string() : ""; };
  out << "algorithm,status,cost,lower_bound,gap_percent,seconds,message,architecture\n";
  for (const ComparisonRow& row : rows) {
    const std::optional<Money> bound = best_bound(rows, row);
    out << csv_line(
        {row.name, std::string(status_name(row)), money(row.cost), money(row.lower_bound),
         row.cost && bound ? fmt::format("{:.4f}", gap_percent(*row.cost, *bound)) : "",
         fmt::format("{:.3f}", row.elapsed.count()), row.message, std::string(row.architecture)});
  }
}

}  // namespace wdmplan
