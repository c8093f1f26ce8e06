#pragma once

#include "cost/bill.hpp"
#include "cost/models/line/evaluator.hpp"

namespace wdmplan::line {

/// Builds a solution from the routes and the amplified huts of the links that they use.
LineSolution make_solution(std::vector<Route> routes, const AmplifierPlacements& placements);
/// Returns the amplifier placement of each link for which the solution lists huts that work.
AmplifierPlacements placements_of(const Problem& problem, const LineSolution& solution);

/// Returns the totals of the fibers that a link must add to carry a load with these huts.
Cover::Fit new_fibers(const Problem& problem, LinkId link, const Huts& huts, Amount load);

/// Lists by site the new equipment that a valid solution needs: `terminal`, `regenerator`, and
/// `amplifier` and `mux` with their size as the type. The amplifier and mux at each end of a link
/// are listed at that node. The links' own prices come last.
Bill make_bill(const Problem& problem, const LineSolution& solution);

/// Returns all the equipment that is installed once the solution is built, idle or not.
ExistingEquipment existing_after(const Problem& problem, const LineSolution& solution);

}  // namespace wdmplan::line
