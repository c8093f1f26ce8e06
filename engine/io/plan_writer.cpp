#include "engine/io/plan_writer.hpp"

#include <cmath>

#include "engine/model.hpp"
#include "engine/vocabulary.hpp"

namespace wdmplan {
namespace {

constexpr auto kOneLine = JsonWriter::Layout::one_line;
constexpr auto kLines = JsonWriter::Layout::line_per_child;

/// Writes each kind of record as the members of one object.
class RecordWriter {
 public:
  RecordWriter(JsonWriter& json, const Network& network) : json_(json), network_(network) {}

  template <class Records>
  void list(std::string_view key, const Records& records) {
    json_.list(key, records, kLines, [this](const auto& record) {
      json_.open_object();
      write(record);
      json_.close();
    });
  }

 private:
  void write(const Node& node) {
    json_.member("id", node.name);
    if (!node.position) return;
    json_.member("lon", node.position->lon);
    json_.member("lat", node.position->lat);
  }

  void write(const Link& link) {
    json_.member("id", link.name);
    write_ends(link.from, link.to);
    if (link.length) json_.member("km", link.length->value());
    if (link.huts)
      json_.list("huts", *link.huts, kOneLine, [&](Km km) { json_.value(km.value()); });
    if (link.pmd) json_.member("pmd", *link.pmd);
    if (link.risk_groups.empty()) return;
    json_.list("srlg", link.risk_groups, kOneLine, [&](const auto& name) { json_.value(name); });
  }

  void write(const Demand& demand) {
    write_ends(demand.from, demand.to);
    json_.member("amount", demand.amount);
    write_path("path", demand.path);
    write_path("backup", demand.backup);
  }

  void write(const Route& route) {
    write_share(route.demand, route.amount);
    write_path("path", route.path);
    write_path("backup", route.backup);
  }

  void write(const Unrouted& unrouted) {
    write_share(unrouted.demand, unrouted.amount);
    json_.member("reason", unrouted.reason);
  }

  void write(const BillLine& line) {
    json_.member("item", line.item);
    json_.member("site", line.site);
    json_.member("quantity", line.quantity);
    json_.member("unit_cost", line.unit_cost);
  }

  void write(const Milestone& milestone) {
    json_.member("seconds", std::round(milestone.time.count() * 1e4) / 1e4);
    json_.member("cost", milestone.cost);
    json_.member("lower_bound", milestone.lower_bound);
  }

  void write_ends(NodeId from, NodeId to) {
    json_.member("from", network_.nodes[from].name);
    json_.member("to", network_.nodes[to].name);
  }

  void write_share(DemandId demand, Amount amount) {
    json_.member("demand", static_cast<std::int64_t>(demand.index()));
    json_.member("amount", amount);
  }

  void write_path(std::string_view key, const Path& path) {
    if (path.empty()) return;
    json_.list(key, path, kOneLine, [&](LinkId link) { json_.value(network_.links[link].name); });
  }

  JsonWriter& json_;
  const Network& network_;
};

}  // namespace

void write_instance(JsonWriter& json, const Instance& instance) {
  RecordWriter records(json, instance.network);
  json.key("network").open_object(kLines);
  records.list("nodes", instance.network.nodes);
  records.list("links", instance.network.links);
  json.close();
  instance.model->write(json);
  records.list("demands", instance.demands);
}

void write_plan(std::ostream& out, const Plan& plan) {
  JsonWriter json(out);
  json.open_object(kLines);
  json.member("format", Plan::kFormat);
  json.member("version", Plan::kVersion);
  json.member("model", plan.instance.model->name());
  json.member("algorithm", plan.algorithm);
  json.member("protection", name_of(kProtections, plan.instance.protection));
  json.member("status", name_of(kStatuses, plan.status));
  json.member("cost", plan.design.cost);
  json.member("lower_bound", plan.design.lower_bound);
  json.member("seconds", std::round(plan.elapsed.count() * 1000) / 1000);
  json.list("notes", plan.design.notes, kLines, [&](const auto& note) { json.value(note); });
  write_instance(json, plan.instance);

  RecordWriter records(json, plan.instance.network);
  records.list("routes", plan.design.routes);
  records.list("unrouted", plan.design.unrouted);
  records.list("bill", plan.design.bill);
  records.list("history", plan.history);
  json.close();
}

}  // namespace wdmplan
