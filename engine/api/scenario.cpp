#include <fmt/core.h>

#include <variant>

#include "engine/api/plan_state.hpp"
#include "engine/io/scenario_reader.hpp"
#include "engine/planner/planner.hpp"
#include "engine/support/text.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::api {
namespace {

using Texts = std::vector<std::string>;
/// The keys of a node, link or demand. Each value is a text, a list or a map.
using Entry =
    std::vector<std::pair<std::string_view, std::variant<std::string, Texts, ServiceTags>>>;

/// Adds a key, unless its text, list or map is empty.
template <class Content>
void add_key(Entry& entry, std::string_view key, const Content& content) {
  if (!content.empty()) entry.emplace_back(key, content);
}
template <class Number>
void add_key(Entry& entry, std::string_view key, const std::optional<Number>& number) {
  if (number) entry.emplace_back(key, fmt::format("{}", *number));
}

void add_value(Document& document, const std::string& text, std::size_t line) {
  document.add_scalar(text, line);
}
void add_value(Document& document, const Texts& texts, std::size_t line) {
  document.open(Document::Kind::list, line);
  for (const std::string& text : texts) document.add_scalar(text, line);
  document.close();
}
void add_value(Document& document, const ServiceTags& members, std::size_t line) {
  document.open(Document::Kind::map, line);
  for (const auto& [name, text] : members) {
    // A file's text is checked as it is decoded, and a plan must be UTF-8.
    if (utf8_prefix(name) < name.size() || utf8_prefix(text) < text.size())
      throw InputError(in_quotes(name) + " or its text is not valid Unicode; give it as UTF-8");
    document.add_member(name, text, line);
  }
  document.close();
}

/// Returns an override that sets `key` to a list of the entries. A message about an entry gives its
/// number in place of a line, as in "add_link:3".
Override list_at(std::string key, const char* function, const std::vector<Entry>& entries) {
  Document list({function});
  list.open(Document::Kind::list, 0);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    list.open(Document::Kind::map, i + 1);
    for (const auto& [name, value] : entries[i]) {
      list.add_scalar(name, i + 1);
      std::visit([&](const auto& content) { add_value(list, content, i + 1); }, value);
    }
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
  std::vector<std::pair<std::string, std::string>> groups;
  std::vector<std::string> assignments;

  [[nodiscard]] wdmplan::Scenario read(FilesRead& inputs) const {
    std::vector<Override> overrides;
    if (!path || !nodes.empty() || !links.empty()) {
      overrides = {Override::from_assignment("network={}"),
                   list_at("network.nodes", "add_node", nodes),
                   list_at("network.links", "add_link", links)};
    }
    if (!demands.empty()) overrides.push_back(list_at("demands", "add_demand", demands));
    if (!groups.empty()) {
      Document map({"add_group"});
      add_value(map, groups, 0);
      overrides.emplace_back("groups", std::move(map));
    }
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
  add_key(state_->links.back(), "km", km);
  return *this;
}

Scenario& Scenario::add_demand(const std::string& from, const std::string& to, double amount) {
  state_->demands.push_back({{"from", from}, {"to", to}, {"amount", fmt::format("{}", amount)}});
  return *this;
}

Scenario& Scenario::add_fiber_route(const std::string& id, const std::string& from,
                                    const std::string& to, const FiberRouteKeys& keys) {
  add_link(id, from, to, keys.km);
  Entry& link = state_->links.back();
  add_key(link, "srlg", keys.srlg);
  add_key(link, "max_fibers", keys.max_fibers);
  add_key(link, "fiber_price", keys.fiber_price);
  add_key(link, "setup_price", keys.setup_price);
  add_key(link, "pmd", keys.pmd);
  if (keys.huts) {
    Texts huts;
    huts.reserve(keys.huts->size());
    for (const double km : *keys.huts) huts.push_back(fmt::format("{}", km));
    link.emplace_back("huts", std::move(huts));
  }
  return *this;
}

Scenario& Scenario::add_service(const std::string& from, const std::string& to, double amount,
                                const ServiceKeys& keys) {
  add_demand(from, to, amount);
  Entry& demand = state_->demands.back();
  add_key(demand, "id", keys.id);
  add_key(demand, "tags", keys.tags);
  add_key(demand, "rate", keys.rate);
  add_key(demand, "protection", keys.protection);
  add_key(demand, "max_km", keys.max_km);
  add_key(demand, "max_ms", keys.max_ms);
  add_key(demand, "max_hops", keys.max_hops);
  add_key(demand, "avoid_nodes", keys.avoid_nodes);
  add_key(demand, "avoid_links", keys.avoid_links);
  add_key(demand, "through", keys.through);
  add_key(demand, "diverse", keys.diverse);
  add_key(demand, "path", keys.path);
  add_key(demand, "backup", keys.backup);
  if (!keys.split) demand.emplace_back("split", std::string("false"));
  if (keys.opaque) demand.emplace_back("opaque", std::string("true"));
  return *this;
}

Scenario& Scenario::add_group(const std::string& name, const std::string& disjointness) {
  state_->groups.emplace_back(name, disjointness);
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
