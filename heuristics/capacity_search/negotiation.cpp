#include "heuristics/capacity_search/negotiation.hpp"

#include <cmath>

#include "heuristics/capacity_search/tuning.hpp"

namespace wdmplan::step_cost {
namespace {

Weight to_weight(double energy) {
  constexpr double kHeaviest = 0x1p50;
  return static_cast<Weight>(std::clamp(energy, 0.0, kHeaviest));
}

/// The highest regret that is worth a search. A tight value keeps the searches short.
Weight highest_regret(const Workbench& bench, LinkId link, double allowance) {
  const Tariff& tariff = bench.tariff();
  // Penalties follow regrets, so this also keeps them from growing without end.
  constexpr Weight kTollsForRoom = 10'000;
  if (tariff.grain() == Grain::room) return kTollsForRoom * tariff.toll();

  // A wavelength's share of the funds, with some slack, and the penalties of a few full links.
  const double price = bench.price_to_raise(link);
  const double funds = std::clamp(allowance - bench.spent(), 0.0, price);
  const double affordable = 1.5 * funds / static_cast<double>(bench.excess(link)) +
                            static_cast<double>(bench.penalty(link)) +
                            2.6 * static_cast<double>(bench.starting_penalty());
  return to_weight(std::min({affordable, price, 1.5 * tariff.typical_step()}));
}

}  // namespace

bool Negotiation::settle(Workbench& bench, double allowance, int rounds) {
  while (const std::optional<LinkId> link = bench.pick_overloaded()) {
    if (--rounds < 0) return false;
    const bool goes_on = bench.limit(*link) == 0 ? evacuate(bench, *link, allowance)
                                                 : relieve(bench, *link, allowance);
    if (!goes_on || bench.spent() > allowance) return false;
  }
  return true;
}

/// All wavelengths must leave a link that goes dark, so there is nothing to choose.
bool Negotiation::evacuate(Workbench& bench, LinkId link, double allowance) {
  while (bench.excess(link) > 0) {
    const StrandId strand = bench.random().pick(bench.layout().users(link)).strand;
    // Penalties are no real spending, so a detour may have several beyond the funds.
    const Weight most = to_weight(allowance - bench.spent()) + 8 * bench.starting_penalty();
    const auto finds = [&](Scope scope) {
      return bench.find_detour(strand, link, most, scope) < kClosed;
    };
    // A pair may have to change as a whole.
    const bool is_local = bench.draw_scope() == Scope::stretch;
    if (!(is_local && finds(Scope::stretch)) && !finds(Scope::route)) return false;
    bench.transfer(strand, bench.found());
    if (bench.spent() > allowance) return false;
  }
  return true;
}

bool Negotiation::relieve(Workbench& bench, LinkId link, double allowance) {
  const Weight toll = bench.tariff().toll();
  scope_ = bench.draw_scope();
  collect_offers(bench, link, highest_regret(bench, link, allowance));
  if (bench.excess(link) <= 0) {
    bench.set_penalty(link, bench.penalty(link) + toll / 8);
    return true;
  }

  const double price = bench.price_to_raise(link);
  if (bench.spent() + price <= allowance &&
      tuning::kPurchaseDiscount * price < price_of_leaving(bench, link)) {
    bench.raise(link);
    return true;
  }
  if (offers_.empty()) return false;
  const Weight worst = take_offers(bench, link);
  bench.set_penalty(link, std::max(bench.penalty(link), worst) + toll / 3);
  return true;
}

/// Asks a sample of the link's strands what leaving would cost them. Those that lose nothing go.
void Negotiation::collect_offers(Workbench& bench, LinkId link, Weight most) {
  const Layout& layout = bench.layout();
  users_.clear();
  for (const Layout::User user : layout.users(link)) users_.push_back(user.strand);
  offers_.clear();
  is_best_way_fresh_ = false;

  const Amount sample = tuning::kOffers + tuning::kOffersPerExcess * bench.excess(link);
  for (Amount asked = 0; asked < sample && !users_.empty() && bench.excess(link) > 0; ++asked) {
    StrandId& drawn = users_[bench.random().below(users_.size())];
    const StrandId strand = std::exchange(drawn, users_.back());
    users_.pop_back();

    const Weight regret = bench.find_detour(strand, link, most, scope_);
    if (regret == kClosed) continue;
    if (regret < bench.tariff().toll() / 2) {
      bench.transfer(strand, bench.found());
      if (layout[strand].amount > 0) users_.push_back(strand);
      is_best_way_fresh_ = false;
      continue;
    }

    const auto place = std::ranges::upper_bound(offers_, regret, {}, &Offer::regret);
    if (place == offers_.begin()) {
      best_way_ = bench.found();
      is_best_way_fresh_ = true;
    }
    offers_.insert(place, {regret, strand});
    // With enough offers in hand, only better ones are of use.
    Amount wanted = bench.excess(link) * 4 / 3;
    for (const Offer& offer : offers_) {
      wanted -= layout[offer.strand].amount;
      if (wanted > 0) continue;
      most = std::min(most, offer.regret - bench.tariff().toll() / 4);
      break;
    }
  }
}

double Negotiation::price_of_leaving(const Workbench& bench, LinkId link) const {
  if (offers_.empty()) return HUGE_VAL;
  double price = 0;
  Amount left = bench.excess(link);
  for (const Offer& offer : offers_) {
    const Amount amount =
        &offer == &offers_.back() ? left : std::min(left, bench.layout()[offer.strand].amount);
    price += static_cast<double>(amount) * static_cast<double>(offer.regret);
    left -= amount;
  }
  return price;
}

/// Sends strands away, best first, while their offers still hold. Returns the highest regret.
Weight Negotiation::take_offers(Workbench& bench, LinkId link) {
  Weight worst = 0;
  for (const Offer& offer : offers_) {
    if (bench.excess(link) <= 0) break;
    if (std::exchange(is_best_way_fresh_, false)) {
      worst = offer.regret;
      bench.transfer(offer.strand, best_way_);
      continue;
    }
    const Weight most = offer.regret + bench.tariff().toll() / 2;
    const Weight regret = bench.find_detour(offer.strand, link, most, scope_);
    if (regret == kClosed) continue;
    worst = std::max(worst, regret);
    bench.transfer(offer.strand, bench.found());
  }
  return worst;
}

}  // namespace wdmplan::step_cost
