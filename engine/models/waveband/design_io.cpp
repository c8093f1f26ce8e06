#include "engine/models/waveband/design_io.hpp"

#include "engine/schema/plan_writer.hpp"
#include "engine/schema/route_writer.hpp"

namespace wdmplan::waveband {

void write_solution(JsonWriter& json, const Instance& instance, const Problem& problem,
                    const WavebandSolution& solution) {
  constexpr auto kOneLine = JsonWriter::Layout::one_line;
  const Network& network = problem.network();
  const Equipment equipment = equip(problem, solution.routes);
  json.member("ports", equipment.ports);
  json.key("costs").open_object();
  json.member("fiber", equipment.fiber_cost);
  json.member("ports", equipment.port_cost);
  json.member("delay", equipment.delay_cost);
  json.close();

  json.records("nodes", network.nodes.ids(), [&](NodeId node) {
    json.member("id", network.nodes[node].name);
    json.member("ports", equipment.sites[node].ports);
    json.list("groups", equipment.sites[node].groups, kOneLine,
              [&](const Equipment::Groups& groups) {
                json.open_object();
                write_path(json, network, "turn", {groups.one, groups.other});
                json.member("wavebands", groups.count.small);
                json.member("multiwavebands", groups.count.large);
                json.close();
              });
  });
  RouteWriter routes(json, instance);
  json.records("routes", solution.routes, [&](const BandRoute& route) {
    json.member("demand", static_cast<std::int64_t>(route.demand.index()));
    json.member("class", std::int64_t{route.size_class});
    json.member("count", route.amount);
    routes.write_paths(instance.demands[route.demand].from, route.path, route.backup);
    routes.write_service(route.demand);
  });
}

WavebandSolution read_solution(const Value& root, DesignReader& reader) {
  WavebandSolution solution;
  if (const auto ports = root.find("ports")) solution.ports = reader.whole(*ports, Rule::bill);
  for (const Value entry : root.at("routes").items()) {
    solution.routes.push_back(
        {{reader.demand(entry.at("demand")), reader.whole(entry.at("count"), Rule::amount),
          reader.path(entry.find("path")), reader.path(entry.find("backup"))},
         static_cast<int>(entry.at("class").integer(1, 3))});
  }
  return solution;
}

}  // namespace wdmplan::waveband
