#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <ostream>

#include "engine/core/itinerary.hpp"
#include "engine/core/model.hpp"
#include "engine/report/report.hpp"
#include "engine/support/csv_writer.hpp"

namespace wdmplan::report {
namespace {

using CsvRow = std::vector<std::string>;

void write_csv(std::ostream& out, const std::string& lines) {
  out << (is_ascii(lines) ? "" : kByteOrderMark) << lines;
}

template <class Ids, class Items>
std::string joined_names(const Ids& ids, const Items& items) {
  std::string text;
  for (const auto id : ids) (text += text.empty() ? "" : " > ") += items[id].name;
  return text;
}

std::string number_cell(std::optional<double> number) {
  return number ? fmt::format("{}", *number) : "";
}

void add_itinerary_titles(CsvRow& header) {
  header.insert(header.end(), {"sites", "km", "ms", "backup_sites", "backup_km", "backup_ms"});
}

void add_itinerary(CsvRow& row, const Network& network, const Itinerary& itinerary) {
  row.push_back(joined_names(itinerary.sites, network.nodes));
  row.push_back(number_cell(itinerary.km()));
  row.push_back(number_cell(itinerary.ms()));
}

/// Gives each name of a tag a column at the end of a table, in order of first use.
class TagColumns {
 public:
  TagColumns(const PerDemand<Demand>& demands, CsvRow& header) {
    const std::size_t first = header.size();
    for (const Demand& demand : demands) {
      for (const auto& [name, text] : demand.service->tags) {
        if (columns_.contains(name) || header.size() > first + kMostColumns) continue;
        const bool has_room = header.size() < first + kMostColumns;
        if (has_room) columns_.emplace(name, header.size());
        std::string title = has_room ? name : "other tags";
        while (std::ranges::count(header, title) > 0) title.insert(0, "tag ");
        header.push_back(std::move(title));
      }
    }
    width_ = header.size();
  }

  void add(CsvRow& row, const Tags& tags) const {
    row.resize(width_);
    for (const auto& [name, text] : tags) {
      if (const auto column = columns_.find(name); column != columns_.end()) {
        row[column->second] = text;
      } else {
        row.back() += fmt::format("{}{}: {}", row.back().empty() ? "" : "; ", name, text);
      }
    }
  }

 private:
  /// Further tags share one column, so that names which differ by demand cannot swell the table.
  static constexpr std::size_t kMostColumns = 100;

  std::map<std::string_view, std::size_t> columns_;
  std::size_t width_ = 0;
};

}  // namespace

void write_bill_csv(std::ostream& out, const Plan& plan) {
  std::string lines = csv_line({"site", "item", "type", "quantity", "unit_cost", "cost"});
  for (const BillLine& line : plan.design.bill)
    lines += csv_line({line.site, line.item, line.type, std::to_string(line.quantity),
                       line.unit_cost.to_string(), line.cost().to_string()});
  write_csv(out, lines);
}

void write_routes_csv(std::ostream& out, const Plan& plan) {
  const Instance& instance = plan.instance;
  const Network& network = instance.network;
  const PlanView view = instance.model->view(plan);
  CsvRow header{"demand", "from", "to",       "amount", "path",
                "backup", "via",  "unrouted", "id",     "rate"};
  add_itinerary_titles(header);
  const TagColumns tag_columns(instance.demands, header);
  std::string lines = csv_line(header);

  const auto first_cells = [&](const PlanView::DemandFlow& flow,
                               const PlanView::FiberRoute& fiber_route, const std::string& reason) {
    const Demand& demand = instance.demands[flow.demand];
    return CsvRow{std::to_string(flow.demand.index()),
                  network.nodes[demand.from].name,
                  network.nodes[demand.to].name,
                  number_cell(flow.amount),
                  joined_names(fiber_route.path, network.links),
                  joined_names(fiber_route.backup, network.links),
                  joined_names(flow.via, network.nodes),
                  reason,
                  demand.service->id,
                  number_cell(demand.rate)};
  };
  const auto add_with_tags = [&](CsvRow row, DemandId demand) {
    tag_columns.add(row, instance.demands[demand].service->tags);
    lines += csv_line(row);
  };
  const FlowItineraries itineraries(instance, view);
  for (const PlanView::DemandFlow& flow : view.flows) {
    CsvRow row = first_cells(flow, view.own_fiber_route(flow), "");
    for (const Role role : {Role::working, Role::backup})
      add_itinerary(row, network, itineraries.of(flow, role));
    add_with_tags(std::move(row), flow.demand);
  }
  for (const auto& [demand, amount, reason] : plan.design.unrouted)
    add_with_tags(first_cells({demand, static_cast<double>(amount)}, {}, reason), demand);
  write_csv(out, lines);
}

void write_lightpaths_csv(std::ostream& out, const Plan& plan) {
  const Network& network = plan.instance.network;
  const PlanView view = plan.instance.model->view(plan);
  CsvRow header{"from", "to", "count", "path", "backup", "rate", "device"};
  add_itinerary_titles(header);
  std::string lines = csv_line(header);
  for (const PlanView::VirtualLink& virtual_link : view.virtual_links) {
    for (const std::size_t index : virtual_link.fiber_routes) {
      const PlanView::FiberRoute& route = view.fiber_routes[index];
      CsvRow row{network.nodes[route.from].name,
                 network.nodes[route.to].name,
                 std::to_string(route.lightpaths),
                 joined_names(route.path, network.links),
                 joined_names(route.backup, network.links),
                 number_cell(route.gbps),
                 std::string(route.device)};
      for (const Role role : {Role::working, Role::backup})
        add_itinerary(row, network, itinerary_of(network, route.from, route.path_in(role)));
      lines += csv_line(row);
    }
  }
  write_csv(out, lines);
}

}  // namespace wdmplan::report
