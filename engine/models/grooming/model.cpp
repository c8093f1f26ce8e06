#include "engine/models/grooming/model.hpp"

#include <cmath>

#include <fmt/core.h>

#include "cost/models/grooming/bill.hpp"
#include "engine/models/grooming/check.hpp"
#include "engine/models/grooming/formulation.hpp"
#include "engine/models/lightpath/design_io.hpp"
#include "engine/models/lightpath/service_pools.hpp"
#include "engine/models/lightpath/view.hpp"
#include "engine/schema/requirements.hpp"
#include "heuristics/models/grooming/solve.hpp"

namespace wdmplan::grooming {
namespace {

using lightpath::LightpathSolution;

constexpr std::string_view kName = "grooming";

/// Warns of the circuits that change lightpaths at a site, and so fail with it.
void warn_of_junctions(const Problem& problem, const LightpathSolution& solution, Design& design) {
  Amount exposed = 0;
  PerNode<Amount> at_site(problem.network().nodes.size());
  for (const auto& [demand, amount, via] : solution.virtual_routes) {
    if (via.size() > 2) exposed += std::llround(amount);
    for (std::size_t i = 1; i + 1 < via.size(); ++i) at_site[via[i]] += std::llround(amount);
  }
  if (exposed == 0) return;
  const NodeId worst(std::ranges::max_element(at_site) - at_site.begin());
  design.warnings.push_back(fmt::format(
      "`protection: node` does not cover the sites where circuits change lightpaths, so one site's "
      "failure can drop {}; "
      "the worst is {}, with {}. The transparent and opaque architectures have no such sites",
      counted(exposed, "circuit"), in_quotes(problem.network().nodes[worst].name),
      grouped(at_site[worst])));
}

/// Returns the keys of services if the network is opaque. Elsewhere circuits share lightpaths, and
/// so cannot have fiber paths of their own.
Words keys_of_architecture(const Value& root) {
  Diagnostics noted_by_read_config;
  const Architecture architecture = read_architecture(root, kArchitectures, noted_by_read_config);
  return architecture == Architecture::opaque ? service_keys() : Words();
}

class GroomingModel final : public Model {
 public:
  explicit GroomingModel(ModelConfig config) : config_(std::move(config)) {}

  [[nodiscard]] std::string_view name() const override { return kName; }
  [[nodiscard]] std::string_view architecture() const override {
    return name_of(kArchitectures, config_.architecture);
  }
  [[nodiscard]] std::string describe(Amount amount) const override {
    return counted(amount, "circuit");
  }

  void write(JsonWriter& json, const Network& /*network*/) const override {
    write_config(json, config_);
  }
  void write_design(JsonWriter& json, const Plan& plan) const override {
    write_solution(json, plan.instance, plan.design.details_as<LightpathSolution>(), format());
  }
  void read_design(const Value& root, DesignReader& reader, Design& design) const override {
    attach(read_solution(root, reader, format()), design);
  }

  [[nodiscard]] Design solve(const Instance& instance, const Settings& settings,
                             const Control& control) const override {
    return lightpath::solve_pooled(
        instance, settings, [&](const Instance& pooled, const Settings& for_pools) {
          const Problem problem = config_.problem(pooled);
          SolveResult<LightpathSolution> result = grooming::solve(problem, for_pools, control);
          Design design = make_design(problem, std::move(result.solution));
          return std::move(design).with_outcome_of(std::move(result));
        });
  }
  [[nodiscard]] Design idle_design(const Instance& instance) const override {
    return make_design(config_.problem(instance), {});
  }

  [[nodiscard]] std::unique_ptr<Formulation> formulate(const Instance& instance,
                                                       FormulationKind kind) const override {
    return grooming::formulate(instance, config_.problem(instance), kind);
  }

  void check(const Plan& plan, Violations& violations, Diagnostics& diagnostics) const override {
    check_plan(plan, config_, violations, diagnostics);
  }

  void for_each_segment(const Plan& plan, const SegmentVisitor& visit) const override {
    for_each_lightpath(plan.design.details_as<LightpathSolution>(), visit);
  }
  [[nodiscard]] std::vector<SummaryRow> summary_rows(const Plan& plan) const override {
    const auto& solution = plan.design.details_as<LightpathSolution>();
    std::vector<SummaryRow> rows =
        optical_summary(plan.instance.network, solution, config_.catalog.wavelengths);
    if (config_.architecture != Architecture::semi_transparent) return rows;
    double multi_hop = 0;
    for (const lightpath::VirtualRoute& virtual_route : solution.virtual_routes)
      multi_hop += virtual_route.via.size() > 2 ? virtual_route.amount : 0;
    rows.push_back(
        {"Chains", describe(static_cast<Amount>(multi_hop)) + " on more than one lightpath"});
    return rows;
  }
  [[nodiscard]] std::vector<Metric> metrics(const Plan& plan) const override {
    return {{"lightpaths",
             static_cast<double>(count_lightpaths(plan.design.details_as<LightpathSolution>()))}};
  }

 private:
  void complete_view(const Plan& plan, PlanView& view) const override {
    const Catalog& catalog = config_.catalog;
    add_layers(
        plan.instance, plan.design.details_as<LightpathSolution>(), catalog.wavelengths, view,
        [&catalog](const lightpath::Lightpath& one) -> Amount {
          if (!one.has_muxponders) return 1;
          return catalog.mux_ratio_of(*std::ranges::find(catalog.rates, one.gbps, &Rate::gbps));
        });
  }

  [[nodiscard]] lightpath::SolutionFormat format() const {
    return {.gbps_key = "rate",
            .has_devices = true,
            .has_paths = config_.architecture == Architecture::opaque};
  }

  ModelConfig config_;
};

}  // namespace

ModelKind model_kind() {
  return {.name = kName,
          .own_keys = {"architecture"},
          .architectures = names_of(kArchitectures),
          .demand_keys = {"rate", "path", "backup"},
          .link_keys = fiber_keys(),

          .read =
              [](const Value& root, Instance& instance, PlanLoader /*load_plan*/,
                 Diagnostics& diagnostics) {
                return make_model(read_config(root, instance, diagnostics));
              },
          .more_demand_keys = keys_of_architecture};
}

std::shared_ptr<const Model> make_model(ModelConfig config) {
  return std::make_shared<GroomingModel>(std::move(config));
}

Design make_design(const Problem& problem, LightpathSolution solution) {
  Design design = Design::priced(make_bill(problem, solution));
  if (problem.protection() == Protection::node) warn_of_junctions(problem, solution, design);
  attach(std::move(solution), design);
  return design;
}

}  // namespace wdmplan::grooming
