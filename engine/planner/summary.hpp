#pragma once

#include <span>

#include "engine/core/model.hpp"

namespace wdmplan {

/// Appends one row per text, with the label on the first.
void add_rows(std::vector<SummaryRow>& summary_rows, std::string_view label,
              std::span<const std::string> texts);

/// Formats rows of equal length as a text table. Columns from `first_number` on are right-aligned.
std::vector<std::string> aligned(const std::vector<std::vector<std::string>>& rows,
                                 std::size_t first_number);

/// Formats the optimality gap, (cost - bound) / cost, as in "1.25%".
std::string gap(Money cost, Money lower_bound);

/// Returns the summary rows of an instance: its model and its size.
std::vector<SummaryRow> summarise(const Instance& instance);

/// Returns the summary rows of a valid plan, such as its cost, bound and equipment.
std::vector<SummaryRow> summarise(const Plan& plan);

/// Returns the lines of a table with a row for each kind of move that the search tried.
std::vector<std::string> move_table(const MoveStats& stats);

/// Names a demand for a row of a table: "SVC-1 (A - B)", or "A - B" if it has no id.
std::string demand_label(const Instance& instance, DemandId id);

/// Returns the sum of the demands' amounts.
Amount total_traffic(const Instance& instance);
/// Returns the name of the model's unit, such as "wavelengths".
std::string traffic_unit(const Instance& instance, bool is_plural = true);

}  // namespace wdmplan
