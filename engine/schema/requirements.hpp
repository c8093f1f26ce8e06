#pragma once

#include <span>

#include "engine/core/scenario.hpp"
#include "engine/document/value.hpp"

// Checks that several models make of a scenario. Each blames the value that it is given.
namespace wdmplan {

/// `needer` is what needs them, such as "the line model".
void require_lengths(const Network& network, const Value& blame, std::string_view needer);

/// The entry of a demand if the list is inline, and otherwise the nearest value to it.
Value blame_demand(const Value& root, DemandId demand);

/// `why` says why the model or the architecture has none.
void refuse_pins(const Value& root, const Instance& instance, std::string_view why);

/// Traffic matrices are mostly in Mbit/s. Read in a model's unit, their average is absurd.
void question_volumes(const PerDemand<Demand>& demands, Amount plausible, std::string_view units,
                      Diagnostics& diagnostics);

/// The `architecture` of a scenario or plan, from a table whose first row is the default.
template <class Table>
auto read_architecture(const Value& root, const Table& table, Diagnostics& diagnostics) {
  if (root.has("architecture")) return root.at("architecture").row_of(table).value;
  diagnostics.assumptions.push_back("the architecture is " + std::string(table.front().name));
  return table.front().value;
}

}  // namespace wdmplan
