#pragma once

#include "cost/path_router.hpp"
#include "heuristics/anneal/layout.hpp"
#include "heuristics/anneal/random.hpp"

namespace wdmplan {

/// What a move may know about the annealing.
struct Climate {
  Quote temperature = 0;
  double toll = 0;  ///< See `Temper`.
  double ramp = 0;  ///< See `Stair`.
  /// Each link's toll differs by up to this much either way, in a pattern that the seed draws. That
  /// leads a cycle to other plans than the last one found.
  double tilt = 0;
  std::uint64_t tilt_seed = 0;
  double fine = 0;      ///< See `Temper`.
  double boldness = 1;  ///< See `Temper`.
  Quote ceiling = 0;    ///< The highest energy at which this move will be accepted.

  /// The share of its prospects that a ledger is credited.
  [[nodiscard]] double credit() const { return std::min(4 * ramp, 1.0); }
  [[nodiscard]] double toll_on(LinkId link) const {
    return tilt == 0 ? toll : toll + tilt * (2 * Random(tilt_seed, link.index()).uniform() - 1);
  }
};

/// A ledger and the routes that it prices, with one move on trial.
template <PathLedger L>
class Worksheet {
 public:
  using Route = typename L::Route;

  explicit Worksheet(L empty)
      : ledger_(std::move(empty)),
        layout_(ledger_.graph().link_count(), ledger_.demand_count()),
        trials_(ledger_.graph().link_count()) {}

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
    for_each_link(route, [&](LinkId link) {
      touch(link).rates += static_cast<Quote>(amount) * ledger_.rate(link, route.demand);
    });
    ledger_.shift(route, amount);
  }

  /// The cost, with what the move has changed in tolls, ramps and fines.
  [[nodiscard]] Quote energy(const Climate& climate) const {
    const auto new_strands = static_cast<Quote>(layout_.strand_count() - strands_before_);
    Quote sum = quote(ledger_.cost()) + climate.fine * climate.temperature * new_strands;
    if constexpr (HasProspects<L>)
      sum -= climate.credit() * (ledger_.prospects() - prospects_before_);
    for (const LinkId link : touched_) {
      sum += climate.toll_on(link) * trials_[link].rates;
      if constexpr (HasStairs<L>)
        sum +=
            trials_[link].stair.discount(climate.ramp) - ledger_.stair(link).discount(climate.ramp);
    }
    return sum;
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
  /// What the move has done to a link.
  struct Trial {
    bool is_touched = false;
    Quote rates = 0;  ///< The load added, at the link's rate.
    Stair stair;      ///< Before the move.
  };

  Trial& touch(LinkId link) {
    Trial& trial = trials_[link];
    if (std::exchange(trial.is_touched, true)) return trial;
    if constexpr (HasStairs<L>) trial.stair = ledger_.stair(link);
    touched_.push_back(link);
    return trial;
  }

  void end_move() {
    for (const LinkId link : touched_) trials_[link] = {};
    touched_.clear();
    if constexpr (HasProspects<L>) prospects_before_ = ledger_.prospects();
    strands_before_ = layout_.strand_count();
  }

  L ledger_;
  Layout<Route> layout_;
  PerLink<Trial> trials_;
  std::vector<LinkId> touched_;
  std::int64_t strands_before_ = 0;
  Quote prospects_before_ = 0;
};

}  // namespace wdmplan
