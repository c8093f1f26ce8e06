#pragma once

#include <memory>
#include <span>
#include <vector>

#include "graph/network.hpp"
#include "graph/weight.hpp"

namespace wdmplan {

/// Identifies a shared-risk link group (SRLG): links that can fail together.
using RiskId = Id<struct RiskTag>;

/// One direction of a link.
struct Arc {
  NodeId head;
  LinkId link;
};

struct BoostGraph;

/// The immutable form of a network that path searches use; threads share it freely.
///
/// The arcs live in a Boost.Graph compressed sparse row graph. Inner loops read its rows as spans;
/// code that runs a Boost algorithm includes `graph/boost_graph.hpp` and calls `boost()`.
class Graph {
 public:
  explicit Graph(const Network& network);

  [[nodiscard]] std::size_t node_count() const { return rows_.size(); }
  [[nodiscard]] std::size_t link_count() const { return ends_.size(); }
  [[nodiscard]] IdRange<NodeId> nodes() const { return rows_.ids(); }
  [[nodiscard]] IdRange<LinkId> links() const { return ends_.ids(); }

  /// Returns the arcs that leave a node, sorted by link id. Ties between paths break in this order.
  [[nodiscard]] std::span<const Arc> arcs(NodeId tail) const { return rows_[tail]; }

  [[nodiscard]] NodeId from(LinkId link) const { return ends_[link].from; }
  [[nodiscard]] NodeId to(LinkId link) const { return ends_[link].to; }
  [[nodiscard]] NodeId opposite(LinkId link, NodeId end) const {
    return NodeId(from(link).index() ^ to(link).index() ^ end.index());
  }

  /// Returns each link's length in micrometres, so that sums of decimal lengths are exact. A link
  /// of unknown length counts 1.
  [[nodiscard]] const Weights& lengths() const { return lengths_; }
  /// Returns the greatest sum of `lengths` that is within a limit in km. The limit is inclusive.
  [[nodiscard]] static Weight length_limit(double km);
  [[nodiscard]] static double to_km(Weight length) { return static_cast<double>(length) / 1e9; }

  [[nodiscard]] std::size_t risk_count() const { return risk_links_.size(); }
  [[nodiscard]] const std::string& name(RiskId risk) const { return risk_names_[risk]; }
  [[nodiscard]] std::span<const RiskId> risks(LinkId link) const { return link_risks_[link]; }
  [[nodiscard]] std::span<const LinkId> members(RiskId risk) const { return risk_links_[risk]; }

  [[nodiscard]] const BoostGraph& boost() const { return *storage_; }

 private:
  struct Ends {
    NodeId from;
    NodeId to;
  };

  std::shared_ptr<const BoostGraph> storage_;
  PerNode<std::span<const Arc>> rows_;
  PerLink<Ends> ends_;
  Weights lengths_;
  PerLink<std::vector<RiskId>> link_risks_;
  IdVector<RiskId, std::vector<LinkId>> risk_links_;
  IdVector<RiskId, std::string> risk_names_;
};

}  // namespace wdmplan
