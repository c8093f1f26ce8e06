#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "engine/core/model_growth.hpp"
#include "engine/verify/path_rules.hpp"

// Tests whether routes from another plan can serve in an instance.
namespace wdmplan {

/// Returns whether two paths keep a demand's own pins, protection and limits. `rules` are those of
/// the instance's network. The backup is ignored if the demand has no protection.
bool keeps_own_rules(const Instance& instance, PathRules& rules, const Demand& demand,
                     const Path& path, const Path& backup);

/// Routes that fit together: they overfill no link, and keep `split` and `diverse`.
class RouteLedger {
 public:
  /// The instance must outlive the ledger.
  RouteLedger(const Instance& instance, const ModelGrowth& model);

  /// Returns how much more traffic the links of a route can carry.
  [[nodiscard]] Amount room_for(const Route& route) const;
  /// Returns whether a route with sound paths keeps `split` and `diverse` beside those added.
  [[nodiscard]] bool keeps_joint_rules(const Route& route) const;
  [[nodiscard]] Amount routed(DemandId demand) const { return routed_[demand]; }

  void add(const Route& route);
  /// Changes the traffic on a route that has been added.
  void shift(const Route& route, Amount amount);

 private:
  /// Names the routes that bind each other: those of a diverse group, or else of one demand.
  using Bond = std::pair<std::string_view, DemandId>;

  [[nodiscard]] std::optional<Bond> bond_of(DemandId demand) const;

  const Instance& instance_;
  PerLink<Amount> room_;
  PerDemand<Amount> routed_;
  std::map<Bond, std::vector<Route>> bound_routes_;
};

}  // namespace wdmplan
