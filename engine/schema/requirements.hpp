#pragma once

#include <span>

#include "engine/core/scenario.hpp"
#include "engine/document/value.hpp"

// Checks of a scenario that several models share. A message gives the file and line of the `Value`
// that is to blame.
namespace wdmplan {

/// Notes that links from a table or another tool's file were given great-circle lengths. This stays
/// an assumption unless `require_lengths` shows that the design depends on lengths.
void note_guessed_lengths(std::int64_t links, Diagnostics& diagnostics);

/// Refuses a network in which a link has no length, and warns if lengths were guessed. `needer` is
/// what needs the lengths, such as "the line model".
void require_lengths(const Network& network, const Value& blame, std::string_view needer,
                     Diagnostics& diagnostics);

/// Returns the value to blame for a demand: its entry if the list is inline, and otherwise the key
/// that led to it.
Value blame_demand(const Value& root, DemandId demand);

/// Refuses any pinned demand. `why` says why the model or the architecture has no pins.
void refuse_pins(const Value& root, const Instance& instance, std::string_view why);

/// Warns if the mean demand is above `plausible`. Traffic matrices are often in Mbit/s, and are
/// absurdly large when read in a model's unit.
void question_volumes(const PerDemand<Demand>& demands, Amount plausible, std::string_view units,
                      Diagnostics& diagnostics);

/// Reads the `architecture` of a scenario or plan. The table's first row is the default.
template <class Table>
auto read_architecture(const Value& root, const Table& table, Diagnostics& diagnostics) {
  if (root.has("architecture")) return root.at("architecture").row_of(table).value;
  diagnostics.assumptions.push_back("the architecture is " + std::string(table.front().name));
  return table.front().value;
}

}  // namespace wdmplan
