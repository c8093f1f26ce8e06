#pragma once

#include "engine/sweep/folder.hpp"
#include "heuristics/control.hpp"

namespace wdmplan::sweep {

enum class State : std::uint8_t {
  missing,  ///< Never finished, or its inputs have changed since.
  failed,   ///< While it was planned. It has a row, and the next run tries again.
  done,
};

/// Of each point, by number.
using States = std::vector<State>;

/// The points whose numbers leave the remainder `index`.
struct Shard {
  std::size_t index = 0;
  std::size_t count = 1;
};

/// How a machine's threads are dealt out. It depends on the whole grid and not on what is left of
/// it, so that all points get the same.
struct Shares {
  Shares(const Grid& grid, std::int64_t threads);

  std::int64_t threads_each;
  std::int64_t at_once;
};

/// Points outside the shard count as missing.
States survey(const Grid& grid, const Folder& folder, Shard shard = {});

struct Listener {
  /// Each is called from one thread at a time.
  std::function<void(std::size_t finished, std::size_t total)> on_progress;
  std::function<void(const Diagnostics&)> on_diagnostics;
};

/// Plans and saves the shard's points that are not done, and updates their states. After an
/// interrupt, points at work are dropped. Throws InputError if a point cannot be saved.
void run_points(const Grid& grid, const Folder& folder, Shard shard, Shares shares,
                const Control& control, const Listener& listener, States& states);

}  // namespace wdmplan::sweep
