#include "engine/api/plan_state.hpp"
#include "engine/core/model.hpp"
#include "engine/core/vocabulary.hpp"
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
  require_valid(*this);
  const Instance& instance = state_->file.plan.instance;
  const Network& network = instance.network;
  const PlanView view = with_public_errors([&] { return instance.model->view(state_->file.plan); });
  std::vector<Route> routes;
  for (const PlanView::DemandFlow& flow : view.flows) {
    const Demand& demand = instance.demands[flow.demand];
    const PlanView::FiberRoute fiber_route = view.own_fiber_route(flow);
    routes.push_back({flow.demand.index(), network.nodes[demand.from].name,
                      network.nodes[demand.to].name, flow.amount,
                      names(fiber_route.path, network.links),
                      names(fiber_route.backup, network.links), names(flow.via, network.nodes)});
  }
  return routes;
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
