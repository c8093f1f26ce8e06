#pragma once

#include "heuristics/anneal/chain.hpp"
#include "heuristics/anneal/incumbent.hpp"
#include "heuristics/capacity_search/moves.hpp"

namespace wdmplan::step_cost {

/// The annealing chain of the `step-cost` model; see the `AnnealingChain` concept.
///
/// A cycle has up to three stages, one for each `SearchPhase`. While demands are unrouted, it makes
/// room for them. It then anneals the fibers, and last packs the modules.
class CapacityChain {
 public:
  using Best = Routing<Route>;

  CapacityChain(const Problem& problem, const HopBounds& hops, const Control& control,
                std::span<const Route> start);

  [[nodiscard]] std::size_t decisions() const { return state_.graph().link_count(); }
  [[nodiscard]] double cycle_length() const {
    return 150 * static_cast<double>(std::max<std::size_t>(decisions(), 10));
  }
  [[nodiscard]] std::size_t memory_use() const { return state_.flow_table().memory_use(); }
  void seed(Random random) { state_.random() = random; }
  void set_stage(Stage stage);
  void step();

  [[nodiscard]] Score best_score() const { return incumbent_.score(); }
  [[nodiscard]] Routing<Route> take_best() && { return std::move(incumbent_).take(); }

  void keep_log() { keeps_log_ = true; }
  void merge_moves(const CapacityChain& other);
  void sync_to(const CapacityChain& leader);
  void clear_log() { log_.clear(); }

 private:
  struct NewLimit {
    LinkId link;
    Amount before;
    Amount after;
  };
  /// An accepted move, in a form that another walker can repeat.
  struct LoggedMove {
    double energy_change = 0;
    std::vector<NewLimit> limits;
    std::vector<Route> shifts;  ///< Amounts have a sign.
  };

  bool try_insertion();
  [[nodiscard]] bool is_acceptable(double budget) const;
  void replay(const Route& shift, Amount amount);
  void accept();
  void commit();
  void update_incumbent();

  CapacitySearchState state_;
  Moves moves_;
  Incumbent<Route> incumbent_;
  std::size_t cycle_ = 0;
  double temperature_ = 0;
  std::vector<DemandId> waiting_;  ///< Demands that may lack wavelengths, and may have a route.
  PerDemand<bool> is_waiting_;
  bool keeps_log_ = false;
  std::vector<LoggedMove> log_;
};

static_assert(CooperativeChain<CapacityChain>);

}  // namespace wdmplan::step_cost
