// Checks that every scenario, plan and sweep folder that a released version saved still opens.
//
// The released program wrote the plans, `converted.yaml` and `sweep/results` in `version1`; each
// NAME.json is its plan for NAME.yaml. Never edit or regenerate these files: users have files like
// them, so a failure here must be fixed in the program. A new format version gets a new folder.

#include <algorithm>
#include <filesystem>
#include <set>
#include <sstream>

#include "engine/document/json.hpp"
#include "engine/models/registry.hpp"
#include "tests/engine/cli/program.hpp"
#include "tests/engine/plans.hpp"

namespace wdmplan {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::IsEmpty;

struct SavedPlan {
  std::string name;
  std::string model;
  std::string cost;
  bool is_complete = true;

  [[nodiscard]] std::string file() const { return name + ".json"; }
  [[nodiscard]] std::string scenario() const { return name + ".yaml"; }
  /// Returns the exit status of a command that plans its scenario.
  [[nodiscard]] int exit_status() const { return is_complete ? 0 : 1; }
};

const std::vector<SavedPlan> kSavedPlans{
    {"step-cost", "step-cost", "15716.8125"},
    {"step-cost-upgrade", "step-cost", "6996.8125"},
    {"converted", "step-cost", "5214"},
    {"incomplete", "step-cost", "2170", false},
    {"line", "line", "26800"},
    {"line-upgrade", "line", "11720"},
    {"grooming-opaque", "grooming", "130.06"},
    {"grooming-semi-transparent", "grooming", "81.092"},
    {"grooming-protected", "grooming", "76.222"},
    {"ip-over-wdm", "ip-over-wdm", "271.994"},
    {"waveband", "waveband", "121613.4"},
};

/// Expects `written` to hold every value of `saved`, digit for digit. Its maps may have more keys.
void expect_nothing_lost(const Value& saved, const Value& written) {
  if (saved.is_map()) {
    const auto members = written.members();
    for (const auto& [key, value] : saved.members()) {
      const auto kept = std::ranges::find(members, key, [](const auto& one) { return one.first; });
      ASSERT_TRUE(kept != members.end()) << value.place() << ": lost " << key;
      expect_nothing_lost(value, kept->second);
    }
  } else if (saved.is_list()) {
    auto kept = written.items().begin();
    for (const Value item : saved.items()) {
      ASSERT_TRUE(kept != written.items().end()) << item.place() << ": lost an item";
      expect_nothing_lost(item, *kept);
      ++kept;
    }
    EXPECT_TRUE(kept == written.items().end()) << saved.place() << ": gained an item";
  } else if (saved.is_null()) {
    EXPECT_TRUE(written.is_null()) << saved.place();
  } else {
    EXPECT_EQ(written.text(), saved.text()) << saved.place();
  }
}

/// Works on a copy of the saved files.
class SavedFiles : public ProgramRunner {
 protected:
  SavedFiles() { fs::copy(WDMPLAN_SAVED "/version1", path(""), fs::copy_options::recursive); }

  Plan open(const std::string& file) {
    PlanFile saved = read_plan(path(file), diagnostics);
    for (const Violation& violation : verify(saved, diagnostics))
      ADD_FAILURE() << file << ": " << violation.to_string();
    return std::move(saved.plan);
  }

  Document parse(const std::string& file) { return parse_json(read(file), Origin{file}); }

