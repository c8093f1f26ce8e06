#pragma once

#include <string>
#include <vector>

#include "graph/network.hpp"

namespace wdmplan::line {

using SiteId = Id<struct SiteTag>;
template <class T>
using PerSite = IdVector<SiteId, T>;

/// A position along a link: 0 is its `from`, the huts (sites for amplifiers and regenerators) count
/// from 1, and the last is its `to`.
using Stop = int;
/// The amplified huts of a link, in rising order.
using Huts = std::vector<Stop>;

/// Numbers every place that can hold equipment: the nodes, and then the huts link by link.
class Sites {
 public:
  /// Every link must have its length and its huts. The network must outlive this.
  explicit Sites(const Network& network);

  [[nodiscard]] std::size_t size() const { return network_->nodes.size() + link_of_.size(); }
  [[nodiscard]] Stop last_stop(LinkId link) const {
    return static_cast<Stop>(network_->links[link].huts->size()) + 1;
  }
  /// Returns the distance of a stop from the link's `from`.
  [[nodiscard]] double km(LinkId link, Stop stop) const;
  [[nodiscard]] double km(SiteId hut) const {
    return hut_km_[hut.index() - network_->nodes.size()];
  }
  /// Returns the hut within 0.001 km of a position on the link, if there is one.
  [[nodiscard]] std::optional<Stop> hut_at(LinkId link, double km) const;

  [[nodiscard]] static SiteId of(NodeId node) { return SiteId(node.index()); }
  [[nodiscard]] SiteId of(LinkId link, Stop hut) const { return SiteId(first_[link] + hut - 1); }
  [[nodiscard]] bool is_hut(SiteId site) const { return site.index() >= network_->nodes.size(); }
  [[nodiscard]] static NodeId node(SiteId site) { return NodeId(site.index()); }
  [[nodiscard]] LinkId link(SiteId hut) const {
    return link_of_[hut.index() - network_->nodes.size()];
  }
  [[nodiscard]] Stop stop(SiteId hut) const {
    return static_cast<Stop>(hut.index() - first_[link(hut)]) + 1;
  }
  /// Returns a node's name, or a hut's link and position, such as "L7 km 125".
  [[nodiscard]] std::string name(SiteId site) const;

 private:
  const Network* network_;
  PerLink<std::size_t> first_;   ///< The site index of each link's first hut.
  std::vector<LinkId> link_of_;  ///< The link of each hut.
  std::vector<double> hut_km_;
};

}  // namespace wdmplan::line
