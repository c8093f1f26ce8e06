#pragma once

#include "heuristics/anneal/record.hpp"
#include "heuristics/anneal/walker.hpp"
#include "heuristics/capacity_search/moves.hpp"

namespace wdmplan::step_cost {

/// The annealing chain of the `step-cost` model; see the `Walker` concept.
///
/// A cycle has up to three stages, one for each `Grain`. While demands are unrouted, it makes room
/// for them. It then anneals the fibers, and last packs the modules.
class StepWalker {
 public:
  using Best = Routing<Route>;

  StepWalker(const Problem& problem, const HopBounds& hops, const Control& control,
             std::span<const Route> start);

  [[nodiscard]] std::size_t decisions() const { return bench_.graph().link_count(); }
  [[nodiscard]] double cycle_length() const {
    return 150 * static_cast<double>(std::max<std::size_t>(decisions(), 10));
  }
  [[nodiscard]] std::size_t memory_use() const { return bench_.layout().memory_use(); }
  void seed(Random random) { bench_.random() = random; }
  void set_stage(Stage stage);
  void step();

  [[nodiscard]] Score best_score() const { return record_.score(); }
  [[nodiscard]] Routing<Route> take_best() && { return std::move(record_).take(); }

  void keep_log() { keeps_log_ = true; }
  void absorb(const StepWalker& other);
  void follow(const StepWalker& leader);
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
  void update_record();

  Workbench bench_;
  Moves moves_;
  Record<Route> record_;
  std::size_t cycle_ = 0;
  double temperature_ = 0;
  std::vector<DemandId> waiting_;  ///< Demands that may lack wavelengths, and may have a route.
  PerDemand<bool> is_waiting_;
  bool keeps_log_ = false;
  std::vector<LoggedMove> log_;
};

static_assert(TeamWalker<StepWalker>);

}  // namespace wdmplan::step_cost
