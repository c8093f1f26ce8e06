#include <csignal>
#include <filesystem>
#include <thread>

#include "engine/support/csv_writer.hpp"
#include "engine/sweep/fingerprint.hpp"
#include "engine/sweep/grid_reader.hpp"
#include "tests/engine/cli/program.hpp"
#include "tests/engine/plans.hpp"

namespace wdmplan {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

class Sweep : public ProgramRunner {
 protected:
  Sweep() { write("ring.yaml", kRing + "solve: {iterations: 200}\n"); }

  int sweep(const std::string& text, const std::string& flags = "") {
    write("sweep.yaml", "scenario: ring.yaml\n" + text);
    return run("sweep sweep.yaml -o d " + flags);
  }

  /// The cells of a column. It must stand before any cell that holds a comma.
  std::vector<std::string> column(const std::string& name,
                                  const std::string& file = "d/results.csv") {
    std::istringstream text(read(file));
    std::vector<std::string> cells;
    std::optional<std::size_t> index;
    for (std::string line; std::getline(text, line);) {
      std::vector<std::string> row;
      std::istringstream parts(line + ',');
      for (std::string cell; std::getline(parts, cell, ',');) row.push_back(cell);
      if (index) cells.push_back(row.at(*index));
      if (!index) index = std::ranges::find(row, name) - row.begin();
    }
    return cells;
  }

  std::map<fs::path, fs::file_time_type> finished() {
    std::map<fs::path, fs::file_time_type> times;
    std::error_code error;
    for (const auto& entry : fs::directory_iterator(path("d/points"), error)) {
      if (entry.path().extension() != ".done") continue;
      times[entry.path()] = entry.last_write_time();
      const fs::path plan = fs::path(entry.path()).replace_extension(".json");
      times[plan] = fs::last_write_time(plan, error);
    }
    return times;
  }

