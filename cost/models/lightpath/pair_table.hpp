#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "graph/network.hpp"

namespace wdmplan::lightpath {

/// Maps unordered pairs of nodes to values. Each node has a sorted list of its higher partners,
/// which is far quicker than a tree or a hash table of all the pairs in a large plan.
template <class Value>
class PairTable {
 public:
  explicit PairTable(std::size_t node_count) : partners_(node_count) {}

  /// Returns a pair's value, which starts as the default. The reference is valid until the next
  /// call.
  Value& operator()(NodeId a, NodeId b) {
    std::vector<Entry>& entries = partners_[std::min(a, b)];
    const NodeId high = std::max(a, b);
    auto entry = std::ranges::lower_bound(entries, high, {}, &Entry::first);
    if (entry == entries.end() || entry->first != high)
      entry = entries.emplace(entry, high, Value());
    return entry->second;
  }

  /// Calls the visitor with the lower node, the higher node and the value of each pair, in order.
  template <class Visitor>
  void for_each(const Visitor& visit) const {
    for (const NodeId low : partners_.ids()) {
      for (const auto& [high, value] : partners_[low]) visit(low, high, value);
    }
  }

 private:
  using Entry = std::pair<NodeId, Value>;

  PerNode<std::vector<Entry>> partners_;
};

}  // namespace wdmplan::lightpath
