#include "engine/models/lightpath/service_pools.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "engine/models/lightpath/design_io.hpp"

namespace wdmplan::lightpath {
namespace {

void turn_round(Route& route) {
  std::ranges::reverse(route.path);
  std::ranges::reverse(route.backup);
}

void turn_round(VirtualRoute& route) {
  std::ranges::reverse(route.via);
}

bool may_be_pooled(const Demand& demand) {
  return demand.service && !demand.service->has_route_rules() && demand.path.empty() &&
         demand.backup.empty();
}

/// Maps demands to pools, and routes between the two. A demand that shares no pool is one itself.
class ServicePools {
 public:
  explicit ServicePools(const Instance& instance) : demands_(instance.demands) {
    std::map<std::tuple<NodeId, NodeId, std::optional<double>, Protection>, DemandId> known;
    for (const DemandId id : demands_.ids()) {
      const Demand& demand = demands_[id];
      DemandId pool(pools_.size());
      if (may_be_pooled(demand)) {
        const auto [low, high] = std::minmax(demand.from, demand.to);
        pool = known
                   .try_emplace({low, high, demand.rate, demand.protection_or(instance.protection)},
                                pool)
                   .first->second;
      }
      if (pool.index() == pools_.size()) {
        pools_.push_back(demand);
        members_.emplace_back();
      } else {
        pools_[pool].amount += demand.amount;
      }
      members_[pool].push_back(id);
      pool_of_.push_back(pool);
    }
  }

  [[nodiscard]] const PerDemand<Demand>& pools() const { return pools_; }

  /// Gives the routes of a start plan to the pools.
  [[nodiscard]] Settings pooled(Settings settings) const {
    hand_to_pools(settings.start);
    if (auto* whole = std::any_cast<LightpathSolution>(&settings.start_details))
      hand_to_pools(whole->virtual_routes);
    if (auto* part = std::any_cast<PartialSolution>(&settings.start_details))
      hand_to_pools(part->virtual_routes);
    return settings;
  }

  /// Turns a design for the pools into one for the demands. Its equipment stays the same.
  [[nodiscard]] Design shared_out(Design design) const {
    PerDemand<double> missing;
    missing.reserve(demands_.size());
    for (const Demand& demand : demands_) missing.push_back(static_cast<double>(demand.amount));
    LightpathSolution solution = design.details_as<LightpathSolution>();
    solution.routes = share_out(solution.routes, missing);
    solution.virtual_routes = share_out(solution.virtual_routes, missing);
    attach(std::move(solution), design);

    for (const Unrouted& rest : std::exchange(design.unrouted, {})) {
      for (const DemandId id : members_[rest.demand]) {
        if (missing[id] > 0)
          design.unrouted.push_back({id, std::llround(missing[id]), rest.reason});
      }
    }
    std::ranges::sort(design.unrouted, {}, &Unrouted::demand);
    return design;
  }

 private:
  [[nodiscard]] bool runs_against_pool(DemandId id) const {
    return demands_[id].from != pools_[pool_of_[id]].from;
  }

  template <class AnyRoute>
  void hand_to_pools(std::vector<AnyRoute>& routes) const {
    for (AnyRoute& route : routes) {
      if (runs_against_pool(route.demand)) turn_round(route);
      route.demand = pool_of_[route.demand];
    }
  }

  /// Divides the pools' routes among their members, and lowers what those are missing. Amounts are
  /// whole or halves, so the arithmetic is exact.
  template <class AnyRoute>
  std::vector<AnyRoute> share_out(const std::vector<AnyRoute>& routes,
                                  PerDemand<double>& missing) const {
    std::vector<AnyRoute> shares;
    PerDemand<std::size_t> served(pools_.size());
    for (const AnyRoute& route : routes) {
      for (auto left = static_cast<double>(route.amount); left > 0;) {
        const DemandId id = members_[route.demand].at(served[route.demand]);
        const double amount = std::min(left, missing[id]);
        left -= amount;
        missing[id] -= amount;
        if (missing[id] == 0) ++served[route.demand];
        if (amount == 0) continue;
        AnyRoute& share = shares.emplace_back(route);
        share.demand = id;
        share.amount = static_cast<decltype(route.amount)>(amount);
        if (runs_against_pool(id)) turn_round(share);
      }
    }
    std::ranges::stable_sort(shares, {}, &AnyRoute::demand);
    return shares;
  }

  const PerDemand<Demand>& demands_;
  PerDemand<Demand> pools_;
  PerDemand<std::vector<DemandId>> members_;  ///< Of each pool.
  PerDemand<DemandId> pool_of_;
};

}  // namespace

Design solve_pooled(const Instance& instance, const Settings& settings,
                    const SolveInstance& solve) {
  if (std::ranges::none_of(instance.demands, may_be_pooled)) return solve(instance, settings);
  const ServicePools pools(instance);
  if (pools.pools().size() == instance.demands.size()) return solve(instance, settings);
  Instance pooled = instance;
  pooled.demands = pools.pools();
  return pools.shared_out(solve(pooled, pools.pooled(settings)));
}

}  // namespace wdmplan::lightpath
