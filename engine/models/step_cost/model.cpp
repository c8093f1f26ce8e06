#include "engine/models/step_cost/model.hpp"

#include "cost/models/step_cost/bill.hpp"
#include "cost/working_path.hpp"
#include "engine/models/step_cost/check.hpp"
#include "engine/models/step_cost/formulation.hpp"
#include "engine/models/step_cost/growth.hpp"
#include "engine/models/step_cost/view.hpp"
#include "engine/schema/design_reader.hpp"
#include "engine/schema/route_writer.hpp"
#include "engine/verify/routing.hpp"
#include "heuristics/models/step_cost/solve.hpp"

namespace wdmplan::step_cost {
namespace {

class StepCost final : public Model {
 public:
  explicit StepCost(ModelConfig config) : config_(std::move(config)) {}

  [[nodiscard]] const ModelConfig& config() const { return config_; }
  [[nodiscard]] std::string_view name() const override { return kName; }
  [[nodiscard]] std::string describe(Amount amount) const override {
    return counted(amount, "wavelength");
  }
  [[nodiscard]] std::optional<Money> existing_cost() const override {
    return config_.existing_cost;
  }
  [[nodiscard]] std::unique_ptr<ModelGrowth> growth(const Instance& instance) const override {
    return make_growth(instance, config_);
  }

  void write(JsonWriter& json, const Network& network) const override {
    write_config(json, network, config_);
  }

  void write_design(JsonWriter& json, const Plan& plan) const override {
    RouteWriter routes(json, plan.instance);
    json.records("routes", plan.design.routes, [&](const Route& route) { routes.write(route); });
  }

  void read_design(const Value& root, DesignReader& reader, Design& design) const override {
    for (const Value entry : root.at("routes").items())
      design.routes.push_back(reader.route(entry));
  }

  [[nodiscard]] Design solve(const Instance& instance, const Settings& settings,
                             const Control& control) const override {
    const Problem problem = config_.problem(instance);
    auto result = step_cost::solve(problem, settings, control);
    Design design = make_design(problem, std::move(result.solution.routes));
    return std::move(design).with_outcome_of(std::move(result));
  }

  [[nodiscard]] std::unique_ptr<Formulation> formulate(const Instance& instance,
                                                       FormulationKind kind) const override {
    return step_cost::formulate(instance, config_.problem(instance), kind);
  }

  void check(const Plan& plan, Violations& violations, Diagnostics& diagnostics) const override {
    check_routes(plan, violations);
    check_amounts(plan, violations);
    check_equipment(plan, config_.catalog,
                    config_.existing.value_or(ExistingEquipment(plan.instance.network)), violations,
                    diagnostics);
  }

  void for_each_segment(const Plan& plan, const SegmentVisitor& visit) const override {
    for_each_hop(plan, visit);
  }
  [[nodiscard]] std::vector<SummaryRow> summary_rows(const Plan& plan) const override {
    return link_summary(config_.problem(plan.instance), plan.design.routes);
  }

 private:
  void complete_view(const Plan& plan, PlanView& view) const override {
    view.add_routes(plan.design.routes);
    view.light_fibers(config_.catalog.wavelengths);
  }

  ModelConfig config_;
};

}  // namespace

ModelKind model_kind() {
  return {.name = kName,
          .own_keys = {"existing", "keep", "add_demands"},
          .demand_keys = service_keys({"path", "backup"}),
          .link_keys = fiber_keys(),
          .read = [](const Value& root, Instance& instance, PlanLoader load_plan,
                     Diagnostics& diagnostics) {
            return make_model(read_config(root, instance, load_plan, diagnostics));
          }};
}

std::shared_ptr<const Model> make_model(ModelConfig config) {
  return std::make_shared<StepCost>(std::move(config));
}

const ModelConfig& config_of(const Instance& instance) {
  return dynamic_cast<const StepCost&>(*instance.model).config();
}

Design make_design(const Problem& problem, std::vector<Route> routes) {
  put_shorter_paths_first(problem, routes);
  Design design = Design::priced(make_bill(problem, routes));
  design.routes = std::move(routes);
  return design;
}

}  // namespace wdmplan::step_cost
