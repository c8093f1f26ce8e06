// Implements the working plan of the capacity search, with one uncommitted move. A link's limit is
// the capacity bought on it, in steps (fibers or modules), and its excess is load minus limit. A
// flow is the part of a demand on one route. Energy is the surrogate cost: step prices plus a hop
// penalty per wavelength and link. A full or dark link adds its own penalty to path weights.

#include "heuristics/capacity_search/state.hpp"

#include <cmath>
#include <ranges>

#include "cost/link_router.hpp"
#include "heuristics/capacity_search/tuning.hpp"

namespace wdmplan::step_cost {

CapacitySearchState::CapacitySearchState(const Problem& problem, const HopBounds& hops,
                                         const Control& control)
    : problem_(&problem),
      control_(&control),
      has_rules_(has_route_rules(problem.demands())),
      surrogate_(problem, SearchPhase::feasibility, 1),
      flow_table_(problem.graph().link_count(), problem.demands().size()),
      nodes_(problem),
      groups_(problem.graph(), problem.demands()),
      finder_(problem.graph()),
      guide_{.bounds = &hops},
      links_(problem.graph().link_count()),
      weights_(problem.graph().link_count()) {
  set_surrogate(surrogate_);
}

void CapacitySearchState::set_surrogate(SurrogateCost surrogate) {
  surrogate_ = std::move(surrogate);
  guide_.lightest = surrogate_.hop_penalty();
  const double hop_penalties =
      surrogate_.phase() == SearchPhase::modules ? tuning::kModulePenalty : tuning::kFiberPenalty;
  starting_penalty_ = std::llround(hop_penalties * static_cast<double>(surrogate_.hop_penalty()));
  for (const LinkId link : links_.ids()) reset(link);
}

double CapacitySearchState::price_to_raise(LinkId link) const {
  const Amount now = limit(link);
  if (links_[link].was_lowered || now >= problem_->link_capacity(link)) return HUGE_VAL;
  return std::max(
      surrogate_.steps_price(link, now, now + 1) + nodes_.price(surrogate_, link, now, now + 1),
      0.0);
}

bool CapacitySearchState::can_lower(LinkId link) const {
  return flow_table_.load(link) > surrogate_.free_room(link) && !links_[link].was_lowered &&
         !links_[link].was_raised;
}

void CapacitySearchState::raise(LinkId link) {
  set_limit(link, surrogate_.capacity_for(link, limit(link) + 1));
}

void CapacitySearchState::lower(LinkId link) {
  const Amount load = flow_table_.load(link);
  set_limit(link, std::max(load - surrogate_.top_step(load), surrogate_.free_room(link)));
}

void CapacitySearchState::set_limit(LinkId link, Amount limit) {
  touch(link);
  LinkState& link_state = links_[link];
  (limit < link_state.limit ? link_state.was_lowered : link_state.was_raised) = true;
  if (link_state.limit == 0) link_state.penalty = starting_penalty_;
  if (limit == 0) link_state.penalty = kClosed - link_state.base;
  spent_ += surrogate_.steps_price(link, link_state.limit, limit) +
            nodes_.price(surrogate_, link, link_state.limit, limit);
  nodes_.buy(link, std::exchange(link_state.limit, limit), limit);
  review(link);
}

void CapacitySearchState::set_penalty(LinkId link, Weight penalty) {
  touch(link);
  links_[link].penalty = penalty;
  reweigh(link);
}

std::optional<LinkId> CapacitySearchState::pick_overloaded() {
  while (!overloaded_.empty()) {
    LinkId& link = overloaded_[random_.below(overloaded_.size())];
    if (excess(link) > 0) return link;
    links_[link].is_listed = false;
    link = overloaded_.back();
    overloaded_.pop_back();
  }
  return std::nullopt;
}

Weight CapacitySearchState::find_detour(FlowId flow, LinkId link, Weight most, Scope scope) {
  return search(flow_table_[flow], link, true, most, scope);
}

bool CapacitySearchState::find_shortcut(FlowId flow, LinkId link, Weight most, Scope scope) {
  const Route& route = flow_table_[flow];
  return search(route, link, false, most, scope) < kClosed &&
         (found_.path != route.path || found_.backup != route.backup);
}

Scope CapacitySearchState::draw_scope() {
  if (graph().node_count() >= tuning::kNodesForStretches && random_.chance(tuning::kStretchChance))
    return Scope::stretch;
  return problem_->is_protected() && random_.chance(tuning::kKeepPartnerChance) ? Scope::path
                                                                                : Scope::route;
}

bool CapacitySearchState::find_route(const Request& request, std::optional<LinkId> avoid,
                                     Effort effort) {
  if (avoid) weights_[*avoid] = kClosed;
  Guide guide = guide_;
  guide.effort = effort;
  const Weight weight = finder_.cheapest(request, weights_, found_.path, found_.backup, guide);
  if (avoid) reweigh(*avoid);
  return weight < kClosed;
}

/// Searches for a new route to replace `route`, changing only the part around `focus` that `scope`
/// allows. Returns the weight that it adds if that is below `most`, and otherwise `kClosed`.
Weight CapacitySearchState::search(const Route& route, LinkId focus, bool avoids_focus, Weight most,
                                   Scope scope) {
  constexpr std::size_t kSearchesBetweenChecks = 16;
  if (++searches_ % kSearchesBetweenChecks == 0) is_stopped_ = control_->should_stop();
  if (is_stopped_) return kClosed;

  // Weigh the route's own links as they would be without it, and sum its present weight.
  Weight present = 0;
  for_each_link(route, [&](LinkId link) {
    const LinkState& link_state = links_[link];
    if (excess(link) <= 0 && link_state.limit > 0) weights_[link] = link_state.base;
    // The flow must leave the avoided link, and any link going dark, so their penalties do not
    // count as a saving.
    present +=
        (avoids_focus && link == focus) || link_state.limit == 0 ? link_state.base : weights_[link];
  });
  if (avoids_focus) weights_[focus] = kClosed;

  const Request request = this->request(route.demand);
  Guide guide = guide_.below(present + most);
  if (request.is_constrained()) {
    guide.effort = random_.chance(tuning::kBranchingChance) ? Effort::quick() : Effort::least();
    if (scope == Scope::route && request.is_protected() &&
        random_.chance(tuning::kKeepPartnerUnderRulesChance))
      scope = Scope::path;
  }
  Weight weight = 0;
  if (scope == Scope::route) {
    weight = finder_.cheapest(request, weights_, found_.path, found_.backup, guide);
  } else {
    found_.path = route.path;
    found_.backup = route.backup;
    const std::size_t reach =
        scope == Scope::stretch ? tuning::kStretchReach : graph().node_count();
    weight = finder_.reroute_around(request, focus, reach, weights_, found_, guide);
  }
  for_each_link(route, [this](LinkId link) { reweigh(link); });
  return weight == kClosed ? kClosed : weight - present;
}

void CapacitySearchState::transfer(FlowId flow, const Connection& connection) {
  move(flow, connection, flow_table_[flow].amount == 1 ? 1 : movable(flow, connection, false));
  light(connection);
}

void CapacitySearchState::light(const Connection& connection) {
  for_each_link(connection, [this](LinkId link) {
    if (limit(link) == 0 && !links_[link].was_lowered) raise(link);
  });
}

bool CapacitySearchState::transfer_within_limits(FlowId flow, const Connection& connection) {
  const Amount amount = movable(flow, connection, true);
  if (amount > 0) move(flow, connection, amount);
  return amount > 0;
}

/// Returns how many of a flow's wavelengths can move to `connection` before a link that they join
/// becomes full or a link that they leave stops being overloaded. Links that are already full
/// restrict the amount only if `within_limits` is set.
Amount CapacitySearchState::movable(FlowId flow, const Connection& connection, bool within_limits) {
  const Route& route = flow_table_[flow];
  for_each_link(route, [this](LinkId link) { --links_[link].change; });
  for_each_link(connection, [this](LinkId link) { ++links_[link].change; });
  const bool splits = may_split(route.demand);
  Amount amount = route.amount;
  const auto consider = [&](LinkId link) {
    const int change = std::exchange(links_[link].change, 0);
    if (change > 0 && (excess(link) < 0 || within_limits)) amount = std::min(amount, -excess(link));
    if (change < 0 && excess(link) > 0 && splits) amount = std::min(amount, excess(link));
  };
  for_each_link(route, consider);
  for_each_link(connection, consider);
  if (splits || amount == route.amount) return amount;
  return within_limits ? 0 : route.amount;
}

void CapacitySearchState::move(FlowId flow, const Connection& connection, Amount amount) {
  shift(flow, -amount);
  add(flow_table_[flow].demand, connection.path, connection.backup, amount);
}

void CapacitySearchState::add(DemandId demand, const Path& path, const Path& backup,
                              Amount amount) {
  shift(flow_table_.flow_for(demand, std::tie(path, backup)), amount);
}

void CapacitySearchState::shift(FlowId flow, Amount amount) {
  const Route& route = flow_table_[flow];
  for_each_link(route, [this](LinkId link) { touch(link); });
  flow_table_.shift(flow, amount);
  note_shift(route, amount);
  for_each_link(route, [this](LinkId link) { review(link); });
  const auto hops = static_cast<Weight>(route.path.size() + route.backup.size());
  spent_ += static_cast<double>(amount) * static_cast<double>(hops * surrogate_.hop_penalty());
}

void CapacitySearchState::note_shift(const Route& route, Amount amount) {
  end_prices_ += amount * problem_->wavelength_price(route.demand);
  groups_.shift(route.demand, route.path, amount);
}

double CapacitySearchState::energy_change() const {
  double change = 0;
  for (const LinkId link : touched_) {
    const Amount before = links_[link].load_before;
    const Amount now = flow_table_.load(link);
    if (now == before) continue;
    change += surrogate_.steps_price(link, before, now) +
              nodes_.try_load(surrogate_, link, before, now) +
              static_cast<double>(now - before) * static_cast<double>(surrogate_.hop_penalty());
  }
  nodes_.forget(touched_);
  return change;
}

void CapacitySearchState::commit() {
  for (const LinkId link : touched_) {
    assert(flow_table_.load(link) <= problem_->link_capacity(link));
    link_cost_ += problem_->link_cost(link, flow_table_.load(link)) -
                  problem_->link_cost(link, links_[link].load_before);
    nodes_.commit(link, links_[link].load_before, flow_table_.load(link));
  }
  flow_table_.commit();
  end_move();
}

void CapacitySearchState::roll_back() {
  for (const FlowTable::Shift& shift : std::views::reverse(flow_table_.journal()))
    note_shift(flow_table_[shift.flow], -shift.amount);
  flow_table_.roll_back();
  end_move();
}

Score CapacitySearchState::score() const {
  const Money cost = link_cost_ + problem_->end_cost(end_prices_);
  assert(cost == problem_->cost(flow_table_.loads(), end_prices_));
  return {problem_->total_amount() - flow_table_.routed(), cost + nodes_.cost()};
}

void CapacitySearchState::end_move() {
  for (const LinkId link : touched_) reset(link);
  nodes_.end_move(touched_);
  touched_.clear();
  overloaded_.clear();
  spent_ = 0;
  routed_before_ = flow_table_.routed();
}

/// Records a link's load the first time that the current move changes the link.
void CapacitySearchState::touch(LinkId link) {
  LinkState& link_state = links_[link];
  if (std::exchange(link_state.is_touched, true)) return;
  link_state.load_before = flow_table_.load(link);
  link_state.was_full = excess(link) >= 0;
  touched_.push_back(link);
}

/// Updates a link's weight in path searches: its penalty applies only while it has no room.
void CapacitySearchState::reweigh(LinkId link) {
  weights_[link] = links_[link].base + (excess(link) >= 0 ? links_[link].penalty : 0);
}

/// Updates a link's weight, and lists the link if it is overloaded.
void CapacitySearchState::review(LinkId link) {
  reweigh(link);
  if (excess(link) > 0 && !std::exchange(links_[link].is_listed, true)) overloaded_.push_back(link);
}

/// Returns a link to its state between moves: the least limit that carries its load, fresh
/// tie-breaking noise, and the starting penalty or, if it is dark, the price of lighting it.
void CapacitySearchState::reset(LinkId link) {
  constexpr Weight kNoiseDivisor = 64;
  const Weight hop_penalty = surrogate_.hop_penalty();
  const Amount limit = surrogate_.capacity_for(link, flow_table_.load(link));
  links_[link] = {
      .limit = limit,
      .base = hop_penalty + static_cast<Weight>(random_.below(hop_penalty / kNoiseDivisor)),
      .penalty =
          limit > 0 ? starting_penalty_ : static_cast<Weight>(surrogate_.steps_price(link, 0, 1))};
  if (limit == 0 && !problem_->is_usable(link)) links_[link].penalty = kClosed - links_[link].base;
  reweigh(link);
}

}  // namespace wdmplan::step_cost
