#include "graph/graph.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "graph/boost_graph.hpp"

namespace wdmplan {
namespace {

std::shared_ptr<const BoostGraph> make_storage(const Network& network) {
  PerNode<std::vector<Arc>> rows(network.nodes.size());
  for (const LinkId id : network.links.ids()) {
    const Link& link = network.links[id];
    assert(link.from != link.to);
    rows[link.from].push_back({link.to, id});
    rows[link.to].push_back({link.from, id});
  }
  std::vector<std::pair<std::size_t, std::size_t>> ends;
  std::vector<Arc> arcs;
  for (const NodeId tail : rows.ids()) {
    for (const Arc arc : rows[tail]) {
      ends.emplace_back(tail.index(), arc.head.index());
      arcs.push_back(arc);
    }
  }
  return std::make_shared<const BoostGraph>(BoostGraph{
      {boost::edges_are_sorted, ends.begin(), ends.end(), arcs.begin(), network.nodes.size()}});
}

/// Converts a length, and caps it so that no sum over one or two paths can overflow.
Weight micrometres(double km, std::size_t node_count) {
  const auto most = static_cast<double>(kClosed) / 4 / static_cast<double>(node_count);
  return std::llround(std::clamp(km * 1e9, 1.0, most));
}

}  // namespace

Graph::Graph(const Network& network)
    : storage_(make_storage(network)),
      rows_(network.nodes.size()),
      link_risks_(network.links.size()) {
  const BoostGraph::Csr& csr = storage_->csr;
  for (const NodeId node : nodes()) {
    const auto [first, last] = out_edges(node.index(), csr);
    if (first != last) rows_[node] = {&csr[*first], out_degree(node.index(), csr)};
  }

  std::unordered_map<std::string_view, RiskId> risk_ids;
  for (const LinkId id : network.links.ids()) {
    const Link& link = network.links[id];
    ends_.push_back({link.from, link.to});
    lengths_.push_back(micrometres(link.length.value_or(Km()).value(), node_count()));
    for (const std::string& group : link.risk_groups) {
      const auto [entry, is_new] = risk_ids.try_emplace(group, risk_count());
      if (is_new) {
        risk_links_.emplace_back();
        risk_names_.push_back(group);
      }
      if (std::ranges::count(link_risks_[id], entry->second) > 0) continue;
      link_risks_[id].push_back(entry->second);
      risk_links_[entry->second].push_back(id);
    }
  }
}

Weight Graph::length_limit(double km) {
  constexpr Weight kRoundingSlack = 100;  // Each link's length was rounded.
  return micrometres(km, 1) + kRoundingSlack;
}

}  // namespace wdmplan
