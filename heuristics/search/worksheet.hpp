#pragma once

#include "cost/path_router.hpp"
#include "heuristics/search/layout.hpp"

namespace wdmplan {

/// What a move may know about the annealing.
struct Climate {
  Quote temperature = 0;
  double toll = 0;    ///< See `Temper`.
  Quote ceiling = 0;  ///< The highest energy at which this move will be accepted.
};

/// A ledger and the routes that it prices, with one move on trial.
template <PathLedger L>
class Worksheet {
 public:
  using Route = typename L::Route;

  explicit Worksheet(L empty)
      : ledger_(std::move(empty)), layout_(ledger_.graph().link_count(), ledger_.demand_count()) {}

  [[nodiscard]] const L& ledger() const { return ledger_; }
  /// For a model's own moves, which undo their own changes.
  [[nodiscard]] L& ledger() { return ledger_; }
  [[nodiscard]] const Layout<Route>& layout() const { return layout_; }

  /// The route must not be one of the layout's own.
  StrandId add(const Route& route) {
    const StrandId strand = layout_.strand_for(route.demand, Route::way(route));
    shift(strand, route.amount);
    return strand;
  }
  void shift(StrandId strand, Amount amount) {
    layout_.shift(strand, amount);
    const Route& route = layout_[strand];
    ledger_.shift(route, amount);
    for_each_link(route, [&](LinkId link) {
      rates_ += static_cast<Quote>(amount) * ledger_.rate(link, route.demand);
    });
  }

  /// The cost, with the move's toll. There are many more ways to split traffic than to merge it, so
  /// each new strand also pays a small fine.
  [[nodiscard]] Quote energy(const Climate& climate) const {
    return quote(ledger_.cost()) + climate.toll * rates_ +
           TUNE("FINE", 1.5) * climate.temperature *
               static_cast<Quote>(layout_.strand_count() - strands_before_);
  }

  void commit() {
    layout_.commit();
    end_move();
  }
  void roll_back() {
    const auto journal = layout_.journal();
    for (std::size_t i = journal.size(); i-- > 0;)
      ledger_.shift(layout_[journal[i].strand], -journal[i].amount);
    layout_.roll_back();
    end_move();
  }

 private:
  void end_move() {
    rates_ = 0;
    strands_before_ = layout_.strand_count();
  }

  L ledger_;
  Layout<Route> layout_;
  Quote rates_ = 0;  ///< What the move has added at the links' rates.
  std::int64_t strands_before_ = 0;
};

}  // namespace wdmplan
