#pragma once

#include <tbb/enumerable_thread_specific.h>

#include "graph/connection.hpp"
#include "heuristics/bound/link_subproblem.hpp"

namespace wdmplan::step_cost {

/// The Lagrangian relaxation of the `step-cost` model, maximised by the volume algorithm.
///
/// It relaxes these rows: a link has capacity for its load, on no more fibers than allowed; a
/// demand uses only lit links (the linking rows); and each cut has the equipment that its traffic
/// needs. The rest decomposes into a link subproblem, which buys equipment, and a shortest path or
/// disjoint pair for each demand. A demand's own constraints are kept as far as a short search
/// proves its cheapest route. Diversity and `split` are relaxed, and so are risk groups.
///
/// A pass solves every subproblem once. Any multipliers give a valid bound, and so does an
/// unfinished pass, because hop counts underestimate the cost of the demands not yet routed.
class Relaxation {
 public:
  /// One nonzero multiplier, saved for a warm start. It belongs either to a row of the link
  /// subproblem, numbered in the order of `for_each_row`, or to a demand's linking row.
  struct Price {
    std::uint32_t row_or_demand;
    std::optional<std::uint16_t> link;  ///< Set for a linking row. Only small networks save prices.
    float value;
  };
  using Prices = std::vector<Price>;

  /// How often a link was lit, and its load, as running means over the latest passes.
  struct Use {
    double lit = 0;
    double load = 0;
  };

  Relaxation(const Problem& problem, const HopBounds& hops);

  /// Returns the best bound so far, rounded up to a cost that a plan can have.
  [[nodiscard]] Money value() const;
  [[nodiscard]] bool has_converged() const { return ascent_.has_converged(); }
  /// Does a few milliseconds of work, on all threads. The result does not depend on their number.
  void improve();

  /// Restarts from the given multipliers, and bounds only the plans whose lit and dark links agree
  /// with `lighting`. If that leaves a demand no route, the value becomes `Money::limit()` or more.
  void restrict(const PerLink<Lighting>& lighting, const Prices& prices);
  /// Returns the nonzero multipliers that gave the best bound.
  [[nodiscard]] Prices best_prices();
  [[nodiscard]] Use recent_use(LinkId link) const { return recent_use_[link]; }

 private:
  /// The row that lets one demand use `link` only if it is lit. Rows are generated lazily, when the
  /// demand is routed over a dark link.
  struct LinkingRow {
    LinkId link;
    Multiplier multiplier;
  };

  /// One thread's workspace for routing demands.
  struct Worker {
    ConnectionFinder finder;
    Weights weights;
    PerLink<char> is_used;
    Connection route;
    std::size_t pass = 0;  ///< The pass whose capacity prices `weights` holds.
    PerLink<Amount> loads;
  };

  void begin_pass();
  void end_pass();
  double route(Worker& worker, DemandId id);
  void note_violations(Worker& worker, DemandId id);
  [[nodiscard]] double estimate(DemandId id) const;

  const Problem& problem_;
  LinkSubproblem link_subproblem_;
  PerDemand<std::vector<LinkingRow>> linking_rows_;
  VolumeAscent ascent_;
  tbb::enumerable_thread_specific<Worker> workers_;

  PerLink<Use> recent_use_;
  double recent_passes_ = 0;
  bool is_restricted_ = false;
  std::size_t pass_ = 0;
  std::size_t next_demand_ = 0;
  Guide guide_;
  bool has_route_rules_;
  double pass_value_ = 0;
  double best_ = 0;
};

}  // namespace wdmplan::step_cost
