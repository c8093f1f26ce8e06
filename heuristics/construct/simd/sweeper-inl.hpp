// Highway compiles this header once for each instruction set, hence the toggling guard.
#if defined(WDMPLAN_SIMD_SWEEPER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WDMPLAN_SIMD_SWEEPER_INL
#undef WDMPLAN_SIMD_SWEEPER_INL
#else
#define WDMPLAN_SIMD_SWEEPER_INL
#endif

#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "graph/graph.hpp"

HWY_BEFORE_NAMESPACE();
namespace wdmplan::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Sixteen-bit sums saturate; wider ones have room to add two infinities.
template <class T>
constexpr T kInfinity = std::numeric_limits<T>::max() / (sizeof(T) == 2 ? 1 : 2);

template <class V>
HWY_INLINE V plus(V a, V b) {
  if constexpr (sizeof(hn::TFromV<V>) == 2) {
    return hn::SaturatedAdd(a, b);
  } else {
    return hn::Add(a, b);
  }
}

/// Vectors in aligned memory, zero at first. A set of lanes is stored as a vector with all bits set
/// in its lanes.
template <class T>
class VectorArray {
 public:
  using Tag = hn::ScalableTag<T>;

  explicit VectorArray(std::size_t size) : data_(hwy::AllocateAligned<T>((size + 1) * width())) {
    for (std::size_t i = 0; i < size; ++i) set(i, hn::Zero(Tag()));
  }

  static HWY_INLINE std::size_t width() { return hn::Lanes(Tag()); }
  HWY_INLINE T* lanes(std::size_t index) const { return data_.get() + index * width(); }
  HWY_INLINE hn::Vec<Tag> operator[](std::size_t index) const {
    return hn::Load(Tag(), lanes(index));
  }
  HWY_INLINE void set(std::size_t index, hn::Vec<Tag> value) {
    hn::Store(value, Tag(), lanes(index));
  }

 private:
  hwy::AlignedFreeUniquePtr<T[]> data_;
};

/// Whether weights are stored once for each link, or once for each of its two arcs. Arc 2 * link
/// runs from the link's `from`, and arc 2 * link + 1 towards it.
enum class Weighing { per_arc = 0, per_link = 1 };

/// Shortest paths between the same two nodes under different weights, one in each lane.
template <class T>
class Sweeper {
  using Tag = hn::ScalableTag<T>;
  using Vector = hn::Vec<Tag>;

 public:
  explicit Sweeper(const Graph& graph)
      : distance_(graph.node_count()),
        walkers_(graph.node_count()),
        flow_(2 * graph.link_count()),
        waiting_(graph.node_count()) {
    for (const NodeId node : graph.nodes()) {
      Row& row = rows_.emplace_back(Row{index(node), index(inlets_.size())});
      for (const Arc arc : graph.arcs(node)) {
        const bool is_backward = graph.from(arc.link) == node;
        inlets_.push_back({index(arc.head), 2 * index(arc.link) + (is_backward ? 1 : 0)});
      }
      row.end = index(inlets_.size());
    }
    orders_.resize(graph.node_count());
    flow_arcs_.reserve(4 * graph.link_count());
  }

  [[nodiscard]] const VectorArray<T>& distance() const { return distance_; }

  /// Finds the distances from `from`. They are exact up to that of `to`, and too large beyond.
  template <Weighing kWeighing>
  void relax(NodeId from, NodeId to, const VectorArray<T>& weights) {
    std::vector<Row>& order = orders_[from];
    if (order.empty()) order = rows_;
    for (const Row& row : order) distance_.set(row.node, hn::Set(Tag(), kInfinity<T>));
    distance_.set(from.index(), hn::Zero(Tag()));

    int sweeps = 1;
    while (sweep<kWeighing>(order, to, weights)) ++sweeps;
    // In order of distance one sweep finds everything, and a second confirms it.
    if (kWeighing == Weighing::per_link && sweeps > 3) sort_by_distance(order);
  }

  /// Walks back from `to` in the given lanes, and adds the arcs passed to the flow.
  template <Weighing kWeighing>
  void trace(NodeId from, NodeId to, const VectorArray<T>& weights, Vector lanes) {
    walkers_.set(to.index(), lanes);
    queue_.assign(1, index(to));
    for (std::size_t next = 0; next < queue_.size();) {
      const Row row = rows_[queue_[next++]];
      Vector walkers = walkers_[row.node];
      walkers_.set(row.node, hn::Zero(Tag()));
      waiting_[row.node] = 0;
      if (row.node == from.index()) continue;
      for (std::uint32_t i = row.begin; i < row.end; ++i) {
        const Inlet inlet = inlets_[i];
        const Vector through = plus(distance_[inlet.tail], weights[slot<kWeighing>(inlet)]);
        const Vector taking = hn::IfThenElseZero(hn::Eq(through, distance_[row.node]), walkers);
        if (is_empty(taking)) continue;
        walkers = hn::AndNot(taking, walkers);
        walkers_.set(inlet.tail, hn::Or(walkers_[inlet.tail], taking));
        flow_.set(inlet.arc, hn::Or(flow_[inlet.arc], taking));
        flow_arcs_.push_back(inlet.arc);
        if (std::exchange(waiting_[inlet.tail], 1) == 0) queue_.push_back(inlet.tail);
      }
    }
  }

