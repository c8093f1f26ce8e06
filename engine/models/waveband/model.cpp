#include "engine/models/waveband/model.hpp"

#include <fmt/core.h>

#include "engine/models/waveband/check.hpp"
#include "engine/models/waveband/design_io.hpp"
#include "engine/models/waveband/formulation.hpp"
#include "engine/schema/catalog_fields.hpp"
#include "engine/schema/requirements.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan::waveband {
namespace {

constexpr std::string_view kName = "waveband";
constexpr std::int64_t kLargestBand = 100;

/// The first is the default.
constexpr auto kArchitectures = std::to_array<Named<Architecture>>({
    {"heterogeneous", Architecture::heterogeneous},
    {"subpath", Architecture::subpath},
    {"end-to-end", Architecture::end_to_end},
    {"oxc", Architecture::oxc},
});

void describe_catalog(CatalogFields& fields, Catalog& catalog) {
  fields.number("channel_gbps", catalog.channel_gbps, 0.001, limits::kGbps);
  fields.count("band_size", catalog.band_size, 1, kLargestBand);
  fields.price("fiber_per_km_wavelength", catalog.fiber_per_km_wavelength);
  fields.price("port", catalog.port);
  fields.price("delay", catalog.delay);
  fields.number("backup_delay_factor", catalog.backup_delay_factor, 0, 1000);
  fields.count("ports_saved_per_group", catalog.ports_saved_per_group, 0, 2 * catalog.band_size);
}

void attach(WavebandSolution solution, Design& design) {
  design.routes.assign(solution.routes.begin(), solution.routes.end());
  design.details = std::move(solution);
}

/// Returns the number of wavelengths in each of the route's lightpaths.
Amount width_of(const BandRoute& route, const Catalog& catalog) {
  Amount width = 1;
  for (int i = 1; i < route.size_class; ++i) width *= catalog.band_size;
  return width;
}

class WavebandModel final : public Model {
 public:
  WavebandModel(const Catalog& catalog, Architecture architecture)
      : catalog_(catalog), architecture_(architecture) {}

  [[nodiscard]] std::string_view name() const override { return kName; }
  [[nodiscard]] std::string_view architecture() const override {
    return name_of(kArchitectures, architecture_);
  }
  [[nodiscard]] std::string describe(Amount amount) const override {
    return grouped(amount) + " Gbit/s";
  }

  void write(JsonWriter& json, const Network& /*network*/) const override {
    Catalog catalog = catalog_;
    catalog.ports_saved_per_group = catalog.saved_ports();
    write_catalog(json, [&](CatalogFields& fields) { describe_catalog(fields, catalog); });
  }
  void write_design(JsonWriter& json, const Plan& plan) const override {
    write_solution(json, problem_of(plan.instance), plan.design.details_as<WavebandSolution>());
  }
  void read_design(const Value& root, DesignReader& reader, Design& design) const override {
    attach(read_solution(root, reader), design);
  }

  [[nodiscard]] Design solve(const Instance& instance, const Settings& settings,
                             const Control& control) const override {
    const Problem problem = problem_of(instance);
    SolveResult<WavebandSolution> result = waveband::solve(problem, settings, control);
    Design design = make_design(problem, std::move(result.solution));
    return std::move(design).with_outcome_of(std::move(result));
  }

  [[nodiscard]] std::unique_ptr<Formulation> formulate(const Instance& instance,
                                                       FormulationKind kind) const override {
    return waveband::formulate(problem_of(instance), kind);
  }

  void check(const Plan& plan, Violations& violations, Diagnostics& diagnostics) const override {
    check_plan(plan, catalog_, architecture_, violations, diagnostics);
  }

