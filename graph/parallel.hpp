#pragma once

#include <cstddef>
#include <functional>

// Parallel loops in the caller's TBB arena. They are no templates, because each instance of TBB's
// own takes about a second to compile, and a loop body here is never so short that a call matters.
namespace wdmplan {

/// Calls `body` with each index below `count`, on all threads.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

/// Splits the indexes below `count` into ranges, and calls `body` with the begin and end of each. A
/// range of up to `grain` indexes is not split further.
void parallel_ranges(std::size_t count, std::size_t grain,
                     const std::function<void(std::size_t, std::size_t)>& body);

/// Returns the number of threads that those loops may use.
std::size_t thread_count();

}  // namespace wdmplan
