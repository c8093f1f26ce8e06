#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <thread>

#include "tests/engine/cli/program.hpp"

namespace wdmplan {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

const std::string kCbcAlone =
    "plan s.yaml --algorithm exact --solver cbc --set solve.warm_start=false";

class SolverCommands : public ProgramRunner {
 protected:
  SolverCommands() {
    std::filesystem::create_directory(path("scratch"));
    environment = "TMPDIR=scratch";
    write("s.yaml", kRing + "protection: link\nsolve: {iterations: 50}");
  }

  /// Stands a shell script in for CBC. It may write process ids to $PIDS.
  void fake_cbc(const std::string& script) {
    std::filesystem::permissions(write("fake", "#!/bin/sh\n" + script),
                                 std::filesystem::perms::owner_all);
    environment += " WDMPLAN_CBC=fake PIDS='" + path("pids") + "'";
  }

  void fake_stubborn_cbc() {
    fake_cbc(
        "trap '' INT TERM\necho 'Continuous objective value is 6000'\n"
        "sleep 600 &\necho $$ $! >\"$PIDS.new\"\nmv \"$PIDS.new\" \"$PIDS\"\nwait\n");
  }

  static void await(const std::function<bool()>& condition) {
    while (!condition()) std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  void await_solver() {
    await([this] { return std::filesystem::exists(path("pids")); });
  }

  [[nodiscard]] bool is_tidy() const { return std::filesystem::is_empty(path("scratch")); }

  /// Returns when the fake solver and its child are gone, or are zombies that init has yet to reap.
  void await_solver_end() const {
    std::ifstream pids(path("pids"));
    for (std::string pid; pids >> pid;) {
      await([&] {
        std::string status;
        return !std::getline(std::ifstream("/proc/" + pid + "/stat"), status) ||
               status.find(") Z") != status.npos;
      });
    }
  }
};

TEST_F(SolverCommands, CbcAloneSolvesAnExportToTheCostOfExact) {
  write("odd.yaml", R"(network:
  nodes: ["a b", "=1+e5", "End", "東京"]
  links:
    - {id: "x: <= 1", from: "a b", to: "=1+e5"}
    - {id: "\\", from: "=1+e5", to: End}
    - {id: "*", from: End, to: "東京"}
    - {id: RHS, from: "東京", to: "a b"}
)");
  // Six wavelengths cost 600, and three links with one module each 3,510.
  ASSERT_EQ(run("plan odd.yaml --algorithm exact --solver cbc --iterations 0"), 0) << read("err");
  EXPECT_THAT(read("out"), HasSubstr("optimal"));
  EXPECT_THAT(read("out"), HasSubstr("4,110"));
  EXPECT_TRUE(is_tidy());
  for (const std::string file : {"model.mps", "model.lp"}) {
    ASSERT_EQ(run("export odd.yaml -o " + file), 0) << read("err");
    const std::string command =
        "cd '" + path("") + "' && cbc " + file + " -solve -solution found >log";
    ASSERT_EQ(std::system(command.c_str()), 0);  // NOLINT(bugprone-command-processor)
    EXPECT_THAT(read("found"), StartsWith("Optimal - objective value 4110.0")) << file;
    std::filesystem::remove(path("found"));
  }
  EXPECT_EQ(run("export odd.yaml -o model.txt"), 2);
}

TEST_F(SolverCommands, AMissingSolverSaysHowToInstallIt) {
  environment = "PATH=/nonexistent WDMPLAN_HIGHS= WDMPLAN_CBC= WDMPLAN_CPLEX=";
  EXPECT_EQ(run("plan s.yaml --algorithm exact --solver cbc"), 2);
  EXPECT_THAT(read("err"), HasSubstr("apt install coinor-cbc"));
  EXPECT_EQ(run("compare s.yaml --algorithms greedy,highs"), 2);
  EXPECT_THAT(read("err"), HasSubstr("pip install highsbox"));
  EXPECT_EQ(run("plan s.yaml"), 0);
}

TEST_F(SolverCommands, ACrashLeavesThePlanOfTheSearch) {
  fake_cbc("echo 'last words'\nkill -SEGV $$\n");
  EXPECT_EQ(run("plan s.yaml --algorithm exact --solver cbc"), 0) << read("err");
  EXPECT_THAT(read("out"), HasSubstr("crashed (Segmentation fault) after saying \"last words\""));
  EXPECT_EQ(run("verify plan.json"), 0);
  EXPECT_EQ(run("plan s.yaml --algorithm exact --solver cbc --set solve.warm_start=false"), 1);
  EXPECT_TRUE(is_tidy());
}

TEST_F(SolverCommands, FalseClaimsAreNotBelieved) {
  fake_cbc("echo 'Lower bound: 999999'\necho 'Optimal - objective value 1' >solution.txt\n");
  EXPECT_EQ(run("plan s.yaml --algorithm exact --solver cbc"), 0) << read("err");
  EXPECT_THAT(read("out"), HasSubstr("its bound is not used"));
  EXPECT_THAT(read("plan.json"), Not(HasSubstr("1000")));
}

TEST_F(SolverCommands, InfeasibilityIsNotBelievedAfterTheTimeLimit) {
  fake_cbc("trap \"echo 'Integer infeasible' >solution.txt; exit\" INT\nsleep 600 &\nwait\n");
  EXPECT_EQ(run(kCbcAlone + " --time-limit 1"), 1) << read("err");
  EXPECT_THAT(read("plan.json"), HasSubstr("CBC found no plan, and proved no bound"));

  // This one ends by itself, as CBC does when its preprocessing runs out of time.
  fake_cbc(
      "while [ \"$1\" != -seconds ]; do shift; done\ntrap '' INT\nsleep \"$2\"\n"
      "echo 'Integer infeasible' >solution.txt\n");
  EXPECT_EQ(run(kCbcAlone + " --time-limit 1"), 1) << read("err");
  EXPECT_THAT(read("plan.json"), HasSubstr("CBC found no plan, and proved no bound"));
}

TEST_F(SolverCommands, ACompletePlanRefutesInfeasibility) {
  fake_cbc("echo 'Integer infeasible' >solution.txt\n");
  EXPECT_EQ(run(kCbcAlone), 0) << read("err");
  EXPECT_THAT(read("plan.json"), HasSubstr("CBC found no plan; this one is the search's"));
}

TEST_F(SolverCommands, AnIncompletePlanHasNoBound) {
  const auto expect_no_bound = [this](const std::string& command) {
    EXPECT_EQ(run(command), 1) << read("err");
    EXPECT_THAT(read("plan.json"), HasSubstr(R"("lower_bound": null)")) << command;
    EXPECT_THAT(read("out"), Not(HasSubstr("lower bound"))) << command;
  };
  const std::string too_full = " --set catalog.wavelengths=2 --set catalog.max_fibers=1";
  for (const std::string ending : {"", "kill -SEGV $$", "echo Infeasible >solution.txt"}) {
    SCOPED_TRACE(ending);
    fake_cbc("echo 'Lower bound: 6000'\n" + ending);
    expect_no_bound(kCbcAlone + too_full);
    expect_no_bound("plan s.yaml --algorithm exact --solver cbc" + too_full);
  }
  fake_cbc("echo 'Lower bound: 6000'");
  expect_no_bound(kCbcAlone);
  EXPECT_THAT(read("plan.json"), HasSubstr("proved a bound of 6,024"));
  EXPECT_EQ(run("compare s.yaml --algorithms cbc --csv"), 1);
  EXPECT_THAT(read("out"), HasSubstr("cbc,incomplete,,,"));
}

TEST_F(SolverCommands, TheNoteGivesTheSolversOwnCost) {
  write("s.yaml",
        "network: {nodes: [A, B], links: [{id: L, from: A, to: B}, {id: M, from: A, to: B}]}");
  // One wavelength costs 100, the fiber 960 and a module 210. The solver buys a second fiber.
  fake_cbc(R"(printf '%s\n' Stopped 'x0_0f 1' 'n0 1' 'f0 1' 'm0 1' 'f1 1' >solution.txt)");
  ASSERT_EQ(run(kCbcAlone + " --set solve.formulation=paper"), 0) << read("err");
  EXPECT_THAT(read("plan.json"), HasSubstr("a plan of cost 2,230 (1,270 as the model prices it)"));
}

TEST_F(SolverCommands, ASolverMayBeAScriptWithNoInterpreterLine) {
  const std::string command = "plan s.yaml --algorithm exact --solver highs";
  environment += " WDMPLAN_HIGHS=fake";
  write("fake", "echo 'Dual bound 6000'\n");
  EXPECT_EQ(run(command), 0) << read("err");
  EXPECT_THAT(read("plan.json"), HasSubstr("fake: Permission denied"));
  std::filesystem::permissions(path("fake"), std::filesystem::perms::owner_all);
  EXPECT_EQ(run(command), 0) << read("err");
  EXPECT_THAT(read("plan.json"), HasSubstr("proved a bound of 6,024"));
}

TEST_F(SolverCommands, ASolverThatOverrunsIsKilledWithItsChildren) {
  fake_stubborn_cbc();
  EXPECT_EQ(run("plan s.yaml --algorithm exact --solver cbc --time-limit 1"), 0) << read("err");
  await_solver_end();
  EXPECT_TRUE(is_tidy());
}

TEST_F(SolverCommands, AnInterruptKeepsThePlanAndTheBoundSoFar) {
  fake_stubborn_cbc();
  const pid_t child = start("plan s.yaml --algorithm exact --solver cbc");
  await_solver();
  kill(child, SIGINT);
  EXPECT_EQ(finish(child), 0) << read("err");
  EXPECT_THAT(read("out"), HasSubstr("proved a bound of 6,024"));  // 1,704 and a multiple of 30.
  await_solver_end();
  EXPECT_TRUE(is_tidy());
}

TEST_F(SolverCommands, NothingIsLeftBehindEvenAfterKill9) {
  fake_stubborn_cbc();
  const pid_t child = start("plan s.yaml --algorithm exact --solver cbc");
  await_solver();
  EXPECT_FALSE(is_tidy());
  kill(child, SIGKILL);
  EXPECT_EQ(finish(child), -SIGKILL);
  await_solver_end();
  await([this] { return is_tidy(); });
}

TEST_F(SolverCommands, CompareGivesEachGapToTheBestBound) {
  // Min-Hop lights all four links of the ring, 1,170 more than the optimum.
  ASSERT_EQ(run("compare s.yaml --protection none --algorithms min-hop,cbc -o rows.csv"), 0)
      << read("err");
  EXPECT_THAT(
      read("rows.csv"),
      StartsWith("algorithm,status,cost,lower_bound,gap_percent,seconds,message,architecture\n"
                 "min-hop,feasible,5280,,22.1591,"));
  EXPECT_THAT(read("rows.csv"), HasSubstr("\ncbc,optimal,4110,4110,0.0000,"));
  ASSERT_EQ(run("compare s.yaml --protection none --algorithms min-hop,exact:cbc"), 0);
  EXPECT_THAT(read("out"), HasSubstr("22.16%"));
  ASSERT_EQ(run("compare s.yaml --model waveband --architectures all --iterations 100"), 0);
  EXPECT_THAT(read("out"), ::testing::ContainsRegex("\nsubpath +search +(optimal|feasible)"));
  EXPECT_EQ(run("compare s.yaml --model line --architectures opaque,clear"), 2);
  EXPECT_EQ(run("compare s.yaml --architectures all"), 2);
  EXPECT_EQ(run("compare s.yaml --algorithms serch"), 2);
  EXPECT_THAT(read("err"), HasSubstr("did you mean 'search'"));
}

}  // namespace
}  // namespace wdmplan