  void for_each_segment(const Plan& plan, const SegmentVisitor& visit) const override {
    const std::vector<BandRoute>& routes = plan.design.details_as<WavebandSolution>().routes;
    for (std::size_t i = 0; i < routes.size(); ++i) {
      const BandRoute& route = routes[i];
      const Demand& demand = plan.instance.demands[route.demand];
      const Amount width = width_of(route, catalog_);
      visit({route.path, demand.from, demand.to, route.amount, width, {.index = i}});
      if (!route.backup.empty())
        visit({route.backup,
               demand.from,
               demand.to,
               route.amount,
               width,
               {.index = i, .is_backup = true}});
    }
  }
  [[nodiscard]] std::vector<SummaryRow> summary_rows(const Plan& plan) const override {
    const Equipment equipment = equipment_of(plan);
    Bands groups;
    for (const Equipment::Site& site : equipment.sites) {
      for (const Equipment::Groups& turn : site.groups)
        groups = {groups.small + turn.count.small, groups.large + turn.count.large};
    }
    const auto busiest = std::ranges::max_element(equipment.sites, {}, &Equipment::Site::ports);
    return {
        {"Ports",
         fmt::format("{}; the most are at {}: {}", grouped(equipment.ports),
                     plan.instance.network.nodes[NodeId(busiest - equipment.sites.begin())].name,
                     grouped(busiest->ports))},
        {"Groups", fmt::format("{} and {} each way", counted(groups.small, "waveband"),
                               counted(groups.large, "multiwaveband"))}};
  }
  [[nodiscard]] std::vector<Metric> metrics(const Plan& plan) const override {
    const Equipment equipment = equipment_of(plan);
    return {{"ports", static_cast<double>(equipment.ports)},
            {"fiber_cost", equipment.fiber_cost.to_double()},
            {"port_cost", equipment.port_cost.to_double()},
            {"delay_cost", equipment.delay_cost.to_double()}};
  }

 private:
  void complete_view(const Plan& plan, PlanView& view) const override {
    PerDemand<double> left;
    for (const Demand& demand : plan.instance.demands)
      left.push_back(static_cast<double>(demand.amount));
    for (const BandRoute& route : plan.design.details_as<WavebandSolution>().routes) {
      const auto wavelengths = static_cast<double>(route.amount * width_of(route, catalog_));
      const double gbps = std::min(left[route.demand], wavelengths * catalog_.channel_gbps);
      left[route.demand] -= gbps;
      view.add_route(route, gbps);
    }
    view.light_fibers(catalog_.band_size * catalog_.band_size);
    for (const Equipment::Site& site : equipment_of(plan).sites) view.ports.push_back(site.ports);
  }

  [[nodiscard]] Problem problem_of(const Instance& instance) const {
    return make_problem<Problem>(instance, catalog_, instance.protection, architecture_);
  }
  [[nodiscard]] Equipment equipment_of(const Plan& plan) const {
    return equip(problem_of(plan.instance), plan.design.details_as<WavebandSolution>().routes);
  }

  Catalog catalog_;
  Architecture architecture_;
};

std::shared_ptr<const Model> read(const Value& root, Instance& instance, PlanLoader /*load_plan*/,
                                  Diagnostics& diagnostics) {
  const Architecture architecture = read_architecture(root, kArchitectures, diagnostics);
  Catalog catalog;
  read_catalog(
      root, [&](CatalogFields& fields) { describe_catalog(fields, catalog); }, diagnostics);
  require_lengths(instance.network, root.at("network"), "the waveband model");
  constexpr double kFullFibers = 10;
  question_volumes(instance.demands,
                   static_cast<Amount>(kFullFibers * catalog.channel_gbps *
                                       static_cast<double>(catalog.band_size * catalog.band_size)),
                   "Gbit/s", diagnostics);
  return make_model(catalog, architecture);
}

}  // namespace

ModelKind model_kind() {
  return {.name = kName,
          .own_keys = {"architecture"},
          .architectures = names_of(kArchitectures),
          .demand_keys = {"path", "backup"},
          .counts_gbps = true,
          .read = read};
}

std::shared_ptr<const Model> make_model(const Catalog& catalog, Architecture architecture) {
  return std::make_shared<WavebandModel>(catalog, architecture);
}

Design make_design(const Problem& problem, WavebandSolution solution) {
  Equipment equipment = equip(problem, solution.routes);
  Design design = Design::priced(std::move(equipment.bill));
  solution.ports = equipment.ports;
  attach(std::move(solution), design);
  return design;
}

}  // namespace wdmplan::waveband
