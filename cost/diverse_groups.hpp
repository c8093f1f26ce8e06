#pragma once

#include <memory>
#include <span>
#include <vector>

#include "cost/demand.hpp"

namespace wdmplan {

/// Tracks the working paths of the demands in `diverse` groups, and so knows which links are barred
/// to each of them. Copying it costs nothing if there are no groups.
class DiverseGroups {
 public:
  /// The graph and the demands must outlive this.
  DiverseGroups(const Graph& graph, const PerDemand<Demand>& demands);

  [[nodiscard]] bool empty() const { return members_.empty(); }
  /// Returns the demands of all groups, group by group. Those without traffic are left out.
  [[nodiscard]] std::span<const DemandId> demands() const;
  /// Returns the demands of a demand's group, itself among them; none if it is in no group.
  [[nodiscard]] std::span<const DemandId> group_of(DemandId demand) const;

  /// Returns a demand's request, with the links that are barred to it at the moment.
  [[nodiscard]] Request request(DemandId id, const Demand& demand, Protection protection) const {
    Request request = request_for(demand, protection);
    if (request.is_diverse && demand.amount > 0) request.barred = member(id).barred;
    return request;
  }

  /// Adds an amount of a demand to a working path, or removes it if the amount is negative.
  void shift(DemandId demand, const Path& working, Amount amount) {
    if (!empty()) shift_member(demand, working, amount);
  }

  /// Finds working paths that are diverse from each other for the demands that have none yet. Each
  /// counts as its demand's route while there is no other, so that demands can be routed one by one
  /// and none blocks a later one. `lengths` are the graph's, with the unusable links closed.
  ///
  /// Returns the demands that provably have no such path beside the others. Pinned ones have the
  /// first claim, and then the earlier ones.
  std::vector<DemandId> reserve_paths(Protection protection, const Weights& lengths);
  void release_paths();

 private:
  struct Layout;
  struct Member {
    std::vector<std::pair<Path, Amount>> working;
    Path reserved;
    std::vector<LinkId> barred;
  };

  [[nodiscard]] const Member& member(DemandId demand) const;
  [[nodiscard]] Member& member(DemandId demand);
  void shift_member(DemandId demand, const Path& working, Amount amount);
  void update_barred(DemandId demand);

  std::shared_ptr<const Layout> layout_;  ///< Null if there are no groups.
  std::vector<Member> members_;           ///< In the order of `demands()`.
};

}  // namespace wdmplan
