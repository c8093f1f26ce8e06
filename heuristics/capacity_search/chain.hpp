#pragma once

#include "heuristics/anneal/chain.hpp"
#include "heuristics/anneal/incumbent.hpp"
#include "heuristics/anneal/unrouted_demands.hpp"
#include "heuristics/capacity_search/moves.hpp"

namespace wdmplan::step_cost {

/// One simulated-annealing chain of the `step-cost` model, which buys link capacity in steps of one
/// fiber or one module. A move changes the capacities of a few links and repairs the routing.
///
/// A cooling cycle has up to three phases. The first fits in unrouted demands, if there are any.
/// The second chooses the fibers, and the third packs the modules.
class CapacityChain {
 public:
  using Best = Routing<Route>;

  /// Builds a first plan from the `start` routes, and routes the remaining traffic on fewest hops.
  CapacityChain(const Problem& problem, const HopBounds& hops, const Control& control,
                std::span<const Route> start);

  /// Returns the size of the problem. Under rules a move takes as long as on a network twice as
  /// large.
  [[nodiscard]] std::size_t decisions() const {
    return state_.graph().link_count() * (state_.has_rules() ? 2 : 1);
  }
  /// Returns the number of moves in the first cooling cycle.
  [[nodiscard]] double cycle_length() const {
    return 150 * static_cast<double>(std::max<std::size_t>(decisions(), 10));
  }
  [[nodiscard]] std::size_t memory_use() const { return state_.flow_table().memory_use(); }
  void seed(Random random) { state_.random() = random; }
  /// Sets the phase, the surrogate cost and the temperature for a point of the cooling schedule.
  void set_stage(Stage stage);
  /// Tries one random move, and commits it or rolls it back.
  void step();

  [[nodiscard]] const MoveStats& move_stats() const { return move_stats_; }
  [[nodiscard]] Score best_score() const { return incumbent_.score(); }
  [[nodiscard]] Routing<Route> take_best() && { return std::move(incumbent_).take(); }

  /// Starts logging accepted moves, so that chains on several threads can work on one plan.
  void keep_log() { keeps_log_ = true; }
  /// Replays another chain's logged moves, and keeps those that still work.
  void merge_moves(const CapacityChain& other);
  /// Makes this chain's plan equal to the leader's: undoes its own log and replays the leader's.
  void sync_to(const CapacityChain& leader);
  void clear_log() { log_.clear(); }

 private:
  /// A change in the capacity bought on a link.
  struct NewLimit {
    LinkId link;
    Amount before;
    Amount after;
  };
  /// An accepted move, in a form that another chain can replay.
  struct LoggedMove {
    double energy_change = 0;  ///< The change in surrogate cost.
    std::vector<NewLimit> limits;
    std::vector<Route> shifts;  ///< Wavelengths added to each route; negative if removed.
  };

  [[nodiscard]] bool lacks_traffic(DemandId demand) const;
  Move try_insertion();
  [[nodiscard]] bool accepts(double budget) const;
  void replay(const Route& shift, Amount amount);
  void accept();
  void commit();
  void update_incumbent();

  CapacitySearchState state_;
  Moves moves_;
  Incumbent<Route> incumbent_;
  std::size_t cycle_ = 0;
  double temperature_ = 0;
  UnroutedDemands unrouted_;
  Score score_;  ///< Of the committed plan.
  MoveStats move_stats_;
  bool keeps_log_ = false;
  std::vector<LoggedMove> log_;
};

static_assert(CooperativeChain<CapacityChain>);

}  // namespace wdmplan::step_cost
