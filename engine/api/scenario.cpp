#include <fmt/core.h>

#include "engine/api/plan_state.hpp"
#include "engine/io/scenario_reader.hpp"
#include "engine/planner/planner.hpp"

namespace wdmplan::api {
namespace {

using Entry = std::vector<std::pair<std::string_view, std::string>>;

/// Returns an override that sets `key` to a list of the entries. A message about an entry gives its
/// number in place of a line, as in "add_link:3".
Override list_at(std::string key, const char* function, const std::vector<Entry>& entries) {
  Document list({function});
  list.open(Document::Kind::list, 0);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    list.open(Document::Kind::map, i + 1);
    for (const auto& [name, text] : entries[i]) list.add_member(name, text, i + 1);
    list.close();
  }
  list.close();
  return {std::move(key), std::move(list)};
}

}  // namespace

struct Scenario::State {
  std::optional<std::string> path;
  std::vector<Entry> nodes;
  std::vector<Entry> links;
  std::vector<Entry> demands;
  std::vector<std::string> assignments;

  [[nodiscard]] wdmplan::Scenario read(FilesRead& inputs) const {
    std::vector<Override> overrides;
    if (!path || !nodes.empty() || !links.empty()) {
      overrides = {Override::from_assignment("network={}"),
                   list_at("network.nodes", "add_node", nodes),
                   list_at("network.links", "add_link", links)};
    }
    if (!demands.empty()) overrides.push_back(list_at("demands", "add_demand", demands));
    for (const std::string& assignment : assignments)
      overrides.push_back(Override::from_assignment(assignment));
    const FilesRead::Recorder recorder(inputs);
    Diagnostics diagnostics;
    return read_scenario(path, overrides, diagnostics);
  }
};

Scenario::Scenario() : state_(std::make_unique<State>()) {}
Scenario::Scenario(const Scenario& other) : state_(std::make_unique<State>(*other.state_)) {}
Scenario::~Scenario() = default;

Scenario& Scenario::operator=(const Scenario& other) {
  if (this != &other) *state_ = *other.state_;
  return *this;
}

Scenario Scenario::load(const std::string& path) {
  Scenario scenario;
  scenario.state_->path = path;
  return scenario;
}

Scenario& Scenario::add_node(const std::string& id) {
  state_->nodes.push_back({{"id", id}});
  return *this;
}

Scenario& Scenario::add_node(const std::string& id, double lon, double lat) {
  state_->nodes.push_back(
      {{"id", id}, {"lon", fmt::format("{}", lon)}, {"lat", fmt::format("{}", lat)}});
  return *this;
}

Scenario& Scenario::add_link(const std::string& id, const std::string& from, const std::string& to,
                             std::optional<double> km) {
  state_->links.push_back({{"id", id}, {"from", from}, {"to", to}});
  if (km) state_->links.back().emplace_back("km", fmt::format("{}", *km));
  return *this;
}

Scenario& Scenario::add_demand(const std::string& from, const std::string& to, double amount) {
  state_->demands.push_back({{"from", from}, {"to", to}, {"amount", fmt::format("{}", amount)}});
  return *this;
}

Scenario& Scenario::set(const std::string& key, const std::string& value) {
  state_->assignments.push_back(key + '=' + value);
  return *this;
}

Plan Scenario::solve(const OnProgress& on_progress) const {
  const Control::Clock::time_point start = Control::Clock::now();
  std::atomic<bool> is_stopped = false;
  const auto pass_on = [&](const wdmplan::Progress& news) {
    Progress progress{Seconds(Control::Clock::now() - start).count()};
    if (news.cost && news.unrouted == 0) progress.cost = news.cost->to_double();
    if (news.lower_bound) progress.lower_bound = news.lower_bound->to_double();
    if (on_progress && !is_stopped && !on_progress(progress)) is_stopped = true;
  };
  auto state = std::make_shared<Plan::State>();
  state->file.plan = with_public_errors([&] {
    return make_plan(state_->read(state->inputs),
                     {.interrupt = &is_stopped, .on_progress = pass_on}, start);
  });
  return Plan(std::move(state));
}

}  // namespace wdmplan::api
