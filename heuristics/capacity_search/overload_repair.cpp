#include "heuristics/capacity_search/overload_repair.hpp"

#include <cmath>

#include "heuristics/capacity_search/tuning.hpp"

namespace wdmplan::step_cost {
namespace {

Weight to_weight(double energy) {
  constexpr double kHeaviest = 0x1p50;
  return static_cast<Weight>(std::clamp(energy, 0.0, kHeaviest));
}

/// The highest regret that is worth a search. A tight value keeps the searches short.
Weight highest_regret(const CapacitySearchState& state, LinkId link, double allowance) {
  const SurrogateCost& surrogate = state.surrogate();
  // Penalties follow regrets, so this also keeps them from growing without end.
  constexpr Weight kHopPenaltiesForFeasibility = 10'000;
  if (surrogate.phase() == SearchPhase::feasibility)
    return kHopPenaltiesForFeasibility * surrogate.hop_penalty();

  // A wavelength's share of the funds, with some slack, and the penalties of a few full links.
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

/// All wavelengths must leave a link that goes dark, so there is nothing to choose.
bool OverloadRepair::evacuate(CapacitySearchState& state, LinkId link, double allowance) {
  while (state.excess(link) > 0) {
    const FlowId flow = state.random().pick(state.flow_table().users(link)).flow;
    // Penalties are no real spending, so a detour may have several beyond the funds.
    const Weight most = to_weight(allowance - state.spent()) + 8 * state.starting_penalty();
    const auto finds = [&](Scope scope) {
      return state.find_detour(flow, link, most, scope) < kClosed;
    };
    // A pair may have to change as a whole.
    const bool is_local = state.draw_scope() == Scope::stretch;
    if (!(is_local && finds(Scope::stretch)) && !finds(Scope::route)) return false;
    state.transfer(flow, state.found());
    if (state.spent() > allowance) return false;
  }
  return true;
}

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
      tuning::kPurchaseDiscount * price < price_of_leaving(state, link)) {
    state.raise(link);
    return true;
  }
  if (detours_.empty()) return false;
  const Weight worst = take_detours(state, link);
  state.set_penalty(link, std::max(state.penalty(link), worst) + hop_penalty / 3);
  return true;
}

/// Asks a sample of the link's strands what leaving would cost them. Those that lose nothing go.
void OverloadRepair::collect_detours(CapacitySearchState& state, LinkId link, Weight most) {
  const FlowTable& flow_table = state.flow_table();
  users_.clear();
  for (const FlowTable::User user : flow_table.users(link)) users_.push_back(user.flow);
  detours_.clear();
  is_best_connection_fresh_ = false;

  const Amount sample = tuning::kSampledFlows + tuning::kSampledFlowsPerExcess * state.excess(link);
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
    // With enough offers in hand, only better ones are of use.
    Amount wanted = state.excess(link) * 4 / 3;
    for (const Detour& detour : detours_) {
      wanted -= flow_table[detour.flow].amount;
      if (wanted > 0) continue;
      most = std::min(most, detour.regret - state.surrogate().hop_penalty() / 4);
      break;
    }
  }
}

double OverloadRepair::price_of_leaving(const CapacitySearchState& state, LinkId link) const {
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

/// Sends strands away, best first, while their offers still hold. Returns the highest regret.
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
