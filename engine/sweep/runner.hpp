#pragma once

#include "engine/sweep/folder.hpp"
#include "heuristics/control.hpp"

namespace wdmplan::sweep {

enum class State : std::uint8_t {
  missing,  ///< Never finished, or its inputs have changed since.
  failed,   ///< Planning failed. It has a row, and the next run tries again.
  done,
};

/// The state of each point, by its number.
using States = std::vector<State>;

/// The points whose number, modulo `count`, is `index`.
struct Shard {
  std::size_t index = 0;
  std::size_t count = 1;
};

/// The division of a machine's threads among concurrent points. It depends on the whole grid, not
/// on the points left to run, so that every point gets the same number of threads.
struct ThreadSplit {
  ThreadSplit(const Grid& grid, std::int64_t threads);

  std::int64_t threads_each;
  std::int64_t at_once;
};

/// Reads each point's state from the folder. Points outside the shard count as missing.
States read_states(const Grid& grid, const Folder& folder, Shard shard = {});

struct Listener {
  /// Each is called from one thread at a time.
  std::function<void(std::size_t finished, std::size_t total)> on_progress;
  std::function<void(const Diagnostics&)> on_diagnostics;
};

/// Plans and saves the shard's points that are not done, and updates their states. An interrupt
/// discards the running points. Throws InputError if a point cannot be saved.
void run_points(const Grid& grid, const Folder& folder, Shard shard, ThreadSplit split,
                const Control& control, const Listener& listener, States& states);

}  // namespace wdmplan::sweep
