#pragma once

#include <boost/property_map/property_map.hpp>
// Must come after the property maps, which it uses and does not include.
#include <boost/pending/disjoint_sets.hpp>

#include "graph/id.hpp"

namespace wdmplan {

/// A union-find structure over nodes. Each node starts in a set of its own.
class NodeSets {
 public:
  explicit NodeSets(std::size_t node_count) : sets_(node_count) {}

  bool are_joined(NodeId a, NodeId b) {
    return sets_.find_set(a.index()) == sets_.find_set(b.index());
  }

  /// Merges the sets of two nodes. Returns false if they are already in the same set.
  bool join(NodeId a, NodeId b) {
    const std::size_t first = sets_.find_set(a.index());
    const std::size_t second = sets_.find_set(b.index());
    if (first != second) sets_.link(first, second);
    return first != second;
  }

 private:
  boost::disjoint_sets_with_storage<> sets_;
};

}  // namespace wdmplan
