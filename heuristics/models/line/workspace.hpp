#pragma once

#include "heuristics/control.hpp"
#include "heuristics/models/line/hut_moves.hpp"
#include "heuristics/route_search/ledger_walker.hpp"
#include "heuristics/route_search/route_space.hpp"

namespace wdmplan::line {

/// What all workspaces of one problem share.
struct Groundwork {
  explicit Groundwork(const Problem& given)
      : problem(given),
        rates(given),
        ladders(build_ladders(given)),
        per_link(per_link_lines(given, ladders)),
        long_reach(long_reach_lines(ladders)) {}

  const Problem& problem;
  Rates rates;
  PerLink<Ladder> ladders;
  Lines per_link;
  Lines long_reach;
};

/// A `line` plan under change; see the `Workspace` concept.
class LineWorkspace {
 public:
  struct Best {
    Blueprint blueprint;
    Score score;
  };

  /// Begins with the given routes, which must be valid under the ledger's lines. Under
  /// `Placement::latest`, those lines stay.
  LineWorkspace(const Groundwork& groundwork, Ledger empty, std::span<const Route> routes);

  /// Tries every line of each link's ladder, while that saves anything.
  void descend(const Control& control);

  [[nodiscard]] std::size_t decisions() const { return routes_.decisions(); }
  [[nodiscard]] std::size_t memory_use() const { return routes_.memory_use(); }
  [[nodiscard]] Temper temper() const { return routes_.temper(); }
  [[nodiscard]] Score score() const { return routes_.score(); }
  [[nodiscard]] Quote energy(const Climate& climate) const { return routes_.energy(climate); }
  bool make_move(Random& random, const Climate& climate);
  void commit();
  void roll_back();

  [[nodiscard]] Score best_score() const { return routes_.best_score(); }
  [[nodiscard]] Best take_best() &&;

 private:
  const Groundwork* groundwork_;
  RouteSpace<Ledger> routes_;
  LineEditor editor_;
  HutMoves hut_moves_;
  double hut_share_;  ///< Of the moves.
  Lines best_lines_;
  ChangeList<LinkId> changed_links_;
};

static_assert(Workspace<LineWorkspace>);

}  // namespace wdmplan::line
