#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "engine/core/model.hpp"
#include "engine/report/map.hpp"
#include "engine/report/report.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/support/csv_writer.hpp"
#include "engine/support/named.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::report {
namespace {

constexpr auto kFormats = std::to_array<Named<Writer>>({{"html", write_html},
                                                        {"svg", write_svg},
                                                        {"geojson", write_geojson},
                                                        {"bill", write_bill_csv},
                                                        {"routes", write_routes_csv},
                                                        {"lightpaths", write_lightpaths_csv}});

void write_csv(std::ostream& out, const std::string& lines) {
  out << (is_ascii(lines) ? "" : kByteOrderMark) << lines;
}

template <class Ids, class Items>
std::string joined_names(const Ids& ids, const Items& items) {
  std::string text;
  for (const auto id : ids) (text += text.empty() ? "" : " > ") += items[id].name;
  return text;
}

void open_feature(JsonWriter& json, std::initializer_list<std::optional<Position>> points) {
  json.member("type", "Feature");
  json.key("geometry");
  if (std::ranges::count(points, std::optional<Position>()) > 0) {
    json.value(std::optional<double>());
  } else {
    const bool is_line = points.size() > 1;
    json.open_object();
    json.member("type", is_line ? "LineString" : "Point");
    json.key("coordinates");
    if (is_line) json.open_list();
    for (const std::optional<Position>& point : points) {
      json.open_list();
      json.value(point->lon);
      json.value(point->lat);
      json.close();
    }
    if (is_line) json.close();
    json.close();
  }
  json.key("properties").open_object();
}

}  // namespace

void write_svg(std::ostream& out, const Plan& plan) {
  const Network& network = plan.instance.network;
  out << fiber_map(network, plan.instance.model->view(plan), Placement::of(network));
}

void write_geojson(std::ostream& out, const Plan& plan) {
  const Network& network = plan.instance.network;
  const PlanView view = plan.instance.model->view(plan);
  JsonWriter json(out);
  json.open_object(JsonWriter::Layout::line_per_child);
  json.member("type", "FeatureCollection");
  json.key("features").open_list(JsonWriter::Layout::line_per_child);
  for (const LinkId id : network.links.ids()) {
    const Link& link = network.links[id];
    json.open_object();
    open_feature(json, {network.nodes[link.from].position, network.nodes[link.to].position});
    json.member("kind", "link");
    json.member("id", link.name);
    write_ends(json, network, link.from, link.to);
    if (link.length) json.member("km", link.length->value());
    json.member("load", view.usages[id].load);
    json.member("capacity", view.usages[id].capacity);
    json.close();
    json.close();
  }
  for (const Node& node : network.nodes) {
    json.open_object();
    open_feature(json, {node.position});
    json.member("kind", "node");
    json.member("id", node.name);
    json.close();
    json.close();
  }
  json.close();
  json.close();
}

void write_bill_csv(std::ostream& out, const Plan& plan) {
  std::string lines = csv_line({"site", "item", "type", "quantity", "unit_cost", "cost"});
  for (const BillLine& line : plan.design.bill)
    lines += csv_line({line.site, line.item, line.type, std::to_string(line.quantity),
                       line.unit_cost.to_string(), line.cost().to_string()});
  write_csv(out, lines);
}

void write_routes_csv(std::ostream& out, const Plan& plan) {
  const Network& network = plan.instance.network;
  const PlanView view = plan.instance.model->view(plan);
  std::string lines =
      csv_line({"demand", "from", "to", "amount", "path", "backup", "via", "unrouted"});
  const auto add = [&](DemandId id, double amount, const PlanView::FiberRoute& fiber_route,
                       const std::vector<NodeId>& via, const std::string& reason) {
    const Demand& demand = plan.instance.demands[id];
    lines += csv_line({std::to_string(id.index()), network.nodes[demand.from].name,
                       network.nodes[demand.to].name, fmt::format("{}", amount),
                       joined_names(fiber_route.path, network.links),
                       joined_names(fiber_route.backup, network.links),
                       joined_names(via, network.nodes), reason});
  };
  for (const PlanView::DemandFlow& flow : view.flows)
    add(flow.demand, flow.amount, view.own_fiber_route(flow), flow.via, "");
  for (const Unrouted& rest : plan.design.unrouted)
    add(rest.demand, static_cast<double>(rest.amount), {}, {}, rest.reason);
  write_csv(out, lines);
}

void write_lightpaths_csv(std::ostream& out, const Plan& plan) {
  const Network& network = plan.instance.network;
  const PlanView view = plan.instance.model->view(plan);
  std::string lines = csv_line({"from", "to", "count", "path", "backup"});
  for (const PlanView::VirtualLink& virtual_link : view.virtual_links) {
    for (const std::size_t index : virtual_link.fiber_routes) {
      const PlanView::FiberRoute& fiber_route = view.fiber_routes[index];
      lines += csv_line({network.nodes[virtual_link.from].name, network.nodes[virtual_link.to].name,
                         std::to_string(fiber_route.lightpaths),
                         joined_names(fiber_route.path, network.links),
                         joined_names(fiber_route.backup, network.links)});
    }
  }
  write_csv(out, lines);
}

Writer writer_for(const std::optional<std::string>& format, const std::string& path) {
  const std::string file = lower_case(path.substr(path.rfind('/') + 1));
  const auto has = [&file](const char* word) { return file.find(word) != file.npos; };
  std::string name = format.value_or(file.substr(file.rfind('.') + 1));
  if (!format && name == "csv")
    name = has("lightpath") ? "lightpaths" : has("route") && !has("bill") ? "routes" : "bill";
  if (!format && (name == "htm" || file.find('.') == file.npos)) name = "html";
  const auto* known = std::ranges::find(kFormats, name, &Named<Writer>::name);
  if (known != kFormats.end()) return known->value;
  if (format)
    throw InputError(
        "--format", "unknown format " + in_quotes(name) + "; " + suggest(name, names_of(kFormats)));
  throw InputError(path, "the name of a report must end in .html, .svg, .geojson or .csv");
}

}  // namespace wdmplan::report
