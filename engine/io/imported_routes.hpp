#pragma once

#include <map>

#include "engine/core/scenario.hpp"
#include "engine/formats/import.hpp"
#include "engine/schema/name_index.hpp"

namespace wdmplan {

/// Returns the demand of a matrix's entry, without its amount, its rate and the rules that name
/// places or other services. `nodes` holds the node of each of the matrix's names.
Demand demand_of_entry(const formats::Matrix& matrix, const std::vector<NodeId>& nodes,
                       std::size_t entry);

/// Returns the demands that have such rules, by entry, with these rules resolved: names become
/// nodes and links, disjunctions become groups, and loose hops are kept where a path can keep them.
std::map<std::size_t, Demand> resolve_routes(const formats::Matrix& matrix,
                                             const std::vector<NodeId>& nodes,
                                             const Instance& instance, const NetworkNames& names,
                                             Diagnostics& diagnostics);

}  // namespace wdmplan
