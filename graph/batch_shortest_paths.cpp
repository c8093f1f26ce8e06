#include "graph/batch_shortest_paths.hpp"

#include <tbb/parallel_for.h>

#include <numeric>

namespace wdmplan {

void batch_shortest_paths(const Graph& graph, Protection protection,
                          std::span<const Request> requests, const Weights& weights,
                          const ConnectionVisitor& visit) {
  constexpr std::size_t kTaskSize = 32;
  std::vector<std::size_t> order(requests.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return requests[i].from; });

  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, order.size(), kTaskSize), [&](auto range) {
    ConnectionFinder finder(graph, protection);
    PathFinder tree(graph);
    std::optional<NodeId> root;
    Weights scratch = weights;
    Connection connection;
    for (const std::size_t i : std::span(order).subspan(range.begin(), range.size())) {
      const Request& request = requests[i];
      Weight weight = 0;
      if (protection != Protection::none || !request.pinned_path.empty()) {
        weight = finder.cheapest(request, scratch, connection.path, connection.backup);
      } else {
        if (std::exchange(root, request.from) != request.from) tree.start(request.from);
        weight = tree.reach(request.to, weights);
        if (weight < kClosed) tree.trace(request.to, connection.path);
      }
      visit(i, weight, connection);
    }
  });
}

}  // namespace wdmplan