  void stop_midway_and_rerun(int signal) {
    // The point with a billion iterations cannot end, so the sweep stops at the same place each
    // time.
    const std::string text =
        "scenario: " + kCost239 +
        "\nset: {protection: link}\ngrid: {solve.iterations: [1, 2, 3, 1e9, 4]}";
    write("sweep.yaml", text);
    const pid_t child = start("sweep sweep.yaml -o d --threads 1");
    while (finished().size() < 6 && waitpid(child, nullptr, WNOHANG) == 0)
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
    EXPECT_EQ(run("sweep sweep.yaml -o d"), 2);
    EXPECT_THAT(read("err"), HasSubstr("another sweep is at work"));
    kill(child, signal);
    EXPECT_EQ(finish(child), signal == SIGKILL ? -SIGKILL : 1);
    const auto before = finished();
    ASSERT_EQ(before.size(), 6);

    write("sweep.yaml", replaced(text, "1e9", "5"));
    EXPECT_EQ(run("sweep sweep.yaml -o d"), 0);
    EXPECT_THAT(read("err"), HasSubstr("2 of 5 points to run"));
    EXPECT_THAT(column("status"), testing::AllOf(testing::SizeIs(5), testing::Each("feasible")));
    EXPECT_THAT(finished(), testing::IsSupersetOf(before));
  }
};

TEST_F(Sweep, EachRowEqualsPlanWithTheSameSettings) {
  ASSERT_EQ(sweep("grid:\n  model: [step-cost, waveband]\n  protection: [none, link]\n  "
                  "solve.algorithm: [greedy, search]\nseeds: 2"),
            0);
  ASSERT_EQ(column("cost").size(), 16);
  for (std::size_t i = 0; i < 16; ++i) {
    std::vector<std::string> settings;
    for (const std::string key : {"model", "protection", "solve.algorithm", "solve.seed"})
      settings.push_back(key + '=' + column(key)[i]);
    const Plan plan = make_plan(load(read("ring.yaml"), settings));
    EXPECT_EQ(column("cost")[i], plan.design.cost.to_string());
    EXPECT_EQ(column("lower_bound")[i],
              plan.design.lower_bound ? plan.design.lower_bound->to_string() : "");
    EXPECT_EQ(read_plan(path("d/" + column("plan")[i]), diagnostics).plan.design.routes,
              plan.design.routes);
    EXPECT_EQ(column("ports")[i].empty(), i < 8);
  }
}

TEST_F(Sweep, RowsAndThePageGiveTheTrafficThatWasPlanned) {
  ASSERT_EQ(sweep("grid: {demands.scale: [1, 1.05]}"), 0);
  EXPECT_THAT(column("traffic"), ElementsAre("6", "12"));
  EXPECT_THAT(read("d/" + column("plan")[1]), HasSubstr("from 6 to 12"));
  ASSERT_EQ(run("report d"), 0);
  EXPECT_THAT(read("report.html"), HasSubstr("Traffic in wavelengths against demands.scale"));
}

TEST_F(Sweep, TheSummaryHasTheBestAndMeanOverSeeds) {
  write("sweep.yaml", "scenario: " + kCost239 +
                          "\nset: {solve.iterations: 30, protection: link}\ngrid: {solve.seed: [1, "
                          "2, 3, 4], catalog.fiber: [0, 9]}");
  ASSERT_EQ(run("sweep sweep.yaml -o d"), 0);
  std::vector<double> costs;
  for (const std::string& cost : column("cost")) costs.push_back(std::stod(cost));
  EXPECT_THAT(column("runs", "d/summary.csv"), ElementsAre("4", "4"));
  EXPECT_EQ(std::stod(column("best", "d/summary.csv")[1]),
            std::ranges::min(std::span(costs).subspan(4)));
  EXPECT_EQ(std::stod(column("mean", "d/summary.csv")[0]),
            (costs[0] + costs[1] + costs[2] + costs[3]) / 4);
}

TEST_F(Sweep, RangesAndADryRunListThePoints) {
  EXPECT_EQ(sweep("grid:\n  catalog.fiber: {from: 0.1, to: 0.3, step: 0.1}\n  solve.time_limit: "
                  "{from: 10, to: 40, factor: 4}",
                  "--dry-run --threads 1"),
            0);
  EXPECT_THAT(read("out"),
              HasSubstr("6  ring.yaml catalog.fiber=0.3 solve.time_limit=40  (up to 40 s)\n"
                        "6 points to run, 1 at a time, with 1 thread each: at most 2 min 30 s"));
  EXPECT_FALSE(fs::exists(path("d")));
}

TEST_F(Sweep, AMisspeltKeyIsRefusedAndABadValueIsARow) {
  EXPECT_EQ(sweep("grid:\n  protection: [nope, link]\n  catalog.wavelenghts: [40]"), 2);
  EXPECT_THAT(
      read("err"),
      HasSubstr(
          "sweep.yaml:4: unknown key 'wavelenghts' in `catalog`; did you mean 'wavelengths'?"));
  EXPECT_FALSE(fs::exists(path("d")));
  EXPECT_EQ(sweep("grid: {catalog.wavelengths: [=1+1, 40]}"), 1);
  EXPECT_THAT(column("status"), ElementsAre("error", "feasible"));
  EXPECT_THAT(column("catalog.wavelengths"), ElementsAre("'=1+1", "40"));
  EXPECT_THAT(read("d/results.csv"), HasSubstr("`wavelengths` must be a whole number"));
}

TEST_F(Sweep, NoRowCanHaveAFalseLabel) {
  const std::string grid = "grid: {catalog: [{wavelengths: 10}, {wavelengths: 40}]}\n";
  EXPECT_EQ(sweep(grid + "set: {catalog.wavelengths: 80}"), 2);
  EXPECT_THAT(read("err"), HasSubstr("`catalog.wavelengths` is set here, and again"));
  EXPECT_EQ(sweep(replaced(grid, "wavelengths: 40", "wavelenghts: 40")), 2);
  EXPECT_EQ(sweep(grid, "--set catalog.fiber=1"), 0);
  // Half of the plans change, so the old table must go.
  EXPECT_EQ(sweep(grid, "--set catalog.fiber=2 --shard 1/2"), 0);
  EXPECT_FALSE(fs::exists(path("d/results.csv")));
}

TEST_F(Sweep, AReportReplacesNoResultsAndNoPlan) {
  ASSERT_EQ(sweep("seeds: 2"), 0);
  EXPECT_EQ(run("report d -o d/../d/results.csv --format html"), 2);
  EXPECT_EQ(run("plan ring.yaml -o x.html --report ./x.html"), 2);
}

TEST_F(Sweep, ARerunAfterAKillKeepsWhatWasFinished) {
  stop_midway_and_rerun(SIGKILL);
}

TEST_F(Sweep, AnInterruptSavesNoHalfFinishedPoint) {
  stop_midway_and_rerun(SIGINT);
}

TEST_F(Sweep, AFullDiskStopsItAndLosesNothing) {
  const std::string grid = "grid: {model: [step-cost, line]}\nset: {solve.algorithm: greedy}";
  // Files may have 3,072 bytes, which only the first plan fits in.
  environment = "trap '' XFSZ; ulimit -f 6;";
  EXPECT_EQ(sweep(grid, "--threads 1"), 2);
  EXPECT_THAT(read("err"), HasSubstr("cannot write"));
  environment = "";
  EXPECT_EQ(sweep(grid), 0);
  EXPECT_THAT(read("err"), StartsWith("1 of 2 points to run"));
}

TEST_F(Sweep, OnlyPointsWhoseInputsOrFilesChangedRunAgain) {
  const std::string grid = "grid: {demands: [a.csv, b.csv]}";
  write("a.csv", "from,to\nA,B\n");
  write("b.csv", "from,to\nA,C\n");
  ASSERT_EQ(sweep(grid), 0);
  write("ring.yaml", read("ring.yaml") + "# A comment changes nothing.\n");
  write("b.csv", "from,to\nA,B\n");
  sweep(grid);
  EXPECT_THAT(read("err"), StartsWith("1 of 2 points to run"));
  EXPECT_EQ(column("cost")[0], column("cost")[1]);
  write("d/" + column("plan")[0], "{");
  sweep(grid);
  EXPECT_THAT(read("err"), StartsWith("1 of 2 points to run"));
  sweep(grid, "--iterations 7");
  EXPECT_THAT(read("err"), StartsWith("2 of 2 points to run"));
}

TEST_F(Sweep, TheLastShardWritesTheResults) {
  const std::string grid = "grid: {catalog.transponder: {from: 1, to: 5}}";
  EXPECT_EQ(sweep(grid, "--shard 2/2"), 0);
  EXPECT_EQ(finished().size(), 2 * 2);
  EXPECT_FALSE(fs::exists(path("d/results.csv")));
  EXPECT_EQ(sweep(grid, "--shard 1/2"), 0);
  EXPECT_EQ(column("plan").size(), 5);
  EXPECT_EQ(sweep(grid, "--shard 0/2"), 2);
}

TEST_F(Sweep, TheFingerprintIsFnv1a) {
  EXPECT_EQ(sweep::fingerprint("a"), "af63dc4c8601ec8c");  // FNV's published value.
}

TEST_F(Sweep, EveryPointOfTheExamplesCanBeRead) {
  for (const auto& file : fs::directory_iterator(WDMPLAN_CONFIGS "/sweeps")) {
    const sweep::Grid grid = sweep::read_grid(file.path(), {}, diagnostics);
    for (std::size_t i = 0; i < grid.size(); ++i)
      EXPECT_FALSE(grid.load(grid.point(i), diagnostics).instance.demands.empty());
  }
}

TEST(Csv, NoCellBecomesAFormula) {
  EXPECT_EQ(csv_line({"-3", "-3+x", " @a", "a,\"b\"", "", "a;=1"}),
            "-3,'-3+x,' @a,\"a,\"\"b\"\"\",,\"a;=1\"\n");
}

}  // namespace
}  // namespace wdmplan
