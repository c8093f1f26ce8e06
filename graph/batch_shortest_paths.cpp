#include "graph/batch_shortest_paths.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "graph/parallel.hpp"

namespace wdmplan {

void batch_shortest_paths(const Graph& graph, std::span<const Request> requests,
                          const Weights& weights, const ConnectionVisitor& visit,
                          const Guide& guide) {
  constexpr std::size_t kTaskSize = 32;
  std::vector<std::size_t> order(requests.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return requests[i].from; });

  parallel_ranges(order.size(), kTaskSize, [&](std::size_t begin, std::size_t end) {
    ConnectionFinder finder(graph);
    PathFinder tree(graph);
    std::optional<NodeId> root;
    Weights scratch = weights;
    Connection connection;
    for (const std::size_t i : std::span(order).subspan(begin, end - begin)) {
      const Request& request = requests[i];
      Weight weight = kClosed;
      bool is_answered = false;
      if (request.relaxed().takes_any_path()) {
        if (std::exchange(root, request.from) != request.from) tree.start(request.from);
        weight = tree.reach(request.to, weights);
        connection.backup.clear();
        if (weight < kClosed) tree.trace(request.to, connection.path);
        is_answered = weight == kClosed || request.is_within_reach(connection.path, graph);
      }
      if (!is_answered)
        weight = finder.cheapest(request, scratch, connection.path, connection.backup, guide);
      visit(i, weight, connection);
    }
  });
}

}  // namespace wdmplan
