#pragma once

#include <functional>
#include <vector>

#include "cost/problem_base.hpp"
#include "cost/route.hpp"

namespace wdmplan {

/// Lists the demands whose own rules no route can keep, however much room the links have. Each
/// reason names the rule, and the best that is possible. A demand that has no route even without
/// its rules is left to `UnroutedDiagnosis`.
///
/// `gives_up` is asked before each demand, with the links that the searches may have visited so
/// far. A demand that is given up is not listed.
std::vector<Unrouted> find_impossible_demands(
    const ProblemBase& problem, const std::function<bool(std::size_t)>& gives_up = {});

}  // namespace wdmplan
