#pragma once

#include <optional>

#include "heuristics/anneal/flow_table.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan {

/// Collects the ids that have changed, each once, until they are drained.
template <class I>
class ChangeList {
 public:
  explicit ChangeList(std::size_t id_count) : is_changed_(id_count) {}

  void note(I id) {
    if (std::exchange(is_changed_[id], 1) == 0) changed_.push_back(id);
  }
  template <class Visitor>
  void drain(const Visitor& visit) {
    for (const I id : changed_) {
      visit(id);
      is_changed_[id] = 0;
    }
    changed_.clear();
  }

 private:
  IdVector<I, char> is_changed_;
  std::vector<I> changed_;
};

/// The best plan that an annealing chain has visited. Saving a new best plan copies only the routes
/// of the demands that have changed since the last one.
template <class Route>
class Incumbent {
 public:
  explicit Incumbent(std::size_t demand_count) : routes_(demand_count), changed_(demand_count) {}

  [[nodiscard]] Score score() const { return *score_; }
  void note_change(DemandId demand) { changed_.note(demand); }

  /// Saves the current routes and returns true, if their score is the best so far. Call it only
  /// between moves.
  bool update(Score score, const FlowTable<Route>& flow_table) {
    if (score_ && *score_ <= score) return false;
    score_ = score;
    changed_.drain([&](DemandId demand) { flow_table.copy_routes(demand, routes_[demand]); });
    return true;
  }

  Routing<Route> take() && {
    Routing<Route> best{{}, *score_};
    best.routes.reserve(routes_.size());
    for (std::vector<Route>& routes : routes_) {
      for (Route& route : routes) best.routes.push_back(std::move(route));
    }
    return best;
  }

 private:
  std::optional<Score> score_;
  PerDemand<std::vector<Route>> routes_;
  ChangeList<DemandId> changed_;
};

}  // namespace wdmplan
