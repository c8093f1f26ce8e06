#pragma once

#include <tbb/enumerable_thread_specific.h>

#include "graph/connection.hpp"
#include "heuristics/step_cost/bound/link_side.hpp"

namespace wdmplan::step_cost {

/// A bound on the cost of every complete plan, which rises as work is put into it.
///
/// It is a Lagrangian relaxation. These rows are priced instead of enforced: a link has
/// room for its load, on no more fibers than allowed; a demand uses only lit links; and a cut has
/// its least equipment. What remains falls apart into `LinkSide` and, for each demand, a shortest
/// path or disjoint pair. Risk groups are relaxed to link-disjointness. Any prices give a valid
/// bound, and so does a pass that is only partly done, since hop counts stand in for the demands
/// still to come.
class LowerBound {
 public:
  /// Every demand must have a route.
  LowerBound(const Problem& problem, const HopBounds& hops);

  /// Rounded up to a cost that a plan can have.
  [[nodiscard]] Money value() const;
  [[nodiscard]] bool is_final() const { return ascent_.has_converged(); }
  /// Does a few milliseconds of work, on all threads. The result does not depend on their number.
  void improve();

 private:
  /// What a demand pays for a link being lit. Only links that it has met dark have one.
  struct Fee {
    LinkId link;
    Multiplier price;
  };

  struct Worker {
    ConnectionFinder finder;
    Weights weights;
    PerLink<char> is_used;
    Connection route;
    std::size_t pass = 0;  ///< The pass whose rents the weights hold.
    PerLink<Amount> loads;
  };

  void begin_pass();
  void end_pass();
  double route(Worker& worker, DemandId id);
  void note_violations(Worker& worker, DemandId id);
  [[nodiscard]] double estimate(const Demand& demand) const;

  const Problem& problem_;
  LinkSide links_;
  PerDemand<std::vector<Fee>> fees_;
  VolumeAscent ascent_;
  tbb::enumerable_thread_specific<Worker> workers_;

  std::size_t pass_ = 0;
  std::size_t next_demand_ = 0;
  Guide guide_;
  double pass_value_ = 0;
  double best_ = 0;
};

}  // namespace wdmplan::step_cost
