#include "engine/report/page_data.hpp"

#include <array>
#include <sstream>

#include "engine/core/model.hpp"
#include "engine/planner/summary.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan::report {
namespace {

/// Writes each record as a list of values, which is far shorter than an object with keys.
class Rows {
 public:
  explicit Rows(JsonWriter& json) : json_(json) {}

  template <class Range, class Cells>
  void write(std::string_view name, const Range& items, const Cells& cells_of) {
    json_.list(name, items, JsonWriter::Layout::one_line, [&](const auto& item) {
      json_.open_list();
      std::apply([this](const auto&... cells) { (this->cell(cells), ...); }, cells_of(item));
      json_.close();
    });
  }

 private:
  template <class T>
  void cell(const T& value) {
    json_.value(value);
  }
  void cell(std::size_t index) { json_.value(static_cast<std::int64_t>(index)); }
  template <class Tag>
  void cell(Id<Tag> id) {
    cell(std::size_t{id.index()});
  }
  template <class T>
  void cell(const std::vector<T>& list) {
    json_.open_list();
    for (const T& value : list) cell(value);
    json_.close();
  }

  JsonWriter& json_;
};

}  // namespace

std::string page_data(const Plan& plan, const PlanView& view) {
  const Network& network = plan.instance.network;
  const std::array units{traffic_unit(plan.instance, false), traffic_unit(plan.instance)};
  std::ostringstream text;
  JsonWriter json(text);
  Rows rows(json);
  json.open_object();
  json.list("units", units, JsonWriter::Layout::one_line,
            [&](const auto& word) { json.value(word); });
  json.list("nodes", network.nodes, JsonWriter::Layout::one_line,
            [&](const Node& node) { json.value(node.name); });
  rows.write("links", network.links.ids(), [&](LinkId id) {
    const Link& link = network.links[id];
    return std::tuple(link.name, link.from, link.to,
                      link.length ? std::optional(link.length->value()) : std::nullopt,
                      view.usages[id].load, view.usages[id].capacity);
  });
  rows.write("demands", plan.instance.demands,
             [](const Demand& one) { return std::tie(one.from, one.to, one.amount); });
  rows.write("ways", view.fiber_routes,
             [](const auto& one) { return std::tie(one.path, one.backup, one.lightpaths); });
  rows.write("rides", view.flows, [](const auto& one) {
    return std::tie(one.demand, one.amount, one.fiber_route, one.via);
  });
  rows.write("bundles", view.virtual_links,
             [](const auto& one) { return std::tie(one.from, one.to, one.fiber_routes); });
  rows.write("unrouted", plan.design.unrouted,
             [](const auto& one) { return std::tie(one.demand, one.amount, one.reason); });
  rows.write("bill", plan.design.bill, [](const auto& one) {
    return std::tie(one.site, one.item, one.type, one.quantity, one.unit_cost);
  });
  json.close();

  std::string safe;
  for (const char c : text.view()) c == '<' ? safe += "\\u003c" : safe += c;
  return safe;
}

}  // namespace wdmplan::report
