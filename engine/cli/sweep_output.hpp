#pragma once

#include <iosfwd>

#include "engine/sweep/results.hpp"

namespace wdmplan::cli {

/// "45 s", "12 min 5 s", "3 h 20 min".
std::string duration_in_words(Seconds time);

/// "2 at a time, with 1 thread each".
std::string describe(sweep::Shares shares);

/// Lists the shard's points, and the longest that those not done can take.
void print_dry_run(std::ostream& out, const sweep::Grid& grid, const sweep::States& states,
                   sweep::Shard shard, sweep::Shares shares);

void print_digest(std::ostream& out, const sweep::Digest& digest, const sweep::Folder& folder);

}  // namespace wdmplan::cli
