#pragma once

#include "heuristics/models/line/hut_selection.hpp"
#include "heuristics/models/line/line_editor.hpp"
#include "heuristics/models/line/path_design.hpp"
#include "heuristics/route_search/rerouting.hpp"

namespace wdmplan::line {

/// What a move of amplifiers works on.
struct Trial {
  Sheet& sheet;
  LineEditor& editor;
  Rerouting<Ledger>& rerouting;
  Random& random;
  const Climate& climate;
};

/// The search's moves of amplifiers. Each returns false if it has left the sheet invalid.
class HutMoves {
 public:
  HutMoves(const Problem& problem, const Rates& rates, const PerLink<Ladder>& ladders)
      : problem_(&problem), ladders_(&ladders), designer_(problem, rates) {}

  bool make_any(const Trial& trial);

 private:
  bool relight(const Trial& trial, LinkId link);
  bool reroute_and_refit(const Trial& trial, StrandId strand);
  [[nodiscard]] std::optional<Huts> any_huts(LinkId link, Huts huts, Random& random) const;
  void fit_to(const Trial& trial, StrandId strand);
  void thin(const Trial& trial, LinkId link);

  const Problem* problem_;
  const PerLink<Ladder>* ladders_;
  PathDesigner designer_;
  Path left_;  ///< The links that a rerouted strand had.
};

}  // namespace wdmplan::line
