#pragma once

#include <optional>

#include "heuristics/anneal/flow_table.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan {

/// The ids that have changed since it was last drained, each once.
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

/// The best plan that a walker has passed. A new best costs only the demands changed since the
/// last.
template <class Route>
class Incumbent {
 public:
  explicit Incumbent(std::size_t demand_count) : routes_(demand_count), changed_(demand_count) {}

  [[nodiscard]] Score score() const { return *score_; }
  void note_change(DemandId demand) { changed_.note(demand); }

  /// Copies the layout and returns true, if its score is the best so far. Between moves only.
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
