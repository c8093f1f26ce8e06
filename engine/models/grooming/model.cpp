#include "engine/models/grooming/model.hpp"

#include <fmt/core.h>

#include "cost/models/grooming/bill.hpp"
#include "engine/models/grooming/check.hpp"
#include "engine/models/grooming/formulation.hpp"
#include "engine/models/lightpath/design_io.hpp"
#include "engine/models/lightpath/facts.hpp"
#include "engine/models/lightpath/picture.hpp"
#include "heuristics/models/grooming/solve.hpp"

namespace wdmplan::grooming {
namespace {

using lightpath::Blueprint;

constexpr std::string_view kName = "grooming";

class GroomingModel final : public Model {
 public:
  explicit GroomingModel(Keys keys) : keys_(std::move(keys)) {}

  [[nodiscard]] std::string_view name() const override { return kName; }
  [[nodiscard]] std::string_view architecture() const override {
    return name_of(kArchitectures, keys_.architecture);
  }
  [[nodiscard]] std::string describe(Amount amount) const override {
    return counted(amount, "circuit");
  }

  void write(JsonWriter& json, const Network& /*network*/) const override {
    write_keys(json, keys_);
  }
  void write_design(JsonWriter& json, const Plan& plan) const override {
    write_blueprint(json, plan.instance.network, plan.design.details_as<Blueprint>(), spelling());
  }
  void read_design(const Value& root, DesignReader& reader, Design& design) const override {
    attach(read_blueprint(root, reader, spelling()), design);
  }
  [[nodiscard]] double route_bulk() const override { return 8; }

  [[nodiscard]] Design solve(const Instance& instance, const Settings& settings,
                             const Control& control) const override {
    const Problem problem = keys_.problem(instance);
    Solution<Blueprint> solution = grooming::solve(problem, settings, control);
    Design design = make_design(problem, std::move(solution.plan));
    return std::move(design).with_outcome_of(std::move(solution));
  }
  [[nodiscard]] Design idle_design(const Instance& instance) const override {
    return make_design(keys_.problem(instance), {});
  }

  [[nodiscard]] std::unique_ptr<Formulation> formulate(const Instance& instance,
                                                       FormulationKind kind) const override {
    return grooming::formulate(instance, keys_.problem(instance), kind);
  }

  void check(const Plan& plan, Violations& violations, Remarks& remarks) const override {
    check_plan(plan, keys_, violations, remarks);
  }

  [[nodiscard]] Picture picture(const Plan& plan) const override {
    return picture_of(plan.instance, plan.design.details_as<Blueprint>(),
                      keys_.catalog.wavelengths);
  }
  [[nodiscard]] std::vector<Fact> facts(const Plan& plan) const override {
    const auto& blueprint = plan.design.details_as<Blueprint>();
    std::vector<Fact> facts =
        optical_facts(plan.instance.network, blueprint, keys_.catalog.wavelengths);
    if (keys_.architecture != Architecture::semi_transparent) return facts;
    double chained = 0;
    for (const lightpath::Chain& chain : blueprint.chains)
      chained += chain.via.size() > 2 ? chain.amount : 0;
    facts.push_back(
        {"Chains", describe(static_cast<Amount>(chained)) + " on more than one lightpath"});
    return facts;
  }
  [[nodiscard]] std::vector<Figure> figures(const Plan& plan) const override {
    return {
        {"lightpaths", static_cast<double>(count_lightpaths(plan.design.details_as<Blueprint>()))}};
  }

 private:
  [[nodiscard]] lightpath::Spelling spelling() const {
    return {.gbps_key = "rate",
            .has_devices = true,
            .has_paths = keys_.architecture == Architecture::opaque};
  }

  Keys keys_;
};

}  // namespace

ModelKind model_kind() {
  return {.name = kName,
          .own_keys = {"architecture"},
          .architectures = names_of(kArchitectures),
          .read = [](const Value& root, Instance& instance, PlanLoader /*load_plan*/,
                     Remarks& remarks) { return make_model(read_keys(root, instance, remarks)); }};
}

std::shared_ptr<const Model> make_model(Keys keys) {
  return std::make_shared<GroomingModel>(std::move(keys));
}

Design make_design(const Problem& problem, Blueprint blueprint) {
  Design design = Design::priced(make_bill(problem, blueprint));
  attach(std::move(blueprint), design);
  return design;
}

}  // namespace wdmplan::grooming
