#include "engine/step_cost/model.hpp"

#include <fmt/core.h>

#include "cost/step_cost/bill.hpp"
#include "engine/step_cost/catalog_io.hpp"
#include "engine/step_cost/check.hpp"
#include "engine/step_cost/facts.hpp"
#include "engine/step_cost/formulation.hpp"
#include "heuristics/step_cost/solve.hpp"

namespace wdmplan::step_cost {
namespace {

constexpr std::string_view kName = "step-cost";

Problem freeze(const Instance& instance, const Catalog& catalog) {
  try {
    return {instance.network, instance.demands, catalog, instance.protection};
  } catch (const std::overflow_error& error) {
    throw InputError(error.what());
  }
}

class StepCost final : public Model {
 public:
  explicit StepCost(const Catalog& catalog) : catalog_(catalog) {}

  [[nodiscard]] const Catalog& catalog() const { return catalog_; }
  [[nodiscard]] std::string_view name() const override { return kName; }
  [[nodiscard]] std::string_view unit() const override { return "wavelength"; }

  void write(JsonWriter& json) const override { write_catalog(json, catalog_); }

  [[nodiscard]] Design solve(const Instance& instance, const Settings& settings,
                             const Control& control) const override {
    const Problem problem = freeze(instance, catalog_);
    Solution solution = step_cost::solve(problem, settings, control);
    Bill bill = make_bill(problem, solution.routes);
    return {.routes = std::move(solution.routes),
            .unrouted = std::move(solution.unrouted),
            .bill = std::move(bill),
            .cost = solution.cost,
            .lower_bound = solution.lower_bound,
            .notes = std::move(solution.notes)};
  }

  [[nodiscard]] std::unique_ptr<Formulation> formulate(const Instance& instance,
                                                       FormulationKind kind) const override {
    return step_cost::formulate(instance, freeze(instance, catalog_), kind);
  }

  void check(const Plan& plan, Violations& violations, Remarks& remarks) const override {
    check_equipment(plan, catalog_, violations, remarks);
  }

  [[nodiscard]] std::vector<Fact> facts(const Plan& plan) const override {
    return link_facts(freeze(plan.instance, catalog_), plan.design.routes);
  }

 private:
  Catalog catalog_;
};

void require_lengths(const Network& network, const Value& price) {
  for (const Link& link : network.links) {
    if (link.length) continue;
    price.fail(
        fmt::format("`fiber_per_km` needs lengths, and link {} has none; give it `km`, or "
                    "its ends `lon` and `lat`",
                    in_quotes(link.name)));
  }
}

/// Traffic matrices are mostly in Mbit/s. Read as wavelengths, their average fills whole fibers.
void question_volumes(const PerDemand<Demand>& demands, const Catalog& catalog, Remarks& remarks) {
  double sum = 0;
  for (const Demand& demand : demands) sum += static_cast<double>(demand.amount);
  const double mean = demands.empty() ? 0 : sum / static_cast<double>(demands.size());
  if (mean <= static_cast<double>(std::max(catalog.wavelengths, Catalog().wavelengths))) return;
  remarks.warnings.push_back(
      fmt::format("the average demand is {:.0f} wavelengths, more than a fiber holds; if the "
                  "volumes are in another unit, set `demands.unit` or `demands.total`",
                  mean));
}

std::shared_ptr<const Model> read(const Value& root, const Instance& instance, Remarks& remarks) {
  const Catalog catalog = read_catalog(root.find("catalog"), remarks);
  if (catalog.fiber_per_km != Money()) {
    require_lengths(instance.network, root.at("catalog").at("fiber_per_km"));
  }
  question_volumes(instance.demands, catalog, remarks);
  return make_model(catalog);
}

}  // namespace

ModelKind model_kind() {
  return {.name = kName, .own_keys = {}, .read = read};
}

std::shared_ptr<const Model> make_model(const Catalog& catalog) {
  return std::make_shared<StepCost>(catalog);
}

const Catalog& catalog_of(const Instance& instance) {
  return dynamic_cast<const StepCost&>(*instance.model).catalog();
}

}  // namespace wdmplan::step_cost
