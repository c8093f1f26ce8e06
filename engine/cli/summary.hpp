#pragma once

#include "engine/model.hpp"

namespace wdmplan::cli {

/// "1.25%": the share of the cost that the bound leaves unproved.
std::string gap(Money cost, Money lower_bound);

/// The model and the size of an instance.
std::vector<Fact> summarise(const Instance& instance);

/// What a planner wants to know first about a valid plan.
std::vector<Fact> summarise(const Plan& plan);

}  // namespace wdmplan::cli
