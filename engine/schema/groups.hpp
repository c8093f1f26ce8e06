#pragma once

#include <map>
#include <string_view>

#include "cost/demand.hpp"
#include "engine/document/value.hpp"
#include "engine/support/json_writer.hpp"

// The key `groups` of scenarios and plans, which says how disjoint each `diverse` group is.
namespace wdmplan {

/// Copies the root's `groups`, if it has any, to the demands of those groups. Warns of a group that
/// no demand names, as one of the two names may be misspelt.
void apply_groups(const Value& root, PerDemand<Demand>& demands, Diagnostics& diagnostics);

/// Warns of groups that have a single demand, which has nothing to be diverse from.
void warn_of_lone_members(const PerDemand<Demand>& demands, Diagnostics& diagnostics);

/// Returns each group that a demand names, with its kind. The names point into the demands.
std::map<std::string_view, Protection> groups_of(const PerDemand<Demand>& demands);

/// Writes the member `groups` into an open object, if any demand is in one.
void write_groups(JsonWriter& json, const PerDemand<Demand>& demands);

}  // namespace wdmplan
