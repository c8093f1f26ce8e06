#include "graph/shared_search.hpp"

#include <utility>

namespace wdmplan {

Weight SharedSearch::cheapest(const Request& request, Weights& weights, Connection& connection,
                              Guide guide) {
  constexpr std::size_t kFewestNodesToGuide = 64;
  const bool wants_tree = guide.landmarks == nullptr && request.pin_count() == 0;
  if (wants_tree && !request.is_protected()) {
    if (std::exchange(tree_root_, request.from) != request.from) tree_.start(request.from);
    connection.path.clear();
    connection.backup.clear();
    const Weight weight = tree_.reach(request.to, weights);
    if (weight < kClosed) tree_.trace(request.to, connection.path);
    if (weight == kClosed || request.allows(*graph_, Role::working, connection.path)) return weight;
  } else if (wants_tree && graph_->node_count() >= kFewestNodesToGuide) {
    if (std::exchange(target_, request.to) != request.to)
      to_target_.emplace(*graph_, weights, request.to, 1);
    guide.landmarks = &*to_target_;
  }
  return finder_.cheapest(request, weights, connection.path, connection.backup, guide);
}

}  // namespace wdmplan
