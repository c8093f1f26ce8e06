#pragma once

#include "cost/bill.hpp"
#include "cost/models/line/ledger.hpp"

namespace wdmplan::line {

/// The routes, with the huts of the links that they use.
Blueprint make_blueprint(std::vector<Route> routes, const Lines& lines);
/// The blueprint's lines, for the links that it has huts for.
Lines lines_of(const Problem& problem, const Blueprint& blueprint);

/// What a valid blueprint must buy, by site: `terminal`, `regenerator`, and `amplifier` and `mux`
/// with their size as the type. A link's two end amplifiers and muxes stand at its nodes.
Bill make_bill(const Problem& problem, const Blueprint& blueprint);

/// What stands once the blueprint is built.
Standing standing_after(const Problem& problem, const Blueprint& blueprint);

}  // namespace wdmplan::line
