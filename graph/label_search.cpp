#include "graph/label_search.hpp"

#include <algorithm>
#include <functional>

namespace wdmplan {

LabelSearch::LabelSearch(const Graph& graph)
    : graph_(&graph),
      lengths_(graph, graph.lengths()),
      hops_(graph, Weights(graph.link_count(), 1)),
      bit_of_(graph.node_count()) {}

LabelSearch::Result LabelSearch::find(const Query& query, const Weights& weights, Path& path) {
  query_ = query;
  weights_ = &weights;
  for (const NodeId node : critical_) bit_of_[node] = 0;
  critical_.clear();
  Result result;
  if (!bound_legs()) return result;

  constexpr std::size_t kMostCritical = 64;
  while (result.labels < query.most_labels && critical_.size() < kMostCritical) {
    const std::optional<std::uint32_t> goal = cheapest_walk(query.most_labels - result.labels);
    result.labels += labels_.size();
    if (!goal) {
      result.is_exact = queue_.empty();
      return result;
    }
    const std::span<const NodeId> repeated = repeated_nodes(*goal);
    if (repeated.empty()) {
      trace(*goal, path);
      result.weight = labels_[*goal].used.weight;
      return result;
    }
    for (const NodeId node : repeated) {
      if (critical_.size() == kMostCritical) break;
      bit_of_[node] = std::uint64_t{1} << critical_.size();
      critical_.push_back(node);
    }
  }
  result.is_exact = false;
  return result;
}

void LabelSearch::trace(std::uint32_t goal, Path& path) const {
  path.clear();
  for (std::uint32_t at = goal; labels_[at].parent != kNone; at = labels_[at].parent)
    path.push_back(labels_[at].link);
  std::ranges::reverse(path);
}

/// Starts the trees, and sums the least usage of the legs. Returns false if that rules out a path.
bool LabelSearch::bound_legs() {
  const std::size_t legs = query_.stops.size() - 1;
  if (query_.max_length) lengths_.prepare(query_.stops.subspan(1));
  if (query_.max_hops) hops_.prepare(query_.stops.subspan(1));
  while (trees_.size() < legs) trees_.emplace_back(*graph_);
  after_leg_.resize(legs);
  Usage sum;
  for (std::size_t leg = legs; leg-- > 0;) {
    after_leg_[leg] = sum;
    const Usage least = least_to_stop(query_.stops[leg], leg);
    trees_[leg].start(query_.stops[leg + 1]);
    sum = {sum.weight + trees_[leg].reach(query_.stops[leg], *weights_), sum.length + least.length,
           sum.hops + least.hops};
    if (sum.weight >= query_.limit || sum.length > query_.max_length.value_or(0) ||
        sum.hops > query_.max_hops.value_or(0))
      return false;
  }
  return true;
}

/// Returns the least length and hops from a node to the end of a leg, where they are limited.
LabelSearch::Usage LabelSearch::least_to_stop(NodeId node, std::size_t leg) const {
  const NodeId stop = query_.stops[leg + 1];
  return {.length = query_.max_length ? lengths_.between(node, stop) : 0,
          .hops = query_.max_hops ? hops_.between(node, stop) : 0};
}

/// Returns the label that ends the cheapest walk on which no critical node repeats.
std::optional<std::uint32_t> LabelSearch::cheapest_walk(std::size_t most_labels) {
  first_settled_.assign(after_leg_.size() * graph_->node_count(), kNone);
  labels_.assign(1, {.node = query_.stops.front()});
  queue_.assign(1, {0, 0, 0});
  while (!queue_.empty() && labels_.size() <= most_labels) {
    std::ranges::pop_heap(queue_, std::greater());
    const std::uint32_t index = queue_.back().label;
    queue_.pop_back();
    Label& label = labels_[index];
    if (label.node == query_.stops.back()) return index;
    if (is_dominated(label)) continue;
    label.next_settled = std::exchange(first_settled_[state_of(label)], index);
    for (const Arc arc : graph_->arcs(label.node)) extend(index, arc);
  }
  return std::nullopt;
}

/// Queues a label's extension by one arc, unless it is infeasible, too heavy or dominated.
void LabelSearch::extend(std::uint32_t parent, Arc arc) {
  const Label& from = labels_[parent];
  if ((*weights_)[arc.link] >= kClosed || (from.passed & bit_of_[arc.head]) != 0) return;
  const bool ends_leg = arc.head == query_.stops[from.leg + 1];
  if (!ends_leg && std::ranges::count(query_.stops, arc.head) > 0) return;

  const Usage used{from.used.weight + (*weights_)[arc.link],
                   query_.max_length ? from.used.length + graph_->lengths()[arc.link] : 0,
                   query_.max_hops ? from.used.hops + 1 : 0};
  const Usage least = least_to_stop(arc.head, from.leg);
  const Usage& later = after_leg_[from.leg];
  if (used.length + least.length + later.length > query_.max_length.value_or(0) ||
      used.hops + least.hops + later.hops > query_.max_hops.value_or(0))
    return;
  const bool starts_leg = ends_leg && arc.head != query_.stops.back();
  const Label label{used,     from.passed | bit_of_[arc.head],
                    arc.head, from.leg + (starts_leg ? 1 : 0),
                    parent,   arc.link};
  if (is_dominated(label)) return;
  const Weight left = trees_[from.leg].reach(arc.head, *weights_) + later.weight;
  if (left >= query_.limit - used.weight) return;
  queue_.push_back({used.weight + left, left, static_cast<std::uint32_t>(labels_.size())});
  std::ranges::push_heap(queue_, std::greater());
  labels_.push_back(label);
}

/// Compares a label with the settled ones of its state. None of them weighs more than it does.
bool LabelSearch::is_dominated(const Label& label) const {
  for (std::uint32_t at = first_settled_[state_of(label)]; at != kNone;) {
    const Label& other = labels_[at];
    if (other.used.length <= label.used.length && other.used.hops <= label.used.hops &&
        (other.passed & ~label.passed) == 0)
      return true;
    at = other.next_settled;
  }
  return false;
}

/// Returns the nodes that the walk to a label visits more than once.
std::span<const NodeId> LabelSearch::repeated_nodes(std::uint32_t goal) {
  walk_.clear();
  for (std::uint32_t at = goal; at != kNone; at = labels_[at].parent)
    walk_.push_back(labels_[at].node);
  std::ranges::sort(walk_);
  std::size_t count = 0;
  for (std::size_t i = 1; i < walk_.size(); ++i) {
    if (walk_[i] == walk_[i - 1]) walk_[count++] = walk_[i];
  }
  return std::span(walk_).first(count);
}

}  // namespace wdmplan
