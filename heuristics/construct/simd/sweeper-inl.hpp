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

/// The distance of an unreached node, and the weight of a closed arc. 16-bit sums saturate; wider
/// types use half their range, so that adding two infinities cannot overflow.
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

/// An array of SIMD vectors in aligned memory, initially zero. A set of lanes is stored as a vector
/// with all bits set in those lanes.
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

/// Vectorised Bellman-Ford: finds shortest paths between the same two nodes under different
/// weights, one set of weights in each SIMD lane. A sweep is one pass over all nodes. The paths
/// found accumulate as a unit flow, in which opposite arcs cancel, as Suurballe's algorithm needs.
template <class T>
class Sweeper {
  using Tag = hn::ScalableTag<T>;
  using Vector = hn::Vec<Tag>;

 public:
  explicit Sweeper(const Graph& graph)
      : distance_(graph.node_count()),
        tracing_(graph.node_count()),
        flow_(2 * graph.link_count()),
        is_queued_(graph.node_count()) {
    for (const NodeId node : graph.nodes()) {
      Row& row = rows_.emplace_back(Row{index(node), index(in_arcs_.size())});
      for (const Arc arc : graph.arcs(node)) {
        const bool is_backward = graph.from(arc.link) == node;
        in_arcs_.push_back({index(arc.head), 2 * index(arc.link) + (is_backward ? 1 : 0)});
      }
      row.end = index(in_arcs_.size());
    }
    orders_.resize(graph.node_count());
    flow_arcs_.reserve(4 * graph.link_count());
  }

  [[nodiscard]] const VectorArray<T>& distance() const { return distance_; }

  /// Computes the distances from `from`. Those up to the distance of `to` are exact; larger ones
  /// may be overestimates, because the search stops early.
  template <Weighing kWeighing>
  void relax(NodeId from, NodeId to, const VectorArray<T>& weights) {
    std::vector<Row>& order = orders_[from];
    if (order.empty()) order = rows_;
    for (const Row& row : order) distance_.set(row.node, hn::Set(Tag(), kInfinity<T>));
    distance_.set(from.index(), hn::Zero(Tag()));

    int sweeps = 1;
    while (sweep<kWeighing>(order, to, weights)) ++sweeps;
    // With the nodes in order of distance, one sweep finds all distances and a second confirms
    // them. So sort the nodes for the next search from this source if this one took much longer.
    if (kWeighing == Weighing::per_link && sweeps > 3) sort_by_distance(order);
  }

  /// Follows the shortest path back from `to` to `from` in each of the given lanes, and adds its
  /// arcs to the flow. `relax` must have run with the same weights.
  template <Weighing kWeighing>
  void trace(NodeId from, NodeId to, const VectorArray<T>& weights, Vector lanes) {
    tracing_.set(to.index(), lanes);
    queue_.assign(1, index(to));
    for (std::size_t next = 0; next < queue_.size();) {
      const Row row = rows_[queue_[next++]];
      Vector tracing = tracing_[row.node];
      tracing_.set(row.node, hn::Zero(Tag()));
      is_queued_[row.node] = 0;
      if (row.node == from.index()) continue;
      for (std::uint32_t i = row.begin; i < row.end; ++i) {
        const InArc in_arc = in_arcs_[i];
        const Vector through =
            plus(distance_[in_arc.tail], weights[weight_index<kWeighing>(in_arc)]);
        const Vector taking = hn::IfThenElseZero(hn::Eq(through, distance_[row.node]), tracing);
        if (is_empty(taking)) continue;
        tracing = hn::AndNot(taking, tracing);
        tracing_.set(in_arc.tail, hn::Or(tracing_[in_arc.tail], taking));
        flow_.set(in_arc.arc, hn::Or(flow_[in_arc.arc], taking));
        flow_arcs_.push_back(in_arc.arc);
        if (std::exchange(is_queued_[in_arc.tail], 1) == 0) queue_.push_back(in_arc.tail);
      }
    }
  }

  /// Returns, for each arc, the lanes whose flow uses it.
  [[nodiscard]] const VectorArray<T>& flow() const { return flow_; }
  /// Returns the arcs that have flow in any lane. An arc may be listed more than once.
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
  /// An incoming arc of a node.
  struct InArc {
    std::uint32_t tail;
    std::uint32_t arc;
  };
  /// A node, and the range of its incoming arcs in `in_arcs_`.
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
  /// Returns the index of the arc's weight.
  template <Weighing kWeighing>
  static HWY_INLINE std::size_t weight_index(InArc in_arc) {
    return in_arc.arc >> static_cast<int>(kWeighing);
  }

  /// Makes one Bellman-Ford pass. Returns whether another is needed: whether, in any lane, it
  /// lowered a distance to that of `to` or below.
  template <Weighing kWeighing>
  HWY_INLINE bool sweep(const std::vector<Row>& order, NodeId to, const VectorArray<T>& weights) {
    // Vector stores may alias anything, so the loop reads its pointers from locals.
    const Tag tag;
    const std::size_t width = hn::Lanes(tag);
    T* const distance = distance_.lanes(0);
    const T* const weight = weights.lanes(0);
    const InArc* const in_arcs = in_arcs_.data();

    Vector lowest_change = hn::Set(tag, kInfinity<T>);
    for (const Row row : order) {
      const Vector before = hn::Load(tag, distance + row.node * width);
      Vector best = before;
      for (std::uint32_t i = row.begin; i < row.end; ++i) {
        best = hn::Min(best,
                       plus(hn::Load(tag, distance + in_arcs[i].tail * width),
                            hn::Load(tag, weight + weight_index<kWeighing>(in_arcs[i]) * width)));
      }
      hn::Store(best, tag, distance + row.node * width);
      lowest_change =
          hn::Min(lowest_change, hn::IfThenElse(hn::Eq(best, before), lowest_change, best));
    }
    const Vector radius = hn::Min(distance_[to.index()], hn::Set(tag, kInfinity<T> - 1));
    return !hn::AllFalse(tag, hn::Eq(hn::Min(lowest_change, radius), lowest_change));
  }

  /// Sorts the nodes by their distance in the first lane. Uses insertion sort, because the order
  /// changes little between calls.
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

  std::vector<InArc> in_arcs_;
  std::vector<Row> rows_;
  PerNode<std::vector<Row>> orders_;  ///< For each source, the order in which to sweep the nodes.
  VectorArray<T> distance_;
  VectorArray<T> tracing_;  ///< For each node, the lanes whose trace is currently there.
  VectorArray<T> flow_;
  std::vector<std::uint32_t> flow_arcs_;
  std::vector<std::uint32_t> queue_;
  std::vector<std::uint32_t> is_queued_;  ///< Whether each node is in `queue_`.
};

}  // namespace wdmplan::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
