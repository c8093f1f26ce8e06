#pragma once

#include "engine/formats/import.hpp"
#include "engine/schema/name_index.hpp"

namespace wdmplan {

/// Reads and validates `{nodes, links}`, and enters their names. A link without `km` gets the
/// great-circle distance, where both its ends have a position.
Network read_network(const Value& network, NetworkNames& names, Diagnostics& diagnostics);

/// Does the same for a network from another tool's file. The import must outlive the names.
Network adopt_network(const formats::Import& import, NetworkNames& names, Diagnostics& diagnostics);

}  // namespace wdmplan
