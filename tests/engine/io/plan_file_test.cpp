#include <sstream>

#include "engine/io/plan_reader.hpp"
#include "engine/planner/planner.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/verify/verify.hpp"
#include "tests/engine/sandbox.hpp"

namespace wdmplan {
namespace {

using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::IsEmpty;

// As a script might write it: floats, a key of its own, no defaults, and a bill in total.
const std::string kOutsidePlan = R"({
  "format": "wdmplan-plan", "version": 1, "model": "step-cost", "protection": "none",
  "author": "a script", "status": "feasible", "cost": 1470.0000000002, "lower_bound": null,
  "network": {"nodes": [{"id": "A"}, {"id": "B"}], "links": [{"id": "L1", "from": "A", "to": "B"}]},
  "catalog": {}, "demands": [{"from": "A", "to": "B", "amount": 3}],
  "routes": [{"demand": 0, "amount": 3.0, "path": ["L1"], "backup": null}],
  "bill": [{"item": "transponder", "site": "all", "quantity": 6, "unit_cost": 50.0},
           {"item": "oxc_base", "site": "L1", "quantity": 2, "unit_cost": 480},
           {"item": "oxc_upgrade", "site": "L1", "quantity": 2, "unit_cost": 105}]})";

class PlanFiles : public Sandbox {
 protected:
  PlanFile parse(const std::string& text) { return read_plan(write("p.json", text), diagnostics); }
  PlanFile changed(const std::string& from, const std::string& to) {
    return parse(replaced(kOutsidePlan, from, to));
  }
  static std::string text_of(const Plan& plan) {
    std::ostringstream out;
    write_plan(out, plan);
    return out.str();
  }
};

TEST_F(PlanFiles, ReadBackAsTheyWereWritten) {
  const std::string text = text_of(make_plan(load(R"(
protection: link
catalog: {fiber_per_km: 0.000007, fiber: 0.1, transponder: 12345678901.000001}
network:
  nodes: [{id: "a\"\\\e\u009b", lon: 0.1, lat: 0.2}, {id: Köln, lon: 6.96, lat: 50.94}, island]
  links:
    - {id: "1", from: "a\"\\\e\u009b", to: Köln, huts: [80.5], pmd: 0.5, srlg: duct}
    - {id: "2", from: Köln, to: "a\"\\\e\u009b", huts: []}
demands:
  - {from: Köln, to: "a\"\\\e\u009b", amount: 2, path: [2], backup: [1]}
  - {from: Köln, to: island})")));
  EXPECT_THAT(text, HasSubstr(R"("transponder": 12345678901.000001,)"));
  EXPECT_THAT(text, HasSubstr(R"("id": "a\"\\\u001b\u009b")"));
  EXPECT_THAT(text, HasSubstr("\n    "
                              R"({"demand": 0, "amount": 2, "path": ["2"], "backup": ["1"], )"
                              R"("sites": ["Köln", "a\"\\\u001b\u009b"], "km": )"));
  const Plan plan = parse(text).plan;
  EXPECT_EQ(text_of(plan), text);
  EXPECT_THAT(verify(plan, diagnostics), IsEmpty());
}

TEST_F(PlanFiles, MayComeFromAnotherProgram) {
  EXPECT_THAT(verify(parse(kOutsidePlan).plan, diagnostics), IsEmpty());
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
  EXPECT_THAT(verify(changed("oxc_upgrade", "module").plan, diagnostics), IsEmpty());
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("only the bill's sum")));
}

TEST_F(PlanFiles, DanglingReferencesAreViolations) {
  const auto only = [](Rule rule) { return ElementsAre(Field(&Violation::rule, rule)); };
  EXPECT_THAT(changed(R"(["L1"])", R"(["L9"])").faults, only(Rule::broken_path));
  EXPECT_THAT(changed(R"("demand": 0)", R"("demand": 1)").faults, only(Rule::unknown_demand));
  EXPECT_THAT(changed("3.0", "2.5").faults, only(Rule::amount));
}

TEST_F(PlanFiles, RefuseWhatTheyCannotBe) {
  EXPECT_THAT(input_error_of([&] { changed(R"("version": 1)", R"("version": 2)"); }),
              HasSubstr("p.json:2: the plan has version 2"));
  EXPECT_THAT(input_error_of([&] { changed(R"("routes": [)", R"("routes": [,)"); }),
              HasSubstr("p.json:6: not valid JSON"));
  EXPECT_THAT(input_error_of([&] { parse(kRing); }), HasSubstr("not a plan"));
}

}  // namespace
}  // namespace wdmplan
