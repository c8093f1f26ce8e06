#pragma once

#include <vector>

#include "engine/formats/import.hpp"
#include "engine/schema/name_index.hpp"

namespace wdmplan {

/// Returns the network's node for each of the matrix's names. If a name is unknown, it matches all
/// of them by position where the matrix allows that, with a warning, and otherwise throws
/// InputError.
std::vector<NodeId> match_nodes(const formats::Matrix& matrix, const Network& network,
                                const NetworkNames& names, Diagnostics& diagnostics);

}  // namespace wdmplan
