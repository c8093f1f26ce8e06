#pragma once

#include <tbb/enumerable_thread_specific.h>

#include "graph/connection.hpp"
#include "heuristics/bound/link_side.hpp"

namespace wdmplan::step_cost {

/// The Lagrangian relaxation behind `LowerBound`.
///
/// These rows are priced instead of enforced: a link has
/// room for its load, on no more fibers than allowed; a demand uses only lit links; and a cut has
/// its least equipment. What remains falls apart into `LinkSide` and, for each demand, a shortest
/// path or disjoint pair. Risk groups are relaxed to link-disjointness. Any prices give a valid
/// bound, and so does a pass that is only partly done, since hop counts stand in for the demands
/// still to come.
class Relaxation {
 public:
  /// The multipliers that are not zero. The links' rows are numbered as `LinkSide` visits them.
  struct Price {
    std::uint32_t row_or_demand;
    std::optional<std::uint16_t> link;  ///< Of a fee. Only small networks save their prices.
    float value;
  };
  using Prices = std::vector<Price>;

  /// Means over the latest passes.
  struct Use {
    double lit = 0;
    double load = 0;
  };

  Relaxation(const Problem& problem, const HopBounds& hops);

  /// Rounded up to a cost that a plan can have.
  [[nodiscard]] Money value() const;
  [[nodiscard]] bool has_converged() const { return ascent_.has_converged(); }
  /// Does a few milliseconds of work, on all threads. The result does not depend on their number.
  void improve();

  /// Starts again from some prices, and bounds only the plans that light links in the given way. If
  /// that leaves a demand no route, the value becomes `Money::limit()` or more.
  void restrict(const PerLink<Lighting>& lighting, const Prices& prices);
  [[nodiscard]] Prices best_prices();
  [[nodiscard]] Use recent_use(LinkId link) const { return recent_use_[link]; }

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

  PerLink<Use> recent_use_;
  double recent_passes_ = 0;
  bool is_restricted_ = false;
  std::size_t pass_ = 0;
  std::size_t next_demand_ = 0;
  Guide guide_;
  double pass_value_ = 0;
  double best_ = 0;
};

}  // namespace wdmplan::step_cost
