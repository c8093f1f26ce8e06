#include "engine/models/ip_over_wdm/model.hpp"

#include "cost/models/ip_over_wdm/bill.hpp"
#include "engine/models/ip_over_wdm/check.hpp"
#include "engine/models/ip_over_wdm/formulation.hpp"
#include "engine/models/ip_over_wdm/view.hpp"
#include "engine/models/lightpath/design_io.hpp"
#include "engine/models/lightpath/service_pools.hpp"
#include "engine/models/lightpath/view.hpp"
#include "heuristics/models/ip_over_wdm/solve.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

using lightpath::LightpathSolution;

constexpr std::string_view kName = "ip-over-wdm";
constexpr lightpath::SolutionFormat kSolutionFormat{.gbps_key = "gbps", .has_fractions = true};

class IpOverWdm final : public Model {
 public:
  explicit IpOverWdm(ModelConfig config) : config_(std::move(config)) {}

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
    write_transit(json, plan, config_);
    write_solution(json, plan.instance, plan.design.details_as<LightpathSolution>(),
                   kSolutionFormat);
  }
  void read_design(const Value& root, DesignReader& reader, Design& design) const override {
    attach(read_solution(root, reader, kSolutionFormat), design);
  }

  [[nodiscard]] Design solve(const Instance& instance, const Settings& settings,
                             const Control& control) const override {
    return lightpath::solve_pooled(
        instance, settings, [&](const Instance& pooled, const Settings& for_pools) {
          const Problem problem = config_.problem(pooled);
          SolveResult<LightpathSolution> result = ip_over_wdm::solve(problem, for_pools, control);
          Design design = make_design(problem, std::move(result.solution));
          return std::move(design).with_outcome_of(std::move(result));
        });
  }

  [[nodiscard]] std::unique_ptr<Formulation> formulate(const Instance& instance,
                                                       FormulationKind kind) const override {
    return ip_over_wdm::formulate(config_.problem(instance), kind);
  }

  void check(const Plan& plan, Violations& violations, Diagnostics& diagnostics) const override {
    check_plan(plan, config_, violations, diagnostics);
  }

  void for_each_segment(const Plan& plan, const SegmentVisitor& visit) const override {
    for_each_lightpath(plan.design.details_as<LightpathSolution>(), visit);
  }
  [[nodiscard]] std::vector<SummaryRow> summary_rows(const Plan& plan) const override {
    return core_summary(plan, config_);
  }

  [[nodiscard]] std::vector<Metric> metrics(const Plan& plan) const override {
    return core_metrics(plan, config_);
  }

 private:
  void complete_view(const Plan& plan, PlanView& view) const override {
    add_layers(plan.instance, plan.design.details_as<LightpathSolution>(),
               config_.catalog.wavelengths, view);
  }

  ModelConfig config_;
};

}  // namespace

ModelKind model_kind() {
  return {.name = kName,
          .own_keys = {"architecture", "circuits"},
          .architectures = names_of(kArchitectures),
          .demand_keys = {"rate"},
          .link_keys = fiber_keys(),
          .counts_gbps = true,
          .read = [](const Value& root, Instance& instance, PlanLoader /*load_plan*/,
                     Diagnostics& diagnostics) {
            return make_model(read_config(root, instance, diagnostics));
          }};
}

std::shared_ptr<const Model> make_model(ModelConfig config) {
  return std::make_shared<IpOverWdm>(std::move(config));
}

Design make_design(const Problem& problem, LightpathSolution solution) {
  Design design = Design::priced(make_bill(problem, solution));
  attach(std::move(solution), design);
  return design;
}

}  // namespace wdmplan::ip_over_wdm
