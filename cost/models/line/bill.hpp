#pragma once

#include "cost/bill.hpp"
#include "cost/models/line/evaluator.hpp"

namespace wdmplan::line {

/// The routes, with the huts of the links that they use.
LineSolution make_solution(std::vector<Route> routes, const AmplifierPlacements& placements);
/// The blueprint's lines, for the links that it has huts for.
AmplifierPlacements placements_of(const Problem& problem, const LineSolution& solution);

/// What a valid blueprint must buy, by site: `terminal`, `regenerator`, and `amplifier` and `mux`
/// with their size as the type. A link's two end amplifiers and muxes stand at its nodes.
Bill make_bill(const Problem& problem, const LineSolution& solution);

/// What stands once the blueprint is built.
ExistingEquipment existing_after(const Problem& problem, const LineSolution& solution);

}  // namespace wdmplan::line
