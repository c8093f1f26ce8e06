#include "graph/parallel.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace wdmplan {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) {
  parallel_ranges(count, 1, [&body](std::size_t begin, std::size_t end) {
    for (std::size_t index = begin; index < end; ++index) body(index);
  });
}

void parallel_ranges(std::size_t count, std::size_t grain,
                     const std::function<void(std::size_t, std::size_t)>& body) {
  using Range = tbb::blocked_range<std::size_t>;
  tbb::parallel_for(Range(0, count, grain),
                    [&body](const Range& range) { body(range.begin(), range.end()); });
}

std::size_t thread_count() {
  return tbb::this_task_arena::max_concurrency();
}

}  // namespace wdmplan
