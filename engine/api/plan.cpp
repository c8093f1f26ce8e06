#include <fmt/core.h>

#include "engine/api/plan_state.hpp"
#include "engine/core/itinerary.hpp"
#include "engine/core/model.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/failures/analysis.hpp"
#include "engine/failures/availability.hpp"
#include "engine/report/report.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/support/output_file.hpp"

namespace wdmplan::api {
namespace {

void require_valid(const Plan& plan) {
  const std::vector<std::string> violations = plan.verify();
  if (!violations.empty()) throw Error("the plan is not valid: " + violations.front());
}

template <class Ids, class Items>
std::vector<std::string> names(const Ids& ids, const Items& items) {
  std::vector<std::string> texts;
  texts.reserve(ids.size());
  for (const auto id : ids) texts.push_back(items[id].name);
  return texts;
}

/// Returns the view of a public plan's content, which must be valid.
PlanView view_of(const Plan& plan, const wdmplan::Plan& content) {
  require_valid(plan);
  return with_public_errors([&] { return content.instance.model->view(content); });
}

Route route_of(const Instance& instance, const PlanView& view, const PlanView::DemandFlow& flow) {
  const Network& network = instance.network;
  const Demand& demand = instance.demands[flow.demand];
  const PlanView::FiberRoute& fiber_route = view.own_fiber_route(flow);
  return {flow.demand.index(),
          network.nodes[demand.from].name,
          network.nodes[demand.to].name,
          flow.amount,
          names(fiber_route.path, network.links),
          names(fiber_route.backup, network.links),
          names(flow.via, network.nodes)};
}

FailureEffect effect_of(const Instance& instance, const failures::Affected& affected) {
  const failures::Totals& totals = affected.totals;
  FailureEffect effect{totals.traffic.amount, totals.traffic.is_upper_bound, totals.lightpaths};
  effect.demands.reserve(affected.demands.size());
  for (const auto& [demand, traffic] : affected.demands) {
    effect.demands.push_back({demand.index(), instance.demands[demand].service->id, traffic.amount,
                              traffic.is_upper_bound});
  }
  return effect;
}

}  // namespace

Plan::Plan(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Plan Plan::load(const std::string& path) {
  auto state = std::make_shared<State>();
  const FilesRead::Recorder recorder(state->inputs);
  Diagnostics diagnostics;
  state->file = with_public_errors([&] { return read_plan(path, diagnostics); });
  return Plan(std::move(state));
}

std::string Plan::status() const {
  return std::string(name_of(kStatuses, state_->file.plan.status));
}

double Plan::cost() const {
  return state_->file.plan.design.cost.to_double();
}

std::optional<double> Plan::lower_bound() const {
  const std::optional<Money>& bound = state_->file.plan.design.lower_bound;
  return bound ? std::optional(bound->to_double()) : std::nullopt;
}

std::vector<BillLine> Plan::bill() const {
  std::vector<BillLine> lines;
  for (const auto& line : state_->file.plan.design.bill)
    lines.push_back({line.site, line.item, line.type, line.quantity, line.unit_cost.to_double()});
  return lines;
}

std::vector<std::string> Plan::warnings() const {
  return state_->file.plan.warnings;
}

std::vector<std::string> Plan::verify() const {
  Diagnostics diagnostics;
  std::vector<std::string> texts;
  for (const Violation& violation :
       with_public_errors([&] { return wdmplan::verify(state_->file, diagnostics); }))
    texts.push_back(violation.to_string());
  return texts;
}

std::vector<Route> Plan::routes() const {
  const Instance& instance = state_->file.plan.instance;
  const PlanView view = view_of(*this, state_->file.plan);
  std::vector<Route> routes;
  routes.reserve(view.flows.size());
  for (const PlanView::DemandFlow& flow : view.flows)
    routes.push_back(route_of(instance, view, flow));
  return routes;
}

std::vector<RouteDetails> Plan::route_details() const {
  const Instance& instance = state_->file.plan.instance;
  const PerNode<Node>& nodes = instance.network.nodes;
  const PlanView view = view_of(*this, state_->file.plan);
  const FlowItineraries itineraries(instance, view);
  std::vector<RouteDetails> routes;
  routes.reserve(view.flows.size());
  for (const PlanView::DemandFlow& flow : view.flows) {
    const Demand& demand = instance.demands[flow.demand];
    const Itinerary working = itineraries.of(flow, Role::working);
    const Itinerary backup = itineraries.of(flow, Role::backup);
    routes.push_back({route_of(instance, view, flow), demand.service->id, demand.rate,
                      demand.service->tags, names(working.sites, nodes), working.km(), working.ms(),
                      names(backup.sites, nodes), backup.km(), backup.ms()});
  }
  return routes;
}

std::vector<UnroutedTraffic> Plan::unrouted() const {
  require_valid(*this);
  const Instance& instance = state_->file.plan.instance;
  const std::vector<Unrouted>& all = state_->file.plan.design.unrouted;
  std::vector<UnroutedTraffic> parts;
  parts.reserve(all.size());
  for (const Unrouted& rest : all) {
    const Demand& demand = instance.demands[rest.demand];
    parts.push_back(
        {rest.demand.index(), demand.service->id, instance.network.nodes[demand.from].name,
         instance.network.nodes[demand.to].name, static_cast<double>(rest.amount), rest.reason});
  }
  return parts;
}

std::vector<FailureImpact> Plan::failures() const {
  const Instance& instance = state_->file.plan.instance;
  const PlanView view = view_of(*this, state_->file.plan);
  failures::Analysis analysis(instance, view);
  const std::vector<failures::Failure> ranked = analysis.ranked_failures();
  std::vector<FailureImpact> impacts;
  impacts.reserve(ranked.size());
  for (const failures::Failure& failure : ranked) {
    const failures::Impact impact = analysis.impact_of(failure);
    impacts.push_back({std::string(name_of(failures::kKinds, failure.kind)),
                       std::string(failure.id), effect_of(instance, impact.lost),
                       effect_of(instance, impact.switched)});
  }
  return impacts;
}

std::vector<DemandAvailability> Plan::availability(double cuts, double repair_hours) const {
  constexpr double kMost = failures::Outages::kMost;
  const auto is_in_range = [](double number) { return number >= 0 && number <= kMost; };
  if (!is_in_range(cuts) || !is_in_range(repair_hours)) {
    throw Error(
        fmt::format("availability: `cuts` and `repair_hours` must be from 0 to {:.0f}", kMost));
  }
  const wdmplan::Plan& plan = state_->file.plan;
  const auto all = failures::availabilities(plan, view_of(*this, plan), {cuts, repair_hours});
  std::vector<DemandAvailability> demands;
  demands.reserve(all.size());
  for (const DemandId id : all.ids()) {
    demands.push_back(
        {id.index(), plan.instance.demands[id].service->id, all[id].share, all[id].is_lower_bound});
  }
  return demands;
}

void Plan::save(const std::string& path) const {
  require_valid(*this);
  with_public_errors([&] {
    state_->inputs.refuse_to_overwrite(path, "choose another name");
    refuse_false_plan_ending(path);
    OutputFile(path).write([this](std::ostream& out) { write_plan(out, state_->file.plan); });
  });
}

void Plan::save_report(const std::string& path) const {
  require_valid(*this);
  with_public_errors([&] {
    state_->inputs.refuse_to_overwrite(path, "choose another name");
    const report::Writer write = report::writer_for(std::nullopt, path);
    OutputFile(path).write([&](std::ostream& out) { write(out, state_->file.plan); });
  });
}

}  // namespace wdmplan::api
