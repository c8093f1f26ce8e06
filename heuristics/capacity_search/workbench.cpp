#include "heuristics/capacity_search/workbench.hpp"

#include <cmath>

#include "cost/link_router.hpp"
#include "heuristics/capacity_search/tuning.hpp"

namespace wdmplan::step_cost {

Workbench::Workbench(const Problem& problem, const HopBounds& hops, const Control& control)
    : problem_(&problem),
      control_(&control),
      tariff_(problem, Grain::room, 1),
      layout_(problem.graph().link_count(), problem.demands().size()),
      nodes_(problem),
      finder_(problem.graph(), problem.protection()),
      guide_{.bounds = &hops},
      links_(problem.graph().link_count()),
      weights_(problem.graph().link_count()) {
  set_tariff(tariff_);
}

void Workbench::set_tariff(Tariff tariff) {
  tariff_ = std::move(tariff);
  guide_.lightest = tariff_.toll();
  const double tolls =
      tariff_.grain() == Grain::modules ? tuning::kModulePenalty : tuning::kFiberPenalty;
  starting_penalty_ = std::llround(tolls * static_cast<double>(tariff_.toll()));
  for (const LinkId link : links_.ids()) reset(link);
}

double Workbench::price_to_raise(LinkId link) const {
  const Amount now = limit(link);
  if (links_[link].was_lowered || now >= problem_->link_capacity()) return HUGE_VAL;
  return std::max(
      tariff_.steps_price(link, now, now + 1) + nodes_.price(tariff_, link, now, now + 1), 0.0);
}

bool Workbench::can_lower(LinkId link) const {
  return layout_.load(link) > tariff_.free_room(link) && !links_[link].was_lowered &&
         !links_[link].was_raised;
}

void Workbench::raise(LinkId link) {
  set_limit(link, tariff_.ceiling(link, limit(link) + 1));
}

void Workbench::lower(LinkId link) {
  const Amount load = layout_.load(link);
  set_limit(link, std::max(load - tariff_.top_step(load), tariff_.free_room(link)));
}

void Workbench::set_limit(LinkId link, Amount limit) {
  touch(link);
  LinkState& state = links_[link];
  (limit < state.limit ? state.was_lowered : state.was_raised) = true;
  if (state.limit == 0) state.penalty = starting_penalty_;
  if (limit == 0) state.penalty = kClosed - state.base;
  spent_ += tariff_.steps_price(link, state.limit, limit) +
            nodes_.price(tariff_, link, state.limit, limit);
  nodes_.buy(link, std::exchange(state.limit, limit), limit);
  review(link);
}

void Workbench::set_penalty(LinkId link, Weight penalty) {
  touch(link);
  links_[link].penalty = penalty;
  reweigh(link);
}

std::optional<LinkId> Workbench::pick_overloaded() {
  while (!overloaded_.empty()) {
    LinkId& link = overloaded_[random_.below(overloaded_.size())];
    if (excess(link) > 0) return link;
    links_[link].is_listed = false;
    link = overloaded_.back();
    overloaded_.pop_back();
  }
  return std::nullopt;
}

Weight Workbench::find_detour(StrandId strand, LinkId link, Weight most, Scope scope) {
  return search(layout_[strand], link, true, most, scope);
}

bool Workbench::find_shortcut(StrandId strand, LinkId link, Weight most, Scope scope) {
  const Route& route = layout_[strand];
  return search(route, link, false, most, scope) < kClosed &&
         (found_.path != route.path || found_.backup != route.backup);
}

Scope Workbench::draw_scope() {
  if (graph().node_count() >= tuning::kNodesForStretches && random_.chance(tuning::kStretchChance))
    return Scope::stretch;
  return problem_->is_protected() && random_.chance(tuning::kKeepPartnerChance) ? Scope::path
                                                                                : Scope::route;
}

bool Workbench::find_route(const Request& request, std::optional<LinkId> avoid) {
  if (avoid) weights_[*avoid] = kClosed;
  const Weight weight = finder_.cheapest(request, weights_, found_.path, found_.backup, guide_);
  if (avoid) reweigh(*avoid);
  return weight < kClosed;
}

Weight Workbench::search(const Route& route, LinkId focus, bool avoids_focus, Weight most,
                         Scope scope) {
  constexpr std::size_t kSearchesBetweenChecks = 16;
  if (++searches_ % kSearchesBetweenChecks == 0) is_stopped_ = control_->should_stop();
  if (is_stopped_) return kClosed;

  // Weigh the route's own links as they would be without it.
  Weight present = 0;
  for_each_link(route, [&](LinkId link) {
    const LinkState& state = links_[link];
    if (excess(link) <= 0 && state.limit > 0) weights_[link] = state.base;
    // Leaving a link that is being darkened earns nothing, since every strand has to.
    present += (avoids_focus && link == focus) || state.limit == 0 ? state.base : weights_[link];
  });
  if (avoids_focus) weights_[focus] = kClosed;

  const Request request = request_for(problem_->demands()[route.demand]);
  const Guide guide = guide_.below(present + most);
  Weight weight = 0;
  if (scope == Scope::route) {
    weight = finder_.cheapest(request, weights_, found_.path, found_.backup, guide);
  } else {
    found_.path = route.path;
    found_.backup = route.backup;
    const std::size_t reach =
        scope == Scope::stretch ? tuning::kStretchReach : graph().node_count();
    weight = finder_.mend(request, focus, reach, weights_, found_, guide);
  }
  for_each_link(route, [this](LinkId link) { reweigh(link); });
  return weight == kClosed ? kClosed : weight - present;
}

void Workbench::transfer(StrandId strand, const Connection& way) {
  move(strand, way, layout_[strand].amount == 1 ? 1 : movable(strand, way, false));
  for_each_link(way, [this](LinkId link) {
    if (limit(link) == 0 && !links_[link].was_lowered) raise(link);
  });
}

bool Workbench::transfer_within_limits(StrandId strand, const Connection& way) {
  const Amount amount = movable(strand, way, true);
  if (amount > 0) move(strand, way, amount);
  return amount > 0;
}

Amount Workbench::movable(StrandId strand, const Connection& way, bool within_limits) {
  const Route& route = layout_[strand];
  for_each_link(route, [this](LinkId link) { --links_[link].change; });
  for_each_link(way, [this](LinkId link) { ++links_[link].change; });
  Amount amount = route.amount;
  const auto consider = [&](LinkId link) {
    const int change = std::exchange(links_[link].change, 0);
    if (change > 0 && (excess(link) < 0 || within_limits)) amount = std::min(amount, -excess(link));
    if (change < 0 && excess(link) > 0) amount = std::min(amount, excess(link));
  };
  for_each_link(route, consider);
  for_each_link(way, consider);
  return amount;
}

void Workbench::move(StrandId strand, const Connection& way, Amount amount) {
  shift(strand, -amount);
  add(layout_[strand].demand, way.path, way.backup, amount);
}

void Workbench::add(DemandId demand, const Path& path, const Path& backup, Amount amount) {
  shift(layout_.strand_for(demand, std::tie(path, backup)), amount);
}

void Workbench::shift(StrandId strand, Amount amount) {
  const Route& route = layout_[strand];
  for_each_link(route, [this](LinkId link) { touch(link); });
  layout_.shift(strand, amount);
  for_each_link(route, [this](LinkId link) { review(link); });
  const auto hops = static_cast<Weight>(route.path.size() + route.backup.size());
  spent_ += static_cast<double>(amount) * static_cast<double>(hops * tariff_.toll());
}

double Workbench::energy_change() const {
  double change = 0;
  for (const LinkId link : touched_) {
    const Amount before = links_[link].load_before;
    const Amount now = layout_.load(link);
    if (now == before) continue;
    change += tariff_.steps_price(link, before, now) + nodes_.try_load(tariff_, link, before, now) +
              static_cast<double>(now - before) * static_cast<double>(tariff_.toll());
  }
  nodes_.forget(touched_);
  return change;
}

void Workbench::commit() {
  for (const LinkId link : touched_) {
    assert(layout_.load(link) <= problem_->link_capacity());
    link_cost_ += problem_->link_cost(link, layout_.load(link)) -
                  problem_->link_cost(link, links_[link].load_before);
    nodes_.commit(link, links_[link].load_before, layout_.load(link));
  }
  layout_.commit();
  end_move();
}

void Workbench::roll_back() {
  layout_.roll_back();
  end_move();
}

Score Workbench::score() const {
  const Money cost = link_cost_ + problem_->end_cost(layout_.routed());
  assert(cost == problem_->cost(layout_.loads(), layout_.routed()));
  return {problem_->total_amount() - layout_.routed(), cost + nodes_.cost()};
}

void Workbench::end_move() {
  for (const LinkId link : touched_) reset(link);
  nodes_.end_move(touched_);
  touched_.clear();
  overloaded_.clear();
  spent_ = 0;
  routed_before_ = layout_.routed();
}

void Workbench::touch(LinkId link) {
  LinkState& state = links_[link];
  if (std::exchange(state.is_touched, true)) return;
  state.load_before = layout_.load(link);
  state.was_full = excess(link) >= 0;
  touched_.push_back(link);
}

void Workbench::reweigh(LinkId link) {
  weights_[link] = links_[link].base + (excess(link) >= 0 ? links_[link].penalty : 0);
}

void Workbench::review(LinkId link) {
  reweigh(link);
  if (excess(link) > 0 && !std::exchange(links_[link].is_listed, true)) overloaded_.push_back(link);
}

void Workbench::reset(LinkId link) {
  constexpr Weight kNoiseDivisor = 64;
  const Weight toll = tariff_.toll();
  const Amount limit = tariff_.ceiling(link, layout_.load(link));
  links_[link] = {.limit = limit,
                  .base = toll + static_cast<Weight>(random_.below(toll / kNoiseDivisor)),
                  .penalty = limit > 0 ? starting_penalty_
                                       : static_cast<Weight>(tariff_.steps_price(link, 0, 1))};
  reweigh(link);
}

}  // namespace wdmplan::step_cost
