#pragma once

#include "heuristics/anneal/record.hpp"
#include "heuristics/route_search/rerouting.hpp"

namespace wdmplan {

/// The routes of one `PathLedger` under change. It is a `Workspace` by itself, and a part of those
/// that have more to decide.
template <PathLedger L>
class RouteSpace {
 public:
  using Route = typename L::Route;
  using Best = Routing<Route>;

  /// The routes must be valid together. `commit` must follow.
  RouteSpace(L empty, std::span<const Route> routes)
      : sheet_(std::move(empty)),
        rerouting_(sheet_.ledger()),
        record_(sheet_.ledger().demand_count()),
        is_waiting_(sheet_.ledger().demand_count()) {
    for (const Route& route : routes) sheet_.add(route);
    for (const DemandId demand : is_waiting_.ids()) {
      total_ += sheet_.ledger().amount(demand);
      note_if_waiting(demand);
    }
  }

  [[nodiscard]] Worksheet<L>& sheet() { return sheet_; }
  [[nodiscard]] const Worksheet<L>& sheet() const { return sheet_; }
  [[nodiscard]] Rerouting<L>& rerouting() { return rerouting_; }

  [[nodiscard]] std::size_t decisions() const {
    if (total_ == 0 || sheet_.ledger().graph().link_count() == 0) return 0;
    return sheet_.ledger().graph().link_count() + sheet_.ledger().demand_count();
  }
  [[nodiscard]] std::size_t memory_use() const { return 3 * sheet_.layout().memory_use(); }
  [[nodiscard]] Temper temper() const { return sheet_.ledger().temper(); }
  [[nodiscard]] Score score() const {
    return {total_ - sheet_.layout().routed(), sheet_.ledger().cost()};
  }
  [[nodiscard]] Quote energy(const Climate& climate) const { return sheet_.energy(climate); }

  bool make_move(Random& random, const Climate& climate) {
    constexpr double kInsertionChance = 0.3;
    if (waiting_.empty() || !random.chance(kInsertionChance)) {
      rerouting_.make_any(sheet_, random, climate);
      return true;
    }
    DemandId& drawn = waiting_[random.below(waiting_.size())];
    if (const Amount amount = lack(drawn); amount > 0) {
      rerouting_.force_in(sheet_, random, climate, drawn, amount);
      return true;
    }
    is_waiting_[drawn] = 0;
    drawn = waiting_.back();
    waiting_.pop_back();
    return false;
  }

  void commit() { commit(score()); }
  /// Returns whether the score, which may count more than these routes, is the best so far.
  bool commit(Score score) {
    for (const auto& shift : sheet_.layout().journal()) {
      const DemandId demand = sheet_.layout()[shift.strand].demand;
      record_.note_change(demand);
      if (!score.is_complete()) note_if_waiting(demand);
    }
    sheet_.commit();
    return record_.update(score, sheet_.layout());
  }
  void roll_back() { sheet_.roll_back(); }

  [[nodiscard]] Score best_score() const { return record_.score(); }
  [[nodiscard]] Best take_best() && { return std::move(record_).take(); }

 private:
  [[nodiscard]] Amount lack(DemandId demand) const {
    return sheet_.ledger().amount(demand) - sheet_.layout().routed(demand);
  }
  void note_if_waiting(DemandId demand) {
    if (lack(demand) > 0 && std::exchange(is_waiting_[demand], 1) == 0) waiting_.push_back(demand);
  }

  Worksheet<L> sheet_;
  Rerouting<L> rerouting_;
  Record<Route> record_;
  Amount total_ = 0;
  std::vector<DemandId> waiting_;  ///< Demands that may lack something.
  PerDemand<char> is_waiting_;
};

}  // namespace wdmplan
