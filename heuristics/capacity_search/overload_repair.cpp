// Implements rip-up and reroute with congestion penalties, which clears the overloads that a move
// causes. A link's excess is its load minus its limit, the capacity bought in steps (fibers or
// modules). A flow is the part of a demand on one route, and its regret is the path weight that it
// adds by avoiding a link. A link weighs one hop penalty, plus its own penalty when it is full.

#include "heuristics/capacity_search/overload_repair.hpp"

#include <cmath>

#include "heuristics/capacity_search/tuning.hpp"

namespace wdmplan::step_cost {
namespace {

Weight to_weight(double energy) {
  constexpr double kHeaviest = 0x1p50;
  return static_cast<Weight>(std::clamp(energy, 0.0, kHeaviest));
}

/// Returns the highest regret at which a detour is still useful. Path searches are cut off there,
/// so a tight value keeps them short.
Weight highest_regret(const CapacitySearchState& state, LinkId link, double allowance) {
  const SurrogateCost& surrogate = state.surrogate();
  // Penalties are raised to match regrets, so this cap also keeps them bounded.
  constexpr Weight kHopPenaltiesForFeasibility = 10'000;
  if (surrogate.phase() == SearchPhase::feasibility)
    return kHopPenaltiesForFeasibility * surrogate.hop_penalty();

  // Allow each excess wavelength its share of the remaining allowance, with some slack, plus the
  // penalties of a few full links.
  const double price = state.price_to_raise(link);
  const double funds = std::clamp(allowance - state.spent(), 0.0, price);
  const double affordable = 1.5 * funds / static_cast<double>(state.excess(link)) +
                            static_cast<double>(state.penalty(link)) +
                            2.6 * static_cast<double>(state.starting_penalty());
  return to_weight(std::min({affordable, price, 1.5 * surrogate.typical_step()}));
}

}  // namespace

bool OverloadRepair::repair(CapacitySearchState& state, double allowance, int rounds) {
  while (const std::optional<LinkId> link = state.pick_overloaded()) {
    if (--rounds < 0) return false;
    const bool goes_on = state.limit(*link) == 0 ? evacuate(state, *link, allowance)
                                                 : relieve(state, *link, allowance);
    if (!goes_on || state.spent() > allowance) return false;
  }
  return true;
}

/// Reroutes every flow of a link whose limit is zero. All must leave, so they go in random order.
/// Returns false if one has no detour or the allowance is exceeded.
bool OverloadRepair::evacuate(CapacitySearchState& state, LinkId link, double allowance) {
  while (state.excess(link) > 0) {
    const FlowId flow = state.random().pick(state.flow_table().users(link)).flow;
    // Penalties are not real costs, so a detour may exceed the allowance by several of them.
    const Weight most = to_weight(allowance - state.spent()) + 8 * state.starting_penalty();
    const auto finds = [&](Scope scope) {
      return state.find_detour(flow, link, most, scope) < kClosed;
    };
    // If a local detour fails, search the whole route: both paths of a pair may have to change.
    const bool is_local = state.draw_scope() == Scope::stretch;
    if (!(is_local && finds(Scope::stretch)) && !finds(Scope::route)) return false;
    state.transfer(flow, state.found());
    if (state.spent() > allowance) return false;
  }
  return true;
}

/// Runs one round on an overloaded link: buys another step if that is cheaper than the detours, and
/// otherwise reroutes the flows of least regret and raises the link's penalty so that they stay
/// away. Returns false if it can do neither.
bool OverloadRepair::relieve(CapacitySearchState& state, LinkId link, double allowance) {
  const Weight hop_penalty = state.surrogate().hop_penalty();
  scope_ = state.draw_scope();
  collect_detours(state, link, highest_regret(state, link, allowance));
  if (state.excess(link) <= 0) {
    state.set_penalty(link, state.penalty(link) + hop_penalty / 8);
    return true;
  }

  const double price = state.price_to_raise(link);
  if (state.spent() + price <= allowance &&
      tuning::kPurchaseDiscount * price < rerouting_price(state, link)) {
    state.raise(link);
    return true;
  }
  if (detours_.empty()) return false;
  const Weight worst = take_detours(state, link);
  state.set_penalty(link, std::max(state.penalty(link), worst) + hop_penalty / 3);
  return true;
}

/// Finds detours with regret below `most` for a random sample of the link's flows, and lists them
/// by increasing regret. Flows with negligible regret are rerouted at once.
void OverloadRepair::collect_detours(CapacitySearchState& state, LinkId link, Weight most) {
  const FlowTable& flow_table = state.flow_table();
  users_.clear();
  for (const FlowTable::User user : flow_table.users(link)) users_.push_back(user.flow);
  detours_.clear();
  is_best_connection_fresh_ = false;

  const Amount sample =
      (tuning::kSampledFlows + tuning::kSampledFlowsPerExcess * state.excess(link)) /
      (state.has_rules() ? tuning::kSampleDivisorUnderRules : 1);
  for (Amount asked = 0; asked < sample && !users_.empty() && state.excess(link) > 0; ++asked) {
    FlowId& drawn = users_[state.random().below(users_.size())];
    const FlowId flow = std::exchange(drawn, users_.back());
    users_.pop_back();

    const Weight regret = state.find_detour(flow, link, most, scope_);
    if (regret == kClosed) continue;
    if (regret < state.surrogate().hop_penalty() / 2) {
      state.transfer(flow, state.found());
      if (flow_table[flow].amount > 0) users_.push_back(flow);
      is_best_connection_fresh_ = false;
      continue;
    }

    const auto place = std::ranges::upper_bound(detours_, regret, {}, &Detour::regret);
    if (place == detours_.begin()) {
      best_connection_ = state.found();
      is_best_connection_fresh_ = true;
    }
    detours_.insert(place, {regret, flow});
    // Once the listed detours cover the excess with a margin, search only for better ones.
    Amount wanted = state.excess(link) * 4 / 3;
    for (const Detour& detour : detours_) {
      wanted -= flow_table[detour.flow].amount;
      if (wanted > 0) continue;
      most = std::min(most, detour.regret - state.surrogate().hop_penalty() / 4);
      break;
    }
  }
}

/// Estimates the total regret of rerouting the link's excess over the listed detours. Any excess
/// that they do not cover is priced at the highest regret among them.
double OverloadRepair::rerouting_price(const CapacitySearchState& state, LinkId link) const {
  if (detours_.empty()) return HUGE_VAL;
  double price = 0;
  Amount left = state.excess(link);
  for (const Detour& detour : detours_) {
    const Amount amount =
        &detour == &detours_.back() ? left : std::min(left, state.flow_table()[detour.flow].amount);
    price += static_cast<double>(amount) * static_cast<double>(detour.regret);
    left -= amount;
  }
  return price;
}

/// Reroutes flows, least regret first, until the overload is gone. Each transfer changes the
/// weights, so later detours are searched again and skipped if they have become worse. Returns the
/// highest regret among those taken.
Weight OverloadRepair::take_detours(CapacitySearchState& state, LinkId link) {
  Weight worst = 0;
  for (const Detour& detour : detours_) {
    if (state.excess(link) <= 0) break;
    if (std::exchange(is_best_connection_fresh_, false)) {
      worst = detour.regret;
      state.transfer(detour.flow, best_connection_);
      continue;
    }
    const Weight most = detour.regret + state.surrogate().hop_penalty() / 2;
    const Weight regret = state.find_detour(detour.flow, link, most, scope_);
    if (regret == kClosed) continue;
    worst = std::max(worst, regret);
    state.transfer(detour.flow, state.found());
  }
  return worst;
}

}  // namespace wdmplan::step_cost
