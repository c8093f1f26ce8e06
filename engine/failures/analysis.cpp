#include "engine/failures/analysis.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace wdmplan::failures {
namespace {

/// Drops the noise of adding fractional amounts, so that equal sums rank as equal.
double without_noise(double amount) {
  return amount == std::floor(amount) ? amount : std::round(amount * 1e6) / 1e6;
}

std::vector<Failure> all_failures(const Network& network, const PlanView& view) {
  std::vector<Failure> failures;
  PerNode<std::vector<LinkId>> at_node(network.nodes.size());
  std::map<std::string_view, std::vector<LinkId>> in_group;
  for (const LinkId id : network.links.ids()) {
    const Link& link = network.links[id];
    if (view.usages[id].load > 0) failures.push_back({Kind::link, link.name, {id}});
    for (const NodeId end : {link.from, link.to}) at_node[end].push_back(id);
    for (const std::string& group : link.risk_groups) in_group[group].push_back(id);
  }
  failures.reserve(failures.size() + at_node.size() + in_group.size());
  for (const NodeId node : at_node.ids())
    failures.push_back({Kind::node, network.nodes[node].name, std::move(at_node[node])});
  for (auto& [group, links] : in_group) failures.push_back({Kind::srlg, group, std::move(links)});
  return failures;
}

}  // namespace

void Analysis::Tally::add(DemandId demand, Traffic traffic) {
  (traffic.is_upper_bound ? uncertain_ : certain_) += traffic.amount;
  std::uint32_t& place = places_[demand];
  if (place == kNone) {
    place = static_cast<std::uint32_t>(affected_.demands.size());
    affected_.demands.push_back({demand});
  }
  Traffic& sum = affected_.demands[place].traffic;
  sum = {sum.amount + traffic.amount, sum.is_upper_bound || traffic.is_upper_bound};
}

void Analysis::Tally::add_lightpaths(std::size_t fiber_route, std::int64_t count) {
  affected_.lightpaths.push_back(fiber_route);
  affected_.totals.lightpaths += count;
}

Affected Analysis::Tally::finish() {
  for (AffectedDemand& one : affected_.demands) {
    places_[one.demand] = kNone;
    one.traffic.amount = without_noise(one.traffic.amount);
  }
  affected_.totals.demands = std::ssize(affected_.demands);
  affected_.totals.traffic = {without_noise(certain_ + std::min(uncertain_, capacity_)),
                              uncertain_ > 0};
  certain_ = uncertain_ = capacity_ = 0;
  return std::exchange(affected_, {});
}

Analysis::Analysis(const Instance& instance, const PlanView& view)
    : network_(instance.network),
      view_(view),
      carriers_(view.fiber_routes.size()),
      paths_over_(network_.links.size()),
      backups_over_(network_.links.size()),
      flows_on_trunk_(view.trunks.size()),
      trunks_(view.trunks.size()),
      lost_(instance.demands.size()),
      switched_(instance.demands.size()) {
  for (std::size_t i = 0; i < carriers_.size(); ++i) {
    const PlanView::FiberRoute& route = view.fiber_routes[i];
    const auto index = static_cast<std::uint32_t>(i);
    for (const LinkId link : route.path) paths_over_[link].push_back(index);
    for (const LinkId link : route.backup) backups_over_[link].push_back(index);
    carriers_[i].has_backup = !route.backup.empty();
  }
  for (std::size_t trunk = 0; trunk < view.trunks.size(); ++trunk) {
    for (const std::size_t route : view.trunks[trunk])
      carriers_[route].trunk = static_cast<std::uint32_t>(trunk);
  }
  for (std::size_t i = 0; i < view.flows.size(); ++i) {
    const PlanView::DemandFlow& flow = view.flows[i];
    if (flow.amount <= 0) continue;
    for (const std::size_t trunk : flow.trunks)
      flows_on_trunk_[trunk].push_back(static_cast<std::uint32_t>(i));
    if (!flow.via.empty()) continue;
    carriers_[flow.fiber_route].demand = flow.demand;
    carriers_[flow.fiber_route].amount = flow.amount;
  }
}

