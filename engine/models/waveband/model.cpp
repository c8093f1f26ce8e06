#include "engine/models/waveband/model.hpp"

#include "cost/working_path.hpp"
#include "engine/models/waveband/check.hpp"
#include "engine/models/waveband/design_io.hpp"
#include "engine/models/waveband/formulation.hpp"
#include "engine/models/waveband/view.hpp"

namespace wdmplan::waveband {
namespace {

constexpr std::string_view kName = "waveband";

void attach(WavebandSolution solution, Design& design) {
  design.routes.assign(solution.routes.begin(), solution.routes.end());
  design.details = std::move(solution);
}

class WavebandModel final : public Model {
 public:
  explicit WavebandModel(const ModelConfig& config) : config_(config) {}

  [[nodiscard]] std::string_view name() const override { return kName; }
  [[nodiscard]] std::string_view architecture() const override {
    return name_of(kArchitectures, config_.architecture);
  }
  [[nodiscard]] std::string describe(Amount amount) const override {
    return grouped(amount) + " Gbit/s";
  }

  void write(JsonWriter& json, const Network& /*network*/) const override {
    write_config(json, config_);
  }
  void write_design(JsonWriter& json, const Plan& plan) const override {
    write_solution(json, plan.instance, config_.problem(plan.instance),
                   plan.design.details_as<WavebandSolution>());
  }
  void read_design(const Value& root, DesignReader& reader, Design& design) const override {
    attach(read_solution(root, reader), design);
  }

  [[nodiscard]] Design solve(const Instance& instance, const Settings& settings,
                             const Control& control) const override {
    const Problem problem = config_.problem(instance);
    SolveResult<WavebandSolution> result = waveband::solve(problem, settings, control);
    Design design = make_design(problem, std::move(result.solution));
    return std::move(design).with_outcome_of(std::move(result));
  }

  [[nodiscard]] std::unique_ptr<Formulation> formulate(const Instance& instance,
                                                       FormulationKind kind) const override {
    return waveband::formulate(config_.problem(instance), kind);
  }

  void check(const Plan& plan, Violations& violations, Diagnostics& diagnostics) const override {
    check_plan(plan, config_.catalog, config_.architecture, violations, diagnostics);
  }

  void for_each_segment(const Plan& plan, const SegmentVisitor& visit) const override {
    for_each_band_path(plan, config_.catalog, visit);
  }
  [[nodiscard]] std::vector<SummaryRow> summary_rows(const Plan& plan) const override {
    return port_summary(plan.instance.network, equipment_of(plan));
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
    add_bands(plan, config_.catalog, equipment_of(plan), view);
  }

  [[nodiscard]] Equipment equipment_of(const Plan& plan) const {
    return equip(config_.problem(plan.instance), plan.design.details_as<WavebandSolution>().routes);
  }

  ModelConfig config_;
};

}  // namespace

ModelKind model_kind() {
  return {.name = kName,
          .own_keys = {"architecture"},
          .architectures = names_of(kArchitectures),
          .demand_keys = service_keys({"rate", "path", "backup"}),
          .link_keys = fiber_keys(),
          .counts_gbps = true,
          .read = [](const Value& root, Instance& instance, PlanLoader /*load_plan*/,
                     Diagnostics& diagnostics) {
            return make_model(read_config(root, instance, diagnostics));
          }};
}

std::shared_ptr<const Model> make_model(const ModelConfig& config) {
  return std::make_shared<WavebandModel>(config);
}

Design make_design(const Problem& problem, WavebandSolution solution) {
  // Where a backup's delay is the dearer, the price decides.
  put_shorter_paths_first(problem, solution.routes, [&problem](const Route& route) {
    return problem.delay_price(route.backup, route.path) <=
           problem.delay_price(route.path, route.backup);
  });
  Equipment equipment = equip(problem, solution.routes);
  Design design = Design::priced(std::move(equipment.bill));
  solution.ports = equipment.ports;
  attach(std::move(solution), design);
  return design;
}

}  // namespace wdmplan::waveband
