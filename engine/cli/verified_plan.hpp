#pragma once

#include <optional>
#include <string>

#include "engine/core/plan.hpp"

namespace wdmplan::cli {

/// Reads and verifies a plan file, and prints its warnings. If the plan breaks a rule, it prints an
/// error and returns nothing.
std::optional<Plan> load_verified_plan(const std::string& path);

}  // namespace wdmplan::cli
