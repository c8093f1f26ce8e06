#pragma once

#include "engine/core/model.hpp"
#include "engine/exact/formulation.hpp"
#include "tests/engine/plans.hpp"

// What must hold for every model, on tiny instances.
namespace wdmplan {

/// The search's cost over the optimum, where there is one. It tries again with four times the work.
inline std::optional<double> search_against_highs(const Instance& instance,
                                                  std::int64_t iterations) {
  const Plan exact = solve_with_highs(instance);
  const bool has_optimum = exact.status == Status::optimal;
  Plan search = solve_with(Algorithm::search, instance, has_optimum ? iterations : 200);
  if (has_optimum && search.design.cost != exact.design.cost)
    search = solve_with(Algorithm::search, instance, 4 * iterations);
  EXPECT_NE(exact.status, Status::feasible);
  EXPECT_EQ(search.status == Status::incomplete, exact.status == Status::incomplete);
  if (!has_optimum) return std::nullopt;
  EXPECT_GE(search.design.cost, exact.design.cost);
  EXPECT_LE(search.design.lower_bound, exact.design.cost);
  return search.design.cost == exact.design.cost
             ? 1
             : search.design.cost.to_double() / exact.design.cost.to_double();
}

/// The plan is a solution of both formulations, and decodes to a valid plan that is no dearer.
/// Returns whether it is complete.
inline bool expect_formulations_to_take(Plan plan) {
  if (plan.status == Status::incomplete) return false;
  plan.status = Status::feasible;
  const Design original = plan.design;
  for (const FormulationKind kind : {FormulationKind::strong, FormulationKind::paper}) {
    const auto formulation = plan.instance.model->formulate(plan.instance, kind);
    const IntegerProgram& program = formulation->build(&original);
    const Values values = formulation->encode(original);
    EXPECT_TRUE(program.is_feasible(values));
    plan.design = formulation->decode(values);
    Diagnostics diagnostics;
    EXPECT_TRUE(verify(plan, diagnostics).empty());
    if (formulation->restriction()) continue;
    EXPECT_NEAR(program.cost(values), plan.design.cost.to_double(), 1e-5);
    EXPECT_LE(plan.design.cost, original.cost);
  }
  return true;
}

/// Any algorithm but `exact`, by the seed.
inline Plan solve_somehow(Instance instance, int seed) {
  constexpr std::array kAny{Algorithm::min_hop, Algorithm::greedy, Algorithm::gla, Algorithm::k_gla,
                            Algorithm::search};
  return solve_with(kAny[seed % kAny.size()], std::move(instance), 300);
}

}  // namespace wdmplan
