#include "engine/models/line/model.hpp"

#include "cost/models/line/bill.hpp"
#include "engine/models/line/check.hpp"
#include "engine/models/line/design_io.hpp"
#include "engine/models/line/facts.hpp"
#include "engine/models/line/formulation.hpp"
#include "engine/models/line/picture.hpp"
#include "engine/verify/routing.hpp"

namespace wdmplan::line {
namespace {

void attach(Blueprint blueprint, Design& design) {
  design.routes.assign(blueprint.routes.begin(), blueprint.routes.end());
  design.details = std::move(blueprint);
}

class LineModel final : public Model {
 public:
  explicit LineModel(Keys keys) : keys_(std::move(keys)) {}

  [[nodiscard]] const Keys& keys() const { return keys_; }
  [[nodiscard]] std::string_view name() const override { return kName; }
  [[nodiscard]] std::string_view architecture() const override {
    return name_of(kArchitectures, keys_.architecture);
  }
  [[nodiscard]] std::string_view method() const override {
    return keys_.design == LineDesign::joint ? "joint" : "per-link";
  }
  [[nodiscard]] std::string describe(Amount amount) const override {
    return counted(amount, "wavelength");
  }
  [[nodiscard]] std::optional<Money> standing_cost() const override { return keys_.standing_cost; }

  void write(JsonWriter& json, const Network& network) const override {
    write_keys(json, network, keys_);
  }
  void write_design(JsonWriter& json, const Plan& plan) const override {
    write_blueprint(json, plan, keys_);
  }
  void read_design(const Value& root, DesignReader& reader, Design& design) const override {
    attach(read_blueprint(root, reader), design);
  }
  [[nodiscard]] double route_bulk() const override {
    return keys_.architecture == Architecture::opaque ? 10 : 4;
  }

  [[nodiscard]] Design solve(const Instance& instance, const Settings& settings,
                             const Control& control) const override {
    const Problem problem = keys_.problem(instance);
    Solution<Blueprint> solution = line::solve(problem, keys_.design, settings, control);
    Design design = make_design(problem, std::move(solution.plan));
    return std::move(design).with_outcome_of(std::move(solution));
  }

  [[nodiscard]] std::unique_ptr<Formulation> formulate(const Instance& instance,
                                                       FormulationKind kind) const override {
    return line::formulate(instance, keys_.problem(instance), keys_.design, kind);
  }

  void check(const Plan& plan, Violations& violations, Remarks& remarks) const override {
    const bool are_paths_sound = check_routes(plan, violations);
    check_amounts(plan, violations);
    if (are_paths_sound) check_lines(plan, keys_, violations, remarks);
  }

  [[nodiscard]] Picture picture(const Plan& plan) const override {
    return picture_of(plan, keys_.problem(plan.instance));
  }
  [[nodiscard]] std::vector<Fact> facts(const Plan& plan) const override {
    return line_facts(plan, keys_);
  }

 private:
  Keys keys_;
};

}  // namespace

ModelKind model_kind() {
  return {
      .name = kName,
      .own_keys = {"architecture", "existing"},
      .own_solve_keys = {"line_design"},
      .architectures = names_of(kArchitectures),
      .read = [](const Value& root, Instance& instance, PlanLoader load_plan, Remarks& remarks) {
        return make_model(read_keys(root, instance, load_plan, remarks));
      }};
}

std::shared_ptr<const Model> make_model(Keys keys) {
  return std::make_shared<LineModel>(std::move(keys));
}

const Keys& keys_of(const Instance& instance) {
  return dynamic_cast<const LineModel&>(*instance.model).keys();
}

Design make_design(const Problem& problem, Blueprint blueprint) {
  Design design = Design::priced(make_bill(problem, blueprint));
  attach(std::move(blueprint), design);
  return design;
}

const Blueprint& blueprint_of(const Design& design) {
  return design.details_as<Blueprint>();
}

}  // namespace wdmplan::line
