#pragma once

#include "engine/formats/records.hpp"

namespace wdmplan::formats {

/// Where the records' links are one-way, joins each to an opposite one. Parallel pairs stay
/// distinct.
void merge_reverse_links(Records& records);

/// "link 'L1'", or "the link from 'A' to 'B'" if it has no id.
std::string describe(const LinkRecord& record);

/// The same link, as seen from its other end.
void turn_round(LinkRecord& record);

}  // namespace wdmplan::formats
