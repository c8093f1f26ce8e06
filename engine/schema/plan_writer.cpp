#include "engine/schema/plan_writer.hpp"

#include <cmath>

#include "engine/core/model.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/schema/groups.hpp"
#include "engine/schema/record_keys.hpp"
#include "engine/schema/route_writer.hpp"

namespace wdmplan {
namespace {

constexpr auto kOneLine = JsonWriter::Layout::one_line;
constexpr auto kLines = JsonWriter::Layout::line_per_child;

void write_node(JsonWriter& json, const Node& node) {
  json.member("id", node.name);
  if (!node.position) return;
  json.member("lon", node.position->lon);
  json.member("lat", node.position->lat);
}

void write_growth(JsonWriter& json, const Plan& plan) {
  if (plan.kept) {
    json.member("keep", "routes");
    json.list("kept", *plan.kept, kOneLine, [&](Amount amount) { json.value(amount); });
  }
  if (!plan.live_traffic) return;
  json.key("live_traffic").open_object();
  json.member("amount", plan.live_traffic->amount);
  json.member("moved", plan.live_traffic->moved);
  json.member("dropped", plan.live_traffic->dropped);
  json.close();
}

}  // namespace

void write_bill_line(JsonWriter& json, const BillLine& line) {
  json.member("item", line.item);
  if (!line.type.empty()) json.member("type", line.type);
  json.member("site", line.site);
  json.member("quantity", line.quantity);
  json.member("unit_cost", line.unit_cost);
}

void write_ends(JsonWriter& json, const Network& network, NodeId from, NodeId to) {
  json.member("from", network.nodes[from].name);
  json.member("to", network.nodes[to].name);
}

void write_path(JsonWriter& json, const Network& network, std::string_view key, const Path& path) {
  if (path.empty()) return;
  json.list(key, path, kOneLine, [&](LinkId link) { json.value(network.links[link].name); });
}

void write_network(JsonWriter& json, const Network& network) {
  json.key("network").open_object(kLines);
  json.records("nodes", network.nodes, [&](const Node& node) { write_node(json, node); });
  json.records("links", network.links, [&](const Link& link) { write_keys(json, network, link); });
  json.close();
}

void write_instance(JsonWriter& json, const Instance& instance) {
  const Network& network = instance.network;
  if (const std::string_view architecture = instance.model->architecture(); !architecture.empty())
    json.member("architecture", architecture);
  write_network(json, network);
  instance.model->write(json, network);
  write_groups(json, instance.demands);
  json.records_in_parallel("demands", instance.demands.size(),
                           [&](JsonWriter& part, std::size_t i) {
                             write_keys(part, network, instance.demands[DemandId(i)]);
                           });
}

void write_plan(std::ostream& out, const Plan& plan) {
  const Design& design = plan.design;
  JsonWriter json(out);
  json.open_object(kLines);
  json.member("format", Plan::kFormat);
  json.member("version", Plan::kVersion);
  json.member("model", plan.instance.model->name());
  json.member("algorithm", plan.algorithm);
  json.member("protection", name_of(kProtections, plan.instance.protection));
  json.member("status", name_of(kStatuses, plan.status));
  json.member("cost", design.cost);
  if (design.total_cost) json.member("total_cost", design.total_cost);
  json.member("lower_bound", design.lower_bound);
  json.member("seconds", std::round(plan.elapsed.count() * 1000) / 1000);
  json.list("notes", design.notes, kLines, [&](const auto& note) { json.value(note); });
  json.list("warnings", plan.warnings, kLines, [&](const auto& text) { json.value(text); });
  write_growth(json, plan);
  write_instance(json, plan.instance);

  plan.instance.model->write_design(json, plan);
  RouteWriter routes(json, plan.instance);
  json.records("unrouted", design.unrouted, [&](const Unrouted& rest) {
    json.member("demand", static_cast<std::int64_t>(rest.demand.index()));
    json.member("amount", rest.amount);
    json.member("reason", rest.reason);
    routes.write_service(rest.demand);
  });
  json.records_in_parallel("bill", design.bill.size(), [&](JsonWriter& part, std::size_t i) {
    write_bill_line(part, design.bill[i]);
  });
  json.records("history", plan.history, [&](const Milestone& milestone) {
    json.member("seconds", std::round(milestone.time.count() * 1e4) / 1e4);
    json.member("cost", milestone.cost);
    json.member("lower_bound", milestone.lower_bound);
  });
  json.close();
}

}  // namespace wdmplan
