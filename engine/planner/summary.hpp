#pragma once

#include <span>

#include "engine/core/model.hpp"

namespace wdmplan {

/// Appends one row per text, with the label on the first.
void add_rows(std::vector<SummaryRow>& summary_rows, std::string_view label,
              std::span<const std::string> texts);

/// Rows of equal length as lines of text. Columns from `first_number` on are set to the right.
std::vector<std::string> aligned(const std::vector<std::vector<std::string>>& rows,
                                 std::size_t first_number);

/// "1.25%": the share of the cost that the bound leaves unproved.
std::string gap(Money cost, Money lower_bound);

/// The model and the size of an instance.
std::vector<SummaryRow> summarise(const Instance& instance);

/// What a planner wants to know first about a valid plan.
std::vector<SummaryRow> summarise(const Plan& plan);

}  // namespace wdmplan
