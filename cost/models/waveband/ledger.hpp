#pragma once

#include "cost/ledger_base.hpp"
#include "cost/models/waveband/problem.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::waveband {

/// The wavelengths on each link and the paths on each turn, and their price. Its demands are the
/// problem's bundles.
class Ledger : public LedgerBase<Problem> {
 public:
  using Route = wdmplan::Route;
  using Router = PathRouter<Ledger>;

  struct Fitter {
    explicit Fitter(const Ledger& /*ledger*/) {}
    /// The delay, with the two paths in their cheaper roles.
    static Quote path_rate(const Ledger& ledger, DemandId bundle, const Connection& way);
    /// Takes off the ports of the groups that the way completes.
    static Quote correct(const Ledger& ledger, DemandId bundle, const Connection& way, Amount count,
                         Quote offers);
    /// Puts the paths in those roles.
    static void complete(const Ledger& ledger, Route& route);
  };

  Ledger(const Problem& problem, const Pricing& pricing);

  [[nodiscard]] static const Reach* reach() { return nullptr; }
  [[nodiscard]] Temper temper() const;
  /// A path search cannot see turns, so the router prices several ways in full.
  [[nodiscard]] std::size_t ways_to_weigh() const {
    return problem_->forms_groups() && !pricing_.is_hasty ? 3 : 1;
  }

  void add(const Route& route) { shift(route, route.amount); }
  void remove(const Route& route) { shift(route, -route.amount); }
  void shift(const Route& route, Amount count);
  [[nodiscard]] Money cost() const { return cost_; }

  [[nodiscard]] std::int64_t fibers(LinkId link) const { return links_[link].fibers; }
  [[nodiscard]] Bands paths_on(TurnId turn) const { return turns_[turn]; }

  [[nodiscard]] LinkOffer offer(LinkId link, DemandId bundle, Amount count) const;
  [[nodiscard]] Quote rate(LinkId link, DemandId bundle) const {
    return hop_price_ + static_cast<Quote>(problem_->width(bundle)) * links_[link].rate;
  }
  [[nodiscard]] Quote wear(LinkId link, DemandId bundle) const {
    return static_cast<Quote>(problem_->width(bundle)) * links_[link].delay;
  }
  [[nodiscard]] Amount surplus(LinkId link, DemandId bundle) const {
    return (problem_->fiber_size() - links_[link].room - 1) / problem_->width(bundle) + 1;
  }
  [[nodiscard]] Stair stair(LinkId link) const {
    const Amount size = problem_->fiber_size();
    return {size, links_[link].fibers == 0 ? 0 : size - links_[link].room,
            links_[link].rate * static_cast<Quote>(size)};
  }
  [[nodiscard]] Amount width(DemandId bundle) const { return problem_->width(bundle); }
  /// What the groups that are partly filled would save, each by the square of its fill.
  [[nodiscard]] Quote prospects() const { return prospects_; }
  [[nodiscard]] Quote new_prospects(DemandId bundle, const Connection& way, Amount count) const;
  [[nodiscard]] Money link_cost(LinkId link) const {
    return links_[link].fibers * problem_->fiber_price(link);
  }

 private:
  struct LinkState {
    std::int64_t fibers = 0;
    Amount room = 0;
    Quote rate = 0;   ///< Of a wavelength on a full fiber,
    Quote delay = 0;  ///< and of its delay in an average role.
  };

  [[nodiscard]] Quote prospects_of(Bands paths) const;
  [[nodiscard]] Bands with(TurnId turn, DemandId bundle, Amount count) const;
  [[nodiscard]] Amount new_groups(TurnId turn, DemandId bundle, Amount count) const;
  [[nodiscard]] bool gains_by_swapping(DemandId bundle, const Path& working,
                                       const Path& backup) const;

  Quote hop_price_;
  PerLink<LinkState> links_;
  IdVector<TurnId, Bands> turns_;
  Money cost_;
  Quote prospects_ = 0;
};

static_assert(PathLedger<Ledger>);

}  // namespace wdmplan::waveband
