#pragma once

#include "engine/formats/records.hpp"

namespace wdmplan::formats {

/// Merges each one-way link with a reverse link into one undirected link, if the records' links are
/// one-way. Parallel pairs stay distinct.
void merge_reverse_links(Records& records);

/// Merges a reverse link, already turned round, into `kept`, which takes the worse of each value.
/// Warns where they differ.
void merge_twin(LinkRecord& kept, const LinkRecord& reverse, Records& records);

/// Returns the tighter of two links' limits on fibers.
std::optional<std::int64_t> fewer_fibers(const Link& one, const Link& other);

/// Returns "link 'L1'", or "the link from 'A' to 'B'" if it has no id.
std::string describe(const LinkRecord& record);

/// Reverses a link, so that it is described from its other end.
void turn_round(LinkRecord& record);

}  // namespace wdmplan::formats
