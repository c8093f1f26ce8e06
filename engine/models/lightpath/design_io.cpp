#include "engine/models/lightpath/design_io.hpp"

#include <cmath>

#include "engine/models/lightpath/trunks.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/schema/route_writer.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan::lightpath {

void write_solution(JsonWriter& json, const Instance& instance, const LightpathSolution& solution,
                    const SolutionFormat& format) {
  const Network& network = instance.network;
  RouteWriter routes(json, instance);
  json.records("lightpaths", solution.lightpaths, [&](const Lightpath& lightpath) {
    write_ends(json, network, lightpath.from, lightpath.to);
    json.member(format.gbps_key, lightpath.gbps);
    if (format.has_devices) json.member("device", name_of(kDevices, lightpath.has_muxponders));
    json.member("count", lightpath.count);
    routes.write_paths(lightpath.from, lightpath.path, lightpath.backup);
  });
  if (format.has_paths) {
    json.records("routes", solution.routes, [&](const Route& route) { routes.write(route); });
    return;
  }
  PlanView view;
  add_trunks(instance, solution, format.has_devices, view);
  const FlowItineraries itineraries(instance, view);
  json.records_in_parallel("routes", view.flows.size(), [&](JsonWriter& out, std::size_t index) {
    const PlanView::DemandFlow& flow = view.flows[index];
    RouteWriter route(out, routes);
    out.member("demand", static_cast<std::int64_t>(flow.demand.index()));
    out.member("amount", flow.amount);
    route.write_nodes("via", flow.via);
    for (const Role role : {Role::working, Role::backup})
      route.write_itinerary(role, itineraries.of(flow, role));
    route.write_service(flow.demand);
  });
}

LightpathSolution read_solution(const Value& root, DesignReader& reader,
                                const SolutionFormat& format) {
  LightpathSolution solution;
  for (const Value entry : root.at("lightpaths").items()) {
    solution.lightpaths.push_back({reader.node(entry.at("from")), reader.node(entry.at("to")),
                                   entry.at(format.gbps_key).number(0, limits::kVolume),
                                   format.has_devices && entry.at("device").row_of(kDevices).value,
                                   reader.whole(entry.at("count"), Rule::amount),
                                   reader.path(entry.find("path")),
                                   reader.path(entry.find("backup"))});
  }
  for (const Value entry : root.at("routes").items()) {
    if (format.has_paths) {
      solution.routes.push_back(reader.route(entry));
      continue;
    }
    const Value amount = entry.at("amount");
    VirtualRoute& virtual_route = solution.virtual_routes.emplace_back(VirtualRoute{
        reader.demand(entry.at("demand")), amount.number(-limits::kVolume, limits::kVolume)});
    if (!format.has_fractions) reader.whole(amount, Rule::amount);
    for (const Value node : entry.at("via").items()) virtual_route.via.push_back(reader.node(node));
  }
  return solution;
}

void attach(LightpathSolution solution, Design& design) {
  design.routes = solution.routes;
  for (const VirtualRoute& virtual_route : solution.virtual_routes)
    design.routes.push_back({virtual_route.demand, std::llround(virtual_route.amount)});
  design.details = std::move(solution);
}

}  // namespace wdmplan::lightpath
