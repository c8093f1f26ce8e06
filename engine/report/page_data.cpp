#include "engine/report/page_data.hpp"

#include <array>
#include <cmath>
#include <sstream>
#include <tuple>

#include "engine/core/itinerary.hpp"
#include "engine/core/model.hpp"
#include "engine/failures/analysis.hpp"
#include "engine/failures/availability.hpp"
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
    json_.list(name, items, JsonWriter::Layout::one_line,
               [&](const auto& item) { this->cell(cells_of(item)); });
  }

 private:
  template <class T>
  void cell(const T& value) {
    json_.value(value);
  }
  void cell(bool truth) { json_.value(std::int64_t{truth ? 1 : 0}); }
  void cell(const failures::Totals& totals) {
    cell(std::tie(totals.traffic.amount, totals.traffic.is_upper_bound, totals.demands,
                  totals.lightpaths));
  }
  void cell(const std::pair<std::string, std::string>& tag) {
    cell(std::tie(tag.first, tag.second));
  }
  template <class... T>
  void cell(const std::tuple<T...>& row) {
    json_.open_list();
    std::apply([this](const auto&... cells) { (this->cell(cells), ...); }, row);
    json_.close();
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

/// Writes the ids, rates and tags, with no row for a demand that has none.
void write_services(Rows& rows, const PerDemand<Demand>& demands) {
  std::vector<DemandId> named;
  for (const DemandId id : demands.ids()) {
    if (demands[id].service || demands[id].rate) named.push_back(id);
  }
  rows.write("services", named, [&demands](DemandId id) {
    return std::tuple(id, demands[id].service->id, demands[id].rate, demands[id].service->tags);
  });
}

/// Writes the flows. One that rides lightpaths refers to a chain, in place of a way of its own.
void write_rides(Rows& rows, const Instance& instance, const PlanView& view) {
  std::vector<const PlanView::DemandFlow*> chains;
  rows.write("rides", view.flows, [&chains](const PlanView::DemandFlow& flow) {
    if (!flow.via.empty()) chains.push_back(&flow);
    return std::tuple(flow.demand, flow.amount,
                      flow.via.empty() ? flow.fiber_route : chains.size() - 1, flow.via);
  });
  const FlowItineraries itineraries(instance, view);
  rows.write("chains", chains, [&](const PlanView::DemandFlow* flow) {
    return std::tuple(flow->trunks, itineraries.of(*flow, Role::working).km());
  });
  rows.write("trunks", view.trunks, [&view](const PlanView::Trunk& trunk) {
    return std::tuple(trunk.empty() ? NodeId() : view.fiber_routes[trunk.front()].from, trunk);
  });
}

/// Writes each demand with its availability, and the totals of each failure.
void write_demands_and_failures(Rows& rows, const Plan& plan, const PlanView& view) {
  const PerDemand<failures::Availability> all = failures::availabilities(plan, view, {});
  rows.write("demands", all.ids(), [&](DemandId id) {
    const Demand& demand = plan.instance.demands[id];
    std::optional<double> share = all[id].share;
    if (share) share = std::round(*share * 1e7) / 1e7;  // The page shows no more digits.
    return std::tuple(demand.from, demand.to, demand.amount, share, all[id].is_lower_bound);
  });
  rows.write("failures", failures::Analysis(plan.instance, view).ranked_failures(),
             [](const failures::Failure& one) {
               return std::tuple(name_of(failures::kKinds, one.kind), one.id, one.links, one.lost,
                                 one.switched);
             });
}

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
  json.member("msPerKm", kMsPerKm);
  write_demands_and_failures(rows, plan, view);
  write_services(rows, plan.instance.demands);
  rows.write("ways", view.fiber_routes,
             [](const auto& one) { return std::tie(one.path, one.backup, one.lightpaths); });
  write_rides(rows, plan.instance, view);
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
