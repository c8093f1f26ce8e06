#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "cost/route.hpp"
#include "graph/connection.hpp"

namespace wdmplan {

using FlowId = Id<struct FlowTag>;

/// The current routing of a search, as path flows that are indexed by link and by demand. Changes
/// are logged, so that a move can be undone.
///
/// A path flow is the part of one demand that takes one connection (a working path and its backup).
/// Its connection never changes: rerouting shifts an amount from one flow to another.
template <class Route>
class FlowTable {
 public:
  /// A flow that uses a link, and the position of that link in the flow's paths.
  struct User {
    FlowId flow;
    std::uint32_t position;
  };
  struct Shift {
    FlowId flow;
    Amount amount;
  };

  FlowTable(std::size_t link_count, std::size_t demand_count)
      : loads_(link_count), users_(link_count), flows_of_(demand_count) {}

  [[nodiscard]] const Route& operator[](FlowId flow) const { return flows_[flow].route; }
  /// Returns one more than the largest flow id.
  [[nodiscard]] std::size_t flow_id_limit() const { return flows_.size(); }
  /// Returns the number of flows that carry traffic.
  [[nodiscard]] std::int64_t flow_count() const { return flow_count_; }
  [[nodiscard]] Amount load(LinkId link) const { return loads_[link]; }
  [[nodiscard]] const PerLink<Amount>& loads() const { return loads_; }
  [[nodiscard]] Amount routed() const { return routed_; }
  [[nodiscard]] Amount routed(DemandId demand) const {
    Amount sum = 0;
    for (const FlowId id : flows_of_[demand]) sum += flows_[id].route.amount;
    return sum;
  }
  [[nodiscard]] std::span<const User> users(LinkId link) const { return users_[link]; }
  /// Returns a demand's flows. During a move, some may be empty.
  [[nodiscard]] std::span<const FlowId> flows_of(DemandId demand) const {
    return flows_of_[demand];
  }
  void copy_routes(DemandId demand, std::vector<Route>& routes) const {
    routes.resize(flows_of_[demand].size());
    for (std::size_t i = 0; i < routes.size(); ++i) routes[i] = (*this)[flows_of_[demand][i]];
  }
  /// Returns the flows that carry traffic, in the order of their demands.
  [[nodiscard]] std::vector<Route> routes() const {
    std::vector<Route> all;
    for (const std::vector<FlowId>& own : flows_of_) {
      for (const FlowId id : own) {
        if ((*this)[id].amount > 0) all.push_back((*this)[id]);
      }
    }
    return all;
  }
  [[nodiscard]] std::size_t memory_use() const {
    constexpr std::size_t kPerHop = 28;
    constexpr std::size_t kPerFlow = 350;
    std::size_t bytes = flows_.size() * kPerFlow;
    for (const std::vector<User>& users : users_) bytes += kPerFlow + users.size() * kPerHop;
    return bytes;
  }

  template <class Paths>
  [[nodiscard]] std::optional<FlowId> find(DemandId demand, const Paths& connection) const {
    for (const FlowId id : flows_of_[demand]) {
      if (Route::connection_of(flows_[id].route) == connection) return id;
    }
    return std::nullopt;
  }

  /// Returns the demand's flow on a connection. If there is none, it makes an empty one, which the
  /// caller must `shift` at once.
  template <class Paths>
  FlowId flow_for(DemandId demand, const Paths& connection) {
    if (const std::optional<FlowId> known = find(demand, connection)) return *known;
    if (free_.empty()) {
      free_.emplace_back(flows_.size());
      flows_.emplace_back();
    }
    const FlowId id = free_.back();
    free_.pop_back();
    PathFlow& flow = flows_[id];
    flow.route.demand = demand;
    Route::connection_of(flow.route) = connection;
    flow.slots.resize(flow.route.path.size() + flow.route.backup.size());
    flow.is_free = false;
    flows_of_[demand].push_back(id);
    return id;
  }

  /// Adds an amount to a flow. A negative amount takes traffic off.
  void shift(FlowId flow, Amount amount) {
    journal_.push_back({flow, amount});
    apply(flow, amount);
  }

  /// Returns the shifts since the last commit or rollback.
  [[nodiscard]] std::span<const Shift> journal() const { return journal_; }

  void commit() {
    for (const Shift& shift : journal_) {
      PathFlow& flow = flows_[shift.flow];
      if (flow.route.amount > 0 || std::exchange(flow.is_free, true)) continue;
      std::erase(flows_of_[flow.route.demand], shift.flow);
      free_.push_back(shift.flow);
    }
    journal_.clear();
  }

  void roll_back() {
    for (std::size_t i = journal_.size(); i-- > 0;) apply(journal_[i].flow, -journal_[i].amount);
    commit();
  }

 private:
  struct PathFlow {
    Route route;
    std::vector<std::uint32_t> slots;  ///< Its index in `users_` of each of its links.
    bool is_free = false;
  };

  void apply(FlowId id, Amount amount) {
    PathFlow& flow = flows_[id];
    const bool joins = flow.route.amount == 0;
    flow.route.amount += amount;
    routed_ += amount;
    assert(amount != 0 && flow.route.amount >= 0);
    const bool leaves = flow.route.amount == 0;
    flow_count_ += (joins ? 1 : 0) - (leaves ? 1 : 0);

    std::uint32_t position = 0;
    for_each_link(flow.route, [&](LinkId link) {
      loads_[link] += amount;
      std::vector<User>& users = users_[link];
      if (joins) {
        flow.slots[position] = static_cast<std::uint32_t>(users.size());
        users.push_back({id, position});
      } else if (leaves) {
        const std::uint32_t slot = flow.slots[position];
        const User last = users[slot] = users.back();
        flows_[last.flow].slots[last.position] = slot;
        users.pop_back();
      }
      ++position;
    });
  }

  IdVector<FlowId, PathFlow> flows_;
  std::vector<FlowId> free_;
  PerLink<Amount> loads_;
  PerLink<std::vector<User>> users_;
  PerDemand<std::vector<FlowId>> flows_of_;
  std::vector<Shift> journal_;
  Amount routed_ = 0;
  std::int64_t flow_count_ = 0;
};

}  // namespace wdmplan
