#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "engine/core/plan_view.hpp"
#include "engine/core/scenario.hpp"
#include "engine/support/named.hpp"

/// What single failures do to a valid plan, and how much of the time its demands are up.
namespace wdmplan::failures {

enum class Kind { link, node, srlg };

inline constexpr auto kKinds =
    std::to_array<Named<Kind>>({{"link", Kind::link}, {"node", Kind::node}, {"srlg", Kind::srlg}});

/// Traffic in the demands' unit. It is an upper bound if it rides a trunk whose lightpaths do not
/// all fare alike, because a plan does not say which of them carries which demand.
struct Traffic {
  double amount = 0;
  bool is_upper_bound = false;
};

/// The sums of all that a failure loses, or of all that it switches to backups.
struct Totals {
  Traffic traffic;
  std::int64_t demands = 0;
  std::int64_t lightpaths = 0;
};

struct Failure {
  Kind kind = Kind::link;
  std::string_view id;
  std::vector<LinkId> links;  ///< Those that go down. For a node they are all of its links.
  Totals lost;
  Totals switched;
};

struct AffectedDemand {
  DemandId demand;
  Traffic traffic;
};

/// All that a failure loses, or all that it switches to backups, in the plan's order.
struct Affected {
  std::vector<AffectedDemand> demands;
  std::vector<std::size_t> lightpaths;  ///< Indexes into the view's `fiber_routes`.
  Totals totals;
};

struct Impact {
  Affected lost;      ///< It has no path left.
  Affected switched;  ///< It has lost its working path, and runs on its backup.
};

/// Finds what failures hit, in time proportional to the paths over the failed links. The instance
/// and the view must outlive it and its results.
class Analysis {
 public:
  Analysis(const Instance& instance, const PlanView& view);

  /// Fails each lit link, each node and each risk group. Those that lose the most traffic come
  /// first, and of equals those that switch the most. They hold only totals, because their lists
  /// together are larger than the plan.
  [[nodiscard]] std::vector<Failure> ranked_failures();
  [[nodiscard]] Impact impact_of(const Failure& failure);

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  /// What a fiber route carries, and what the current failure does to it.
  struct Carrier {
    double amount = 0;  ///< Of its own flow.
    DemandId demand;
    std::uint32_t trunk = kNone;  ///< Set if it is a group of lightpaths.
    bool has_backup = false;
    bool is_path_cut = false;
    bool is_backup_cut = false;
  };
  /// The part of a trunk that a failure loses, or switches.
  struct TrunkPart {
    std::size_t fiber_routes = 0;
    double capacity = 0;
  };
  struct TrunkState {
    TrunkPart lost;
    TrunkPart switched;
  };

  /// Adds up the traffic of one outcome by demand.
  class Tally {
   public:
    explicit Tally(std::size_t demands) : places_(demands, kNone) {}

    void add(DemandId demand, Traffic traffic);
    void add_lightpaths(std::size_t fiber_route, std::int64_t count);
    /// Notes lightpaths that may carry the uncertain traffic, which cannot exceed their capacity.
    void add_capacity(double capacity) { capacity_ += capacity; }
    /// Returns the result, and starts afresh.
    Affected finish();

   private:
    PerDemand<std::uint32_t> places_;  ///< Indexes into `affected_.demands`.
    Affected affected_;
    double certain_ = 0;
    double uncertain_ = 0;
    double capacity_ = 0;
  };

  /// Returns the impact of cutting the links, with its lists in no order.
  Impact cut(const std::vector<LinkId>& links);
  void count_fiber_route(std::uint32_t index);
  void count_flows_on_trunks();
  void count_flow(const PlanView::DemandFlow& flow);

  const Network& network_;
  const PlanView& view_;
  std::vector<Carrier> carriers_;                   ///< One for each fiber route.
  PerLink<std::vector<std::uint32_t>> paths_over_;  ///< Indexes into `carriers_`.
  PerLink<std::vector<std::uint32_t>> backups_over_;
  std::vector<std::vector<std::uint32_t>> flows_on_trunk_;

  // The state of the current failure, which `cut` leaves clean.
  std::vector<TrunkState> trunks_;
  std::vector<std::uint32_t> hit_trunks_;
  Tally lost_;
  Tally switched_;
};

}  // namespace wdmplan::failures
