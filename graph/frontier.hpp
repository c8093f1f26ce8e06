#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "graph/id.hpp"

namespace wdmplan {

/// The reusable state of one Dijkstra or A* search: labels, parents and the queue.
///
/// Timestamps make clearing take constant time, so a search costs only what it visits. When two
/// arcs give a vertex the same label, the one with the lower link id is kept.
template <class Label>
class Frontier {
 public:
  using Vertex = std::uint32_t;

  struct Visit {
    Label label{};
    Vertex parent = 0;
    LinkId link;  ///< From the parent.
    std::uint64_t stamp = 0;
  };

  explicit Frontier(std::size_t vertex_count) : visits_(vertex_count) {}

  void restart(Vertex source) {
    open_ += 2;
    queue_.clear();
    relax(source, Label{}, Label{}, source, LinkId());
  }

  [[nodiscard]] bool is_settled(Vertex vertex) const { return visits_[vertex].stamp > open_; }
  [[nodiscard]] const Visit& operator[](Vertex vertex) const { return visits_[vertex]; }

  /// Relaxes an arc into `vertex`. Vertices are settled in order of increasing priority.
  void relax(Vertex vertex, Label label, Label priority, Vertex parent, LinkId link) {
    Visit& visit = visits_[vertex];
    if (visit.stamp > open_) return;
    if (visit.stamp < open_ || label < visit.label) {
      visit = {label, parent, link, open_};
      queue_.push_back({priority, vertex});
      std::push_heap(queue_.begin(), queue_.end(), Later{});
    } else if (label == visit.label && link < visit.link) {
      visit = {label, parent, link, open_};
    }
  }

  /// Settles and returns the queued vertex of least priority, or nothing if none is left.
  std::optional<Vertex> settle_next() {
    while (!queue_.empty()) {
      std::pop_heap(queue_.begin(), queue_.end(), Later{});
      const Vertex vertex = queue_.back().vertex;
      queue_.pop_back();
      if (is_settled(vertex)) continue;
      visits_[vertex].stamp = open_ + 1;
      return vertex;
    }
    return std::nullopt;
  }

 private:
  struct Entry {
    Label priority;
    Vertex vertex;
  };
  struct Later {
    bool operator()(const Entry& a, const Entry& b) const { return b.priority < a.priority; }
  };

  std::vector<Visit> visits_;
  std::vector<Entry> queue_;
  std::uint64_t open_ = 0;  ///< The stamp of a queued vertex; one more marks a settled one.
};

}  // namespace wdmplan
