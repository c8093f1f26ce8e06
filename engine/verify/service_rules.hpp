#pragma once

#include <optional>

#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"

// Checks the promises made for each service, with none of the code that the path finders use.
namespace wdmplan {

/// Checks a path against its demand's limits, the places that it must avoid and, for the working
/// path, those that it must visit. The path must have passed `PathRules::check_path`. The caller
/// adds the subject to the violation's text, such as "has 5 hops, and `max_hops` is 4".
std::optional<Violation> check_constraints(const Network& network, const Demand& demand, Role role,
                                           const Path& path);

/// Checks the rules that bind several routes: `split` and `diverse`. All paths must be sound.
void check_joint_rules(const Instance& instance, std::span<const Route> routes,
                       Violations& violations);

}  // namespace wdmplan
