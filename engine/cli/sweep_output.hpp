#pragma once

#include <iosfwd>

#include "engine/sweep/results.hpp"

namespace wdmplan::cli {

/// Formats a duration as "45 s", "12 min 5 s" or "3 h 20 min".
std::string duration_in_words(Seconds time);

/// Returns a phrase such as "2 at a time, with 1 thread each".
std::string describe(sweep::ThreadSplit split);

/// Lists the shard's points, and the longest time that the unfinished ones can take.
void print_dry_run(std::ostream& out, const sweep::Grid& grid, const sweep::States& states,
                   sweep::Shard shard, sweep::ThreadSplit split);

void print_digest(std::ostream& out, const sweep::Digest& digest, const sweep::Folder& folder);

}  // namespace wdmplan::cli
