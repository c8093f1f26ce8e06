#include "engine/failures/json.hpp"

#include "engine/failures/analysis.hpp"
#include "engine/planner/summary.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan::failures {
namespace {

constexpr auto kOneLine = JsonWriter::Layout::one_line;

void write_index(JsonWriter& json, std::string_view key, std::size_t index) {
  json.member(key, static_cast<std::int64_t>(index));
}

void write_id(JsonWriter& json, const Demand& demand) {
  if (!demand.service->id.empty()) json.member("id", demand.service->id);
}

void write_demands(JsonWriter& json, const Instance& instance, std::string_view key,
                   const Affected& affected) {
  json.list(key, affected.demands, kOneLine, [&](const AffectedDemand& one) {
    json.open_object();
    write_index(json, "demand", one.demand.index());
    json.member("amount", one.traffic.amount);
    write_id(json, instance.demands[one.demand]);
    if (one.traffic.is_upper_bound) json.key("at_most").boolean(true);
    json.close();
  });
}

void write_lightpaths(JsonWriter& json, const Network& network, const PlanView& view,
                      std::string_view key, const Affected& affected) {
  json.list(key, affected.lightpaths, kOneLine, [&](std::size_t index) {
    const PlanView::FiberRoute& route = view.fiber_routes[index];
    json.open_object();
    write_index(json, "lightpath", route.entry);
    write_ends(json, network, route.from, route.to);
    json.member("count", route.lightpaths);
    json.close();
  });
}

}  // namespace

void write_json(std::ostream& out, const Plan& plan, Outages outages) {
  const Instance& instance = plan.instance;
  const PlanView view = instance.model->view(plan);
  JsonWriter json(out);
  json.open_object(JsonWriter::Layout::line_per_child);
  json.member("unit", traffic_unit(instance));
  json.member("cuts", outages.cuts);
  json.member("repair_hours", outages.repair_hours);

  Analysis analysis(instance, view);
  json.records("failures", analysis.ranked_failures(), [&](const Failure& failure) {
    const Impact impact = analysis.impact_of(failure);
    json.member("kind", name_of(kKinds, failure.kind));
    json.member("id", failure.id);
    json.member("lost_amount", failure.lost.traffic.amount);
    json.member("switched_amount", failure.switched.traffic.amount);
    if (failure.lost.traffic.is_upper_bound || failure.switched.traffic.is_upper_bound)
      json.key("at_most").boolean(true);
    write_demands(json, instance, "lost", impact.lost);
    write_demands(json, instance, "switched", impact.switched);
    if (view.trunks.empty()) return;
    write_lightpaths(json, instance.network, view, "lost_lightpaths", impact.lost);
    write_lightpaths(json, instance.network, view, "switched_lightpaths", impact.switched);
  });

  const PerDemand<Availability> all = availabilities(plan, view, outages);
  json.records("demands", all.ids(), [&](DemandId id) {
    write_index(json, "demand", id.index());
    json.member("availability", all[id].share);
    write_id(json, instance.demands[id]);
    if (all[id].is_lower_bound) json.key("at_least").boolean(true);
    if (all[id].unrouted > 0) json.member("unrouted", all[id].unrouted);
  });
  json.close();
}

}  // namespace wdmplan::failures
