#pragma once

#include "engine/exact/formulation.hpp"
#include "engine/model.hpp"
#include "tests/engine/plans.hpp"

// What must hold for every model, on tiny instances. Each returns whether a complete plan exists.
namespace wdmplan {

inline bool expect_search_to_meet_highs(const Instance& instance, std::int64_t iterations) {
  const Plan exact = solve_with_highs(instance);
  const Plan search =
      solve_with(Algorithm::search, instance, exact.status == Status::optimal ? iterations : 200);
  EXPECT_NE(exact.status, Status::feasible);
  EXPECT_EQ(search.status == Status::incomplete, exact.status == Status::incomplete);
  if (exact.status != Status::optimal) return false;
  EXPECT_EQ(search.design.cost.to_string(), exact.design.cost.to_string());
  EXPECT_LE(search.design.lower_bound, exact.design.cost);
  return true;
}

/// The plan is a solution of both formulations, and decodes to a valid plan that is no dearer.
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
    Remarks remarks;
    EXPECT_TRUE(verify(plan, remarks).empty());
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