  void expect_rewritten_whole(const std::string& file) {
    write("rewritten.json", text_of(open(file)));
    expect_nothing_lost(parse(file).root(), parse("rewritten.json").root());
  }
};

TEST_F(SavedFiles, EveryReleasedModelIsRegisteredAndHasASavedPlan) {
  std::set<std::string> saved_models;
  for (const SavedPlan& saved : kSavedPlans)
    saved_models.emplace(parse(saved.file()).root().at("model").text());
  for (const char* model : {"step-cost", "line", "grooming", "ip-over-wdm", "waveband"}) {
    EXPECT_THAT(names_of(model_kinds()), testing::Contains(model));
    EXPECT_THAT(saved_models, testing::Contains(model));
  }
}

TEST_F(SavedFiles, EverySavedPlanIsTested) {
  for (const auto& entry : fs::directory_iterator(path(""))) {
    if (entry.path().extension() != ".json") continue;
    EXPECT_EQ(std::ranges::count(kSavedPlans, entry.path().stem().string(), &SavedPlan::name), 1)
        << entry.path();
  }
}

TEST_F(SavedFiles, APlanVerifiesAndHasItsCost) {
  for (const SavedPlan& saved : kSavedPlans) {
    SCOPED_TRACE(saved.name);
    const Plan plan = open(saved.file());
    EXPECT_EQ(plan.design.cost.to_string(), saved.cost);
    EXPECT_EQ(plan.design.unrouted.empty(), saved.is_complete);
    EXPECT_THAT(diagnostics.warnings, IsEmpty());
  }
}

TEST_F(SavedFiles, APlanIsWrittenAgainWithNothingLost) {
  for (const SavedPlan& saved : kSavedPlans) expect_rewritten_whole(saved.file());
}

TEST_F(SavedFiles, APlanCanBeReported) {
  for (const SavedPlan& saved : kSavedPlans) {
    for (const std::string format : {"html", "svg", "bill", "routes"}) {
      SCOPED_TRACE(saved.name + " as " + format);
      EXPECT_EQ(run("report " + saved.file() + " -o - --format " + format), 0) << read("err");
      EXPECT_FALSE(read("out").empty());
    }
  }
}

TEST_F(SavedFiles, APlanCanBeAStart) {
  for (const SavedPlan& saved : kSavedPlans) {
    SCOPED_TRACE(saved.name);
    ASSERT_EQ(run("plan " + saved.scenario() + " --iterations 1 --start " + saved.file()),
              saved.exit_status())
        << read("err");
    EXPECT_THAT(read("err"), testing::Not(HasSubstr(saved.file())));  // No route is dropped.
    EXPECT_LE(open("plan.json").design.cost, open(saved.file()).design.cost);
  }
}

TEST_F(SavedFiles, APlanCanBeUpgraded) {
  for (const SavedPlan& saved : kSavedPlans) {
    if (saved.model != "step-cost" && saved.model != "line") continue;
    SCOPED_TRACE(saved.name);
    ASSERT_EQ(run("plan " + saved.scenario() + " --set existing=" + saved.file()),
              saved.exit_status())
        << read("err");
    const Money spent = parse(saved.file()).root().at("total_cost").money();
    const Money added = open("plan.json").design.cost;
    EXPECT_EQ(parse("plan.json").root().at("total_cost").money(), spent + added);
    EXPECT_LT(added, spent);
  }
}

TEST_F(SavedFiles, AScenarioStillPlansTheSameProblem) {
  for (const SavedPlan& saved : kSavedPlans) {
    // A plan file is a scenario too.
    for (const std::string& input : {saved.scenario(), saved.file()}) {
      SCOPED_TRACE(input);
      ASSERT_EQ(run("plan " + input + " --iterations 100"), saved.exit_status()) << read("err");
      const Document before = parse(saved.file());
      const Document after = parse("plan.json");
      for (const char* key : {"model", "architecture", "protection", "circuits", "network",
                              "catalog", "demands", "existing"}) {
        if (const auto value = before.root().find(key))
          expect_nothing_lost(*value, after.root().at(key));
      }
    }
  }
}

TEST_F(SavedFiles, ASweepResumesWithoutRunningAPointAgain) {
  const std::string results = read("sweep/results/results.csv");
  const std::string summary = read("sweep/results/summary.csv");
  fs::remove(path("sweep/results/results.csv"));
  fs::remove(path("sweep/results/summary.csv"));
  ASSERT_EQ(run("sweep sweep/sweep.yaml -o sweep/results"), 0) << read("err");
  EXPECT_THAT(read("err"), testing::StartsWith("0 of 5 points to run"));
  // Each row keeps its cells, and gains the traffic at its end.
  std::string expected;
  std::istringstream rows(results);
  for (const char* traffic : {"demand_count,traffic,traffic_unit", "1,10,wavelengths",
                              "1,10,wavelengths", "1,10,circuits", "1,10,Gbit/s", "1,10,Gbit/s"}) {
    std::string row;
    std::getline(rows, row);
    expected.append(row).append(",").append(traffic).append("\n");
  }
  EXPECT_EQ(read("sweep/results/results.csv"), expected);
  EXPECT_EQ(read("sweep/results/summary.csv"), summary);
}

TEST_F(SavedFiles, ASweepCanBeReportedAndItsPlansOpen) {
  EXPECT_EQ(run("report sweep/results"), 0) << read("err");
  EXPECT_THAT(read("report.html"), HasSubstr("ip-over-wdm"));
  for (const auto& entry : fs::directory_iterator(path("sweep/results/points"))) {
    if (entry.path().extension() == ".json")
      expect_rewritten_whole("sweep/results/points/" + entry.path().filename().string());
  }
}

}  // namespace
}  // namespace wdmplan
