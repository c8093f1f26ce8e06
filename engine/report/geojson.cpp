#include <algorithm>

#include "engine/core/itinerary.hpp"
#include "engine/core/model.hpp"
#include "engine/report/report.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/schema/route_writer.hpp"

namespace wdmplan::report {
namespace {

class FeatureWriter {
 public:
  FeatureWriter(std::ostream& out, const Plan& plan)
      : instance_(plan.instance),
        network_(plan.instance.network),
        view_(plan.instance.model->view(plan)),
        json_(out),
        routes_(json_, instance_) {}

  void write_collection(bool has_routes) {
    json_.open_object(JsonWriter::Layout::line_per_child);
    json_.member("type", "FeatureCollection");
    json_.key("features").open_list(JsonWriter::Layout::line_per_child);
    for (const LinkId link : network_.links.ids()) write_link(link);
    for (const NodeId node : network_.nodes.ids())
      write_feature("node", {node}, [&] { json_.member("id", network_.nodes[node].name); });
    if (has_routes) {
      const FlowItineraries itineraries(instance_, view_);
      for (const PlanView::DemandFlow& flow : view_.flows) write_flow(flow, itineraries);
      for (const PlanView::FiberRoute& route : view_.fiber_routes) {
        if (route.lightpaths > 0) write_lightpaths(route);
      }
    }
    json_.close();
    json_.close();
  }

 private:
  void write_link(LinkId id) {
    const Link& link = network_.links[id];
    write_feature("link", {link.from, link.to}, [&] {
      json_.member("id", link.name);
      write_ends(json_, network_, link.from, link.to);
      if (link.length) json_.member("km", link.length->value());
      json_.member("load", view_.usages[id].load);
      json_.member("capacity", view_.usages[id].capacity);
    });
  }

  void write_flow(const PlanView::DemandFlow& flow, const FlowItineraries& itineraries) {
    const Demand& demand = instance_.demands[flow.demand];
    for (const Role role : {Role::working, Role::backup}) {
      const Itinerary itinerary = itineraries.of(flow, role);
      if (role == Role::backup && itinerary.sites.empty()) continue;
      write_feature("route", itinerary.sites.empty() ? flow.via : itinerary.sites, [&] {
        json_.member("demand", static_cast<std::int64_t>(flow.demand.index()));
        write_ends(json_, network_, demand.from, demand.to);
        json_.member("amount", flow.amount);
        write_path_properties(role, itinerary);
        routes_.write_service(flow.demand);
      });
    }
  }

  void write_lightpaths(const PlanView::FiberRoute& route) {
    for (const Role role : {Role::working, Role::backup}) {
      const Itinerary itinerary = itinerary_of(network_, route.from, route.path_in(role));
      if (itinerary.sites.empty()) continue;
      write_feature("lightpath", itinerary.sites, [&] {
        write_ends(json_, network_, route.from, route.to);
        json_.member("count", route.lightpaths);
        json_.member("rate", route.gbps);
        write_path_properties(role, itinerary);
      });
    }
  }

  /// Writes a backup under the same keys as a working path, so that a map can style both alike.
  void write_path_properties(Role role, const Itinerary& itinerary) {
    json_.member("role", role == Role::working ? "working" : "backup");
    routes_.write_itinerary(Role::working, itinerary);
  }

  template <class WriteProperties>
  void write_feature(std::string_view kind, const std::vector<NodeId>& nodes,
                     const WriteProperties& write_properties) {
    json_.open_object();
    json_.member("type", "Feature");
    json_.key("geometry");
    write_geometry(nodes);
    json_.key("properties").open_object();
    json_.member("kind", kind);
    write_properties();
    json_.close();
    json_.close();
  }

  /// Writes a point or a line, or null if a node has no position.
  void write_geometry(const std::vector<NodeId>& nodes) {
    const auto is_placed = [this](NodeId node) {
      return network_.nodes[node].position.has_value();
    };
    if (!std::ranges::all_of(nodes, is_placed)) {
      json_.value(std::optional<double>());
      return;
    }
    const bool is_line = nodes.size() > 1;
    json_.open_object();
    json_.member("type", is_line ? "LineString" : "Point");
    json_.key("coordinates");
    if (is_line) json_.open_list();
    for (const NodeId node : nodes) {
      json_.open_list();
      json_.value(network_.nodes[node].position->lon);
      json_.value(network_.nodes[node].position->lat);
      json_.close();
    }
    if (is_line) json_.close();
    json_.close();
  }

  const Instance& instance_;
  const Network& network_;
  PlanView view_;
  JsonWriter json_;
  RouteWriter routes_;
};

}  // namespace

void write_geojson(std::ostream& out, const Plan& plan) {
  FeatureWriter(out, plan).write_collection(false);
}

void write_routes_geojson(std::ostream& out, const Plan& plan) {
  FeatureWriter(out, plan).write_collection(true);
}

}  // namespace wdmplan::report
