#include "tests/engine/plans.hpp"

namespace wdmplan {
namespace {

/// An OADM costs 100, and an OXC for three fibers 5. Transponders cost 1 and fibers nothing.
class DearOadm : public PlanSandbox {
 protected:
  /// Returns the proved optimum for a circuit from A through B to C.
  Money optimum(const std::string& more_links, const std::vector<std::string>& assignments,
                FormulationKind kind) {
    const std::string text = R"(model: grooming
demands: [{from: A, to: C, amount: 1}]
catalog:
  wavelengths: 200
  amplifier_per_km: 0
  oadm: 100
  oxc: {base: 2, per_fiber: 1, max_fibers: 3}
  rates: [{rate: 10, port: 0, transponder: 1}]
network:
  nodes: [A, B, C, D]
  links:
    - {id: AB, from: A, to: B, km: 10}
    - {id: BC, from: B, to: C, km: 10}
)" + more_links;
    const Plan made = solve_with_highs(load(text, assignments).instance, kind);
    EXPECT_EQ(made.status, Status::optimal);
    EXPECT_EQ(violations_of(text_of(made)), "");
    return made.design.cost;
  }
};

TEST_F(DearOadm, OnlyALightpathLightsTheThirdFiber) {
  const std::string spur = "    - {id: BD, from: B, to: D, km: 10}\n";
  for (const FormulationKind kind : {FormulationKind::strong, FormulationKind::paper}) {
    for (const char* setting : {"architecture=transparent", "architecture=semi-transparent"}) {
      SCOPED_TRACE(setting);
      // A second fiber on a link would take 200 more lightpaths, so B keeps its OADM.
      EXPECT_EQ(optimum("", {setting}, kind), Money::from_units(2 + 100));
      // An idle lightpath from B to D gives B an OXC.
      EXPECT_EQ(optimum(spur, {setting}, kind), Money::from_units(4 + 5));
    }
  }
}

}  // namespace
}  // namespace wdmplan
