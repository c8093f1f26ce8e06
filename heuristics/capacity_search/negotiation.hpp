#pragma once

#include "heuristics/capacity_search/workbench.hpp"

namespace wdmplan::step_cost {

/// Brings every link back within its limit, by auction.
///
/// An overloaded link sends away the wavelengths that lose least by leaving, and raises its penalty
/// above their loss so that they stay away. They may overload other links, which do the same in
/// turn. A link buys another step instead where that is cheaper.
class Negotiation {
 public:
  /// False if the move's spending passes the allowance, or the rounds run out.
  bool settle(Workbench& bench, double allowance, int rounds);

 private:
  struct Offer {
    Weight regret;
    StrandId strand;
  };

  bool relieve(Workbench& bench, LinkId link, double allowance);
  static bool evacuate(Workbench& bench, LinkId link, double allowance);
  void collect_offers(Workbench& bench, LinkId link, Weight most);
  [[nodiscard]] double price_of_leaving(const Workbench& bench, LinkId link) const;
  Weight take_offers(Workbench& bench, LinkId link);

  std::vector<StrandId> users_;
  std::vector<Offer> offers_;  ///< By rising regret.
  Connection best_way_;        ///< Of the first offer.
  bool is_best_way_fresh_ = false;
  Scope scope_ = Scope::route;
};

}  // namespace wdmplan::step_cost
