#include "engine/schema/record_keys.hpp"

#include "engine/io/scenario_writer.hpp"
#include "engine/models/registry.hpp"
#include "tests/engine/plans.hpp"

namespace wdmplan {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

class RecordKeys : public PlanSandbox {
 protected:
  /// Sets every key of a link and of a demand, in the form that `convert` writes.
  const std::string every_key = R"(protection: link
network:
  nodes:
    - {id: A, lon: 1.0e-05, lat: 2}
    - "007"
  links:
    - {id: L, from: A, to: "007", km: 90, huts: [40, 60.5], pmd: 0.5, srlg: [duct, "no"]}
    - {id: M, from: "007", to: A, km: 80, huts: []}
demands:
  - {from: A, to: "007", amount: 2, rate: 2.5, opaque: true, path: [L], backup: [M]}
  - {from: "007", to: A, amount: 1}
)";

  std::vector<std::string> warnings_in(const std::string& model, const std::string& scenario) {
    diagnostics = {};
    load(scenario, {"model=" + model});
    return diagnostics.warnings;
  }
};

TEST_F(RecordKeys, ConvertWritesBackEveryKeyThatIsSet) {
  std::ostringstream yaml;
  write_scenario(yaml, read_scenario_file(write("s.yaml", every_key), {}, diagnostics));
  EXPECT_EQ(yaml.str(), every_key);
}

TEST_F(RecordKeys, APlanHoldsEveryKeyAndVerifiesThoughItsModelIgnoresSome) {
  const Plan made = plan(every_key);
  const std::string text = text_of(made);
  EXPECT_THAT(text, AllOf(HasSubstr(R"({"id": "L", "from": "A", "to": "007", "km": 90, )"
                                    R"("huts": [40, 60.5], "pmd": 0.5, "srlg": ["duct", "no"]})"),
                          HasSubstr(R"({"from": "A", "to": "007", "amount": 2, "rate": 2.5, )"
                                    R"("opaque": true, "path": ["L"], "backup": ["M"]})"),
                          HasSubstr(R"({"from": "007", "to": "A", "amount": 1})")));
  EXPECT_EQ(violations_of(text), "");
  const Instance saved = read_plan(write("p.json", text), diagnostics).plan.instance;
  EXPECT_EQ(saved.network, made.instance.network);
  EXPECT_EQ(saved.demands, made.instance.demands);
}

TEST_F(RecordKeys, AnIgnoredRateOrOpaqueGetsOneWarningThatNamesItsModels) {
  const std::string rates =
      kRing + "demands: [{from: A, to: B, rate: 40}, {from: A, to: C, rate: 10}]";
  for (const std::string model : {"step-cost", "line"}) {
    EXPECT_THAT(
        warnings_in(model, rates),
        ElementsAre(AllOf(HasSubstr(model + " model ignores `rate` on 2 demands"),
                          HasSubstr("models that use it: grooming, ip-over-wdm, waveband"))));
  }
  EXPECT_THAT(warnings_in("grooming", rates), IsEmpty());

  const std::string opaque = kRing + "demands: [{from: A, to: B, opaque: true}]";
  EXPECT_THAT(warnings_in("grooming", opaque), ElementsAre(EndsWith("models that use it: line")));
  EXPECT_THAT(warnings_in("line", opaque), IsEmpty());
  EXPECT_THAT(warnings_in("grooming", replaced(opaque, "true", "false")), IsEmpty());
}

TEST_F(RecordKeys, EveryModelAcceptsAFibersPropertiesInSilence) {
  for (const ModelKind& kind : model_kinds()) {
    EXPECT_THAT(warnings_in(std::string(kind.name),
                            replaced(kRing, "km: 20", "km: 20, huts: [5], pmd: 0.1")),
                IsEmpty());
  }
}

TEST_F(RecordKeys, AModelRefusesARuleThatItDoesNotList) {
  const std::string pinned =
      kRing + "demands:\n- {from: A, to: C}\n- {from: A, to: B, path: [AB]}\n";
  ScenarioFile file = read_scenario_file(write("s.yaml", pinned), {}, diagnostics);
  const ModelKind bare{.name = "bare", .read = model_kinds().front().read};
  EXPECT_THAT(input_error_of([&] {
                read_model(bare, model_kinds(), file.document.root(), file.scenario.instance,
                           read_valid_plan, diagnostics);
              }),
              AllOf(HasSubstr("s.yaml:10: "), HasSubstr("has `path`, which the bare model cannot"),
                    HasSubstr("a model that can: step-cost, line")));
  // A model's own refusal comes first, as it gives the reason.
  EXPECT_THAT(refusal(pinned, {"model=ip-over-wdm"}), HasSubstr("IP flow splits freely"));
}

TEST_F(RecordKeys, TheServiceClassIsAllButTheEndsTheAmountAndThePins) {
  const auto is_same = [](const Demand& one, const Demand& other) {
    return !ServiceClassOrder()(one, other) && !ServiceClassOrder()(other, one);
  };
  EXPECT_TRUE(is_same({}, {NodeId(1), NodeId(2), 7, {LinkId(0)}, {LinkId(1)}}));
  EXPECT_FALSE(is_same({}, {.is_opaque = true}));
  EXPECT_FALSE(is_same({.rate = 10}, {.rate = 40}));
}

}  // namespace
}  // namespace wdmplan
