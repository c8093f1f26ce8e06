#pragma once

#include <optional>

#include "heuristics/routing.hpp"

namespace wdmplan {

/// The best plan that a walker has passed. A new best costs only the demands changed since the
/// last.
template <class Route>
class Record {
 public:
  explicit Record(std::size_t demand_count) : routes_(demand_count), is_changed_(demand_count) {}

  [[nodiscard]] Score score() const { return *score_; }

  void note_change(DemandId demand) {
    if (is_changed_[demand]) return;
    is_changed_[demand] = true;
    changed_.push_back(demand);
  }

  /// If the walker's score is the best so far, has `read` fill in each changed demand's routes.
  template <class Read>
  void update(Score score, const Read& read) {
    if (score_ && *score_ <= score) return;
    score_ = score;
    for (const DemandId demand : changed_) {
      read(demand, routes_[demand]);
      is_changed_[demand] = false;
    }
    changed_.clear();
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
  PerDemand<bool> is_changed_;
  std::vector<DemandId> changed_;
};

}  // namespace wdmplan