  /// The lanes whose flow uses each arc.
  [[nodiscard]] const VectorArray<T>& flow() const { return flow_; }
  /// The arcs with any flow; some may be listed twice.
  [[nodiscard]] const std::vector<std::uint32_t>& flow_arcs() const { return flow_arcs_; }
  /// Removes the flow from a link, and returns the lanes in which it did not cancel out.
  HWY_INLINE Vector take_flow(std::size_t link) {
    const Vector net = hn::Xor(flow_[2 * link], flow_[2 * link + 1]);
    flow_.set(2 * link, hn::Zero(Tag()));
    flow_.set(2 * link + 1, hn::Zero(Tag()));
    return net;
  }
  void forget_flow_arcs() { flow_arcs_.clear(); }

  static HWY_INLINE bool is_empty(Vector lanes) {
    return hn::AllFalse(Tag(), hn::MaskFromVec(lanes));
  }

 private:
  /// An arc as its head sees it.
  struct Inlet {
    std::uint32_t tail;
    std::uint32_t arc;
  };
  /// A node's range of `inlets_`.
  struct Row {
    std::uint32_t node;
    std::uint32_t begin;
    std::uint32_t end;
  };

  static std::uint32_t index(std::size_t value) { return static_cast<std::uint32_t>(value); }
  template <class IdTag>
  static std::uint32_t index(Id<IdTag> id) {
    return index(id.index());
  }
  template <Weighing kWeighing>
  static HWY_INLINE std::size_t slot(Inlet inlet) {
    return inlet.arc >> static_cast<int>(kWeighing);
  }

  /// One Bellman-Ford pass. Returns whether it lowered a distance to that of `to` or below.
  template <Weighing kWeighing>
  HWY_INLINE bool sweep(const std::vector<Row>& order, NodeId to, const VectorArray<T>& weights) {
    // Vector stores may alias anything, so the loop reads its pointers from locals.
    const Tag tag;
    const std::size_t width = hn::Lanes(tag);
    T* const distance = distance_.lanes(0);
    const T* const weight = weights.lanes(0);
    const Inlet* const inlets = inlets_.data();

    Vector lowest_change = hn::Set(tag, kInfinity<T>);
    for (const Row row : order) {
      const Vector before = hn::Load(tag, distance + row.node * width);
      Vector best = before;
      for (std::uint32_t i = row.begin; i < row.end; ++i) {
        best = hn::Min(best, plus(hn::Load(tag, distance + inlets[i].tail * width),
                                  hn::Load(tag, weight + slot<kWeighing>(inlets[i]) * width)));
      }
      hn::Store(best, tag, distance + row.node * width);
      lowest_change =
          hn::Min(lowest_change, hn::IfThenElse(hn::Eq(best, before), lowest_change, best));
    }
    const Vector radius = hn::Min(distance_[to.index()], hn::Set(tag, kInfinity<T> - 1));
    return !hn::AllFalse(tag, hn::Eq(hn::Min(lowest_change, radius), lowest_change));
  }

  /// An insertion sort on the first lane, since the order changes little between calls.
  void sort_by_distance(std::vector<Row>& order) const {
    for (std::size_t i = 1; i < order.size(); ++i) {
      const Row row = order[i];
      std::size_t j = i;
      for (; j > 0 && *distance_.lanes(order[j - 1].node) > *distance_.lanes(row.node); --j) {
        order[j] = order[j - 1];
      }
      order[j] = row;
    }
  }

  std::vector<Inlet> inlets_;
  std::vector<Row> rows_;
  PerNode<std::vector<Row>> orders_;  ///< The order of a sweep, for each source.
  VectorArray<T> distance_;
  VectorArray<T> walkers_;  ///< The lanes whose trace stands at each node.
  VectorArray<T> flow_;
  std::vector<std::uint32_t> flow_arcs_;
  std::vector<std::uint32_t> queue_;
  std::vector<std::uint32_t> waiting_;  ///< Whether each node is in `queue_`.
};

}  // namespace wdmplan::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
