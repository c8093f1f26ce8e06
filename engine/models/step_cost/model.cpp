#include "engine/models/step_cost/model.hpp"

#include "cost/models/step_cost/bill.hpp"
#include "engine/models/step_cost/check.hpp"
#include "engine/models/step_cost/facts.hpp"
#include "engine/models/step_cost/formulation.hpp"
#include "engine/schema/design_reader.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/verify/routing.hpp"
#include "heuristics/models/step_cost/solve.hpp"

namespace wdmplan::step_cost {
namespace {

class StepCost final : public Model {
 public:
  explicit StepCost(Keys keys) : keys_(std::move(keys)) {}

  [[nodiscard]] const Keys& keys() const { return keys_; }
  [[nodiscard]] std::string_view name() const override { return kName; }
  [[nodiscard]] std::string describe(Amount amount) const override {
    return counted(amount, "wavelength");
  }
  [[nodiscard]] std::optional<Money> standing_cost() const override { return keys_.standing_cost; }

  void write(JsonWriter& json, const Network& network) const override {
    write_keys(json, network, keys_);
  }

  void write_design(JsonWriter& json, const Plan& plan) const override {
    json.records("routes", plan.design.routes,
                 [&](const Route& route) { write_route(json, plan.instance.network, route); });
  }

  void read_design(const Value& root, DesignReader& reader, Design& design) const override {
    for (const Value entry : root.at("routes").items())
      design.routes.push_back(reader.route(entry));
  }

  [[nodiscard]] Design solve(const Instance& instance, const Settings& settings,
                             const Control& control) const override {
    const Problem problem = keys_.problem(instance);
    auto solution = step_cost::solve(problem, settings, control);
    Design design = Design::priced(make_bill(problem, solution.plan.routes));
    design.routes = std::move(solution.plan.routes);
    return std::move(design).with_outcome_of(std::move(solution));
  }

  [[nodiscard]] std::unique_ptr<Formulation> formulate(const Instance& instance,
                                                       FormulationKind kind) const override {
    return step_cost::formulate(instance, keys_.problem(instance), kind);
  }

  void check(const Plan& plan, Violations& violations, Remarks& remarks) const override {
    check_routes(plan, violations);
    check_amounts(plan, violations);
    check_equipment(plan, keys_.catalog, keys_.standing.value_or(Standing(plan.instance.network)),
                    violations, remarks);
  }

  [[nodiscard]] Picture picture(const Plan& plan) const override {
    Picture picture = Picture::of_routes(plan.instance.network, plan.design.routes);
    picture.light_fibers(keys_.catalog.wavelengths);
    return picture;
  }
  [[nodiscard]] std::vector<Fact> facts(const Plan& plan) const override {
    return link_facts(keys_.problem(plan.instance), plan.design.routes);
  }

 private:
  Keys keys_;
};

}  // namespace

ModelKind model_kind() {
  return {
      .name = kName,
      .own_keys = {"existing"},
      .read = [](const Value& root, Instance& instance, PlanLoader load_plan, Remarks& remarks) {
        return make_model(read_keys(root, instance, load_plan, remarks));
      }};
}

std::shared_ptr<const Model> make_model(Keys keys) {
  return std::make_shared<StepCost>(std::move(keys));
}

const Keys& keys_of(const Instance& instance) {
  return dynamic_cast<const StepCost&>(*instance.model).keys();
}

}  // namespace wdmplan::step_cost
