#pragma once

#include <iosfwd>
#include <span>

#include "engine/core/plan.hpp"

namespace wdmplan {

/// An algorithm or solver that `wdmplan compare` runs, with its options.
struct Contestant {
  std::string name;
  SolveOptions options;
};

/// Reads a list such as "gla,search,highs,exact:cbc". A solver's bare name is that solver alone,
/// with no warm start. Throws InputError for an unknown name, or a solver that is not installed.
std::vector<Contestant> read_contestants(std::string_view list, const SolveOptions& options);

struct ComparisonRow {
  std::string name;
  std::optional<Status> status;  ///< Empty if it could not run.
  std::optional<Money> cost;     ///< Of a complete plan.
  std::optional<Money> lower_bound;
  Seconds elapsed{0};
  std::string message;            ///< The plan's notes, or why it could not run.
  std::string_view architecture;  ///< Empty if the model has only one.
};

/// Plans the instance with the contestant's options, including its own time limit.
ComparisonRow run_contestant(const Instance& instance, const Contestant& contestant,
                             const Control& control);

/// Formats the rows as a table. A row's gap is to the best bound of any row with its architecture.
std::vector<std::string> comparison_table(std::span<const ComparisonRow> rows);
void write_comparison_csv(std::ostream& out, std::span<const ComparisonRow> rows);

}  // namespace wdmplan