std::vector<Failure> Analysis::ranked_failures() {
  std::vector<Failure> failures = all_failures(network_, view_);
  for (Failure& failure : failures) {
    const Impact impact = cut(failure.links);
    failure.lost = impact.lost.totals;
    failure.switched = impact.switched.totals;
  }
  std::ranges::stable_sort(failures, std::greater(), [](const Failure& failure) {
    return std::pair(failure.lost.traffic.amount, failure.switched.traffic.amount);
  });
  return failures;
}

Impact Analysis::impact_of(const Failure& failure) {
  Impact impact = cut(failure.links);
  for (Affected* affected : {&impact.lost, &impact.switched}) {
    std::ranges::sort(affected->demands, {}, &AffectedDemand::demand);
    std::ranges::sort(affected->lightpaths);
  }
  return impact;
}

Impact Analysis::cut(const std::vector<LinkId>& links) {
  std::vector<std::uint32_t> hit;
  for (const LinkId link : links) {
    for (const std::uint32_t route : paths_over_[link]) {
      if (!std::exchange(carriers_[route].is_path_cut, true)) hit.push_back(route);
    }
  }
  for (const LinkId link : links) {
    // A cut backup matters only beside a cut working path.
    for (const std::uint32_t route : backups_over_[link])
      carriers_[route].is_backup_cut = carriers_[route].is_path_cut;
  }
  for (const std::uint32_t route : hit) {
    count_fiber_route(route);
    carriers_[route].is_path_cut = carriers_[route].is_backup_cut = false;
  }
  count_flows_on_trunks();
  return {lost_.finish(), switched_.finish()};
}

void Analysis::count_fiber_route(std::uint32_t index) {
  const Carrier& carrier = carriers_[index];
  const bool is_lost = !carrier.has_backup || carrier.is_backup_cut;
  Tally& tally = is_lost ? lost_ : switched_;
  if (carrier.amount > 0) tally.add(carrier.demand, {carrier.amount});
  if (carrier.trunk == kNone) return;

  const PlanView::FiberRoute& route = view_.fiber_routes[index];
  tally.add_lightpaths(index, route.lightpaths);
  TrunkState& trunk = trunks_[carrier.trunk];
  if (trunk.lost.fiber_routes + trunk.switched.fiber_routes == 0)
    hit_trunks_.push_back(carrier.trunk);
  TrunkPart& part = is_lost ? trunk.lost : trunk.switched;
  part = {part.fiber_routes + 1, part.capacity + route.capacity};
}

void Analysis::count_flows_on_trunks() {
  std::vector<std::uint32_t> flows;
  for (const std::uint32_t trunk : hit_trunks_) {
    const TrunkState& state = trunks_[trunk];
    // What rides a trunk that is wholly lost is certain, and needs no bound.
    if (state.lost.fiber_routes < view_.trunks[trunk].size())
      lost_.add_capacity(state.lost.capacity);
    switched_.add_capacity(state.switched.capacity);
    flows.insert(flows.end(), flows_on_trunk_[trunk].begin(), flows_on_trunk_[trunk].end());
  }
  std::ranges::sort(flows);
  flows.erase(std::unique(flows.begin(), flows.end()), flows.end());
  for (const std::uint32_t flow : flows) count_flow(view_.flows[flow]);
  for (const std::uint32_t trunk : hit_trunks_) trunks_[trunk] = {};
  hit_trunks_.clear();
}

void Analysis::count_flow(const PlanView::DemandFlow& flow) {
  double lost_capacity = 0;
  double switched_capacity = 0;
  bool is_switched = false;
  for (const std::size_t trunk : flow.trunks) {
    const std::size_t size = view_.trunks[trunk].size();
    if (size == 0) continue;  // A flow within the checker's tolerance needs no lightpath.
    const auto& [lost, switched] = trunks_[trunk];
    if (lost.fiber_routes == size) {
      lost_.add(flow.demand, {flow.amount});
      return;
    }
    is_switched = is_switched || switched.fiber_routes == size;
    lost_capacity += lost.capacity;
    switched_capacity += switched.capacity;
  }
  if (lost_capacity > 0) lost_.add(flow.demand, {std::min(flow.amount, lost_capacity), true});
  if (is_switched && lost_capacity == 0) {
    switched_.add(flow.demand, {flow.amount});
  } else if (switched_capacity > 0) {
    switched_.add(flow.demand, {std::min(flow.amount, switched_capacity), true});
  }
}

}  // namespace wdmplan::failures
