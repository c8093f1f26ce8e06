#include <fcntl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <thread>

#include "tests/engine/cli/program.hpp"

namespace wdmplan {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class Program : public ProgramRunner {
 protected:
  /// Returns once the child handles SIGTERM, which the shell before it does not, or has ended.
  static void await_signal_handlers(pid_t child) {
    while (true) {
      std::ifstream status("/proc/" + std::to_string(child) + "/status");
      bool is_program = false;
      for (std::string line; std::getline(status, line);) {
        if (line.starts_with("State:\tZ")) return;
        if (line == "Name:\twdmplan") is_program = true;
        if (!is_program || !line.starts_with("SigCgt:")) continue;
        if ((std::stoull(line.substr(7), nullptr, 16) >> (SIGTERM - 1) & 1) != 0) return;
      }
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
  }

  /// A 9 x 9 grid with all pairs, on which k-GLA would take hours. It is small enough that the
  /// first plan is finished whatever the clock says.
  void write_long_run() {
    std::string nodes;
    std::string links;
    const auto join = [&links](int from, int to) {
      const std::string a = std::to_string(from);
      const std::string b = std::to_string(to);
      links += "{id: " + a + '-' + b + ", from: " + a + ", to: " + b + "}, ";
    };
    for (int node = 0; node < 81; ++node) {
      nodes += std::to_string(node) + ", ";
      if (node % 9 < 8) join(node, node + 1);
      if (node < 72) join(node, node + 9);
    }
    write("grid.yaml", "network: {nodes: [" + nodes + "], links: [" + links +
                           "]}\nsolve: {algorithm: k-gla, k: 3, time_limit: 3600}");
  }

  /// Runs `verify` on a changed copy of plan.json, and returns what it prints.
  std::string violations_after(const std::string& from, const std::string& to) {
    write("changed.json", replaced(read("plan.json"), from, to));
    EXPECT_EQ(run("verify changed.json"), 1) << read("err");
    return read("out");
  }
};

TEST_F(Program, PlansAndVerifiesCost239) {
  ASSERT_EQ(run("plan '" + kCost239 + "' --algorithm min-hop --threads 1"), 0) << read("err");
  EXPECT_THAT(read("out"), HasSubstr("35,920"));
  EXPECT_EQ(read("err"), "");
  EXPECT_EQ(run("verify plan.json"), 0);
  EXPECT_EQ(read("out"), "plan.json is valid: feasible, 55 routes, cost 35,920\n");
}

TEST_F(Program, GeneratesPlansAndContinues) {
  ASSERT_EQ(run("generate --nodes 12 --demands 30 --traffic gravity --protection node -o g.yaml"),
            0);
  // The first line is the command that makes the same file again.
  const std::string scenario = read("g.yaml");
  const std::size_t command = scenario.find("generate");
  ASSERT_EQ(run(scenario.substr(command, scenario.find('\n') - command)), 0) << read("err");
  EXPECT_EQ(read("out"), scenario);

  const auto cost_line = [this] {
    const std::string summary = read("out");
    return summary.substr(summary.find("Cost"), summary.find(" (lower") - summary.find("Cost"));
  };
  ASSERT_EQ(run("plan g.yaml --iterations 300"), 0) << read("err");
  EXPECT_THAT(read("out"), HasSubstr("30 demands, 120 wavelengths"));
  const std::string first = cost_line();
  ASSERT_EQ(run("plan g.yaml --iterations 0 --start plan.json -o next.json"), 0) << read("err");
  EXPECT_EQ(cost_line(), first);

  EXPECT_EQ(run("generate --nodes 4 --demands 7"), 2);
  EXPECT_THAT(read("err"), HasSubstr("--demands"));
}

TEST_F(Program, KeepsStandardOutputForThePlan) {
  write("s.yaml", kRing);
  ASSERT_EQ(run("plan s.yaml -o - --algorithm greedy"), 0);
  EXPECT_THAT(read("err"), HasSubstr("Links lit"));
  write("piped.json", read("out"));
  EXPECT_EQ(run("verify piped.json"), 0);
}

TEST_F(Program, VerifyNamesEachViolation) {
  write("s.yaml", kRing + "catalog: {max_fibers: 1}\ndemands: [{from: A, to: B, amount: 2}]");
  ASSERT_EQ(run("plan s.yaml --protection link --algorithm min-hop"), 0);
  EXPECT_THAT(violations_after(R"("cost": )", R"("cost": 1)"), StartsWith("wrong cost"));
  EXPECT_THAT(violations_after(R"("CD", "BC"])", R"("BC"])"), StartsWith("broken path"));
  EXPECT_THAT(violations_after(R"(["DA", "CD", "BC"])", R"(["AB"])"), StartsWith("shared link"));
  EXPECT_THAT(violations_after(R"("amount": 2})", R"("amount": 3})"), StartsWith("missing demand"));
  EXPECT_THAT(violations_after(R"("wavelengths": 40)", R"("wavelengths": 1)"),
              StartsWith("overfull fiber"));
}

TEST_F(Program, AnIncompletePlanIsWrittenWithItsReasons) {
  write("s.yaml", replaced(kRing, "D]", "D, E]") + "    - {id: spur, from: D, to: E}\n");
  EXPECT_EQ(run("plan s.yaml --protection link --algorithm greedy"), 1);
  EXPECT_THAT(read("out"), testing::ContainsRegex("A - E, 1 of 1: [^\n]*spur"));
  EXPECT_THAT(read("plan.json"), HasSubstr(R"("status": "incomplete")"));
  EXPECT_EQ(run("verify plan.json"), 0);
}

TEST_F(Program, InspectShowsWeakPointsAndAssumptions) {
  write("s.yaml", replaced(kRing, "D]", "D, E, F]") + "    - {id: spur, from: D, to: E}\n");
  ASSERT_EQ(run("inspect s.yaml"), 0);
  for (const char* row :
       {"Pieces     2", "Bridges    1: spur", "Cut nodes  1: D", "oxc_base 480"}) {
    EXPECT_THAT(read("out"), HasSubstr(row));
  }
  ASSERT_EQ(run("inspect --json s.yaml --set catalog.wavelengths=80 --set catalog.fiber=0.5"), 0);
  for (const char* part : {R"("bridges": ["spur"])", R"("wavelengths": 80)", R"("fiber": 0.5)"}) {
    EXPECT_THAT(read("out"), HasSubstr(part));
  }
}

TEST_F(Program, PathsInFlagsAreRelativeToTheWorkingFolder) {
  write("sub/s.yaml", kRing);
  write("m.yaml", "[{from: A, to: C, amount: 14}]");
  ASSERT_EQ(run("inspect sub/s.yaml --set demands.unit=2 --demands m.yaml"), 0) << read("err");
  EXPECT_THAT(read("out"), HasSubstr("1 demand, 7 wavelengths"));
}

TEST_F(Program, BadUsageExitsWithTwoAndARemedy) {
  write("s.yaml", kRing);
  const std::vector<std::pair<const char*, const char*>> cases{
      {"", "Examples:"},
      {"paln s.yaml", "did you mean 'plan'?"},
      {"plan", "INPUT is missing"},
      {"plan s.yaml other.yaml", "one argument too many"},
      {"plan --algoritm gla s.yaml", "did you mean '--algorithm'?"},
      {"plan s.yaml --algorithm gready", "--algorithm: `algorithm` cannot be 'gready'; did you"},
      {"plan s.yaml --time-limit -1", "--time-limit: `time_limit` must be a number above 0"},
      {"plan s.yaml --threads 0", "--threads: `threads` must be"},
      {"plan s.yaml --seed", "--seed"},
      {"plan s.yaml --demands allpairs", "did you mean 'all-pairs'?"},
      {"plan t.yaml", "t.yaml: cannot read"},
      {"plan s.yaml -o missing/plan.json", "cannot write"},
      {"plan s.yaml -o ./s.yaml", "overwrite its own input"},
      {"verify s.yaml", "not a plan"},
  };
  for (const auto& [arguments, message] : cases) {
    EXPECT_EQ(run(arguments), 2) << arguments;
    EXPECT_THAT(read("err"), HasSubstr(message));
  }
  EXPECT_FALSE(std::filesystem::exists(path("plan.json")));
}

TEST_F(Program, HelpHasAnExampleForEachCommand) {
  for (const std::string command : {"plan", "verify", "inspect"}) {
    EXPECT_EQ(run(command + " --help"), 0);
    EXPECT_THAT(read("out"), HasSubstr("Example:\n  wdmplan " + command));
  }
}

TEST_F(Program, CtrlCOrSigtermWritesTheBestPlanSoFar) {
  write_long_run();
  for (const int signal : {SIGINT, SIGTERM}) {
    std::filesystem::remove(path("plan.json"));
    const pid_t child = start("plan grid.yaml");
    await_signal_handlers(child);
    kill(child, signal);
    EXPECT_EQ(finish(child), 0) << read("err");
    EXPECT_EQ(run("verify plan.json"), 0);
  }
}

TEST_F(Program, ASecondCtrlCKills) {
  write("s.yaml", kRing);
  // Nobody reads the pipe, so the program cannot finish by itself.
  ASSERT_EQ(mkfifo(path("pipe").c_str(), 0600), 0);
  const pid_t child = start("plan s.yaml -o pipe");
  await_signal_handlers(child);
  int status = 0;
  while (waitpid(child, &status, WNOHANG) == 0) {
    kill(child, SIGINT);
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
  EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGINT);
}

TEST_F(Program, ShowsProgressOnATerminal) {
  write_long_run();
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
  ASSERT_TRUE(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
  setenv("TERM", "xterm", 1);
  const pid_t child = start(std::string("plan grid.yaml 2>") + ptsname(terminal));
  std::array<char, 256> shown{};
  EXPECT_GT(::read(terminal, shown.data(), shown.size() - 1), 0);
  EXPECT_THAT(shown.data(), testing::ContainsRegex("[0-9]\\.[0-9] s  [a-z]"));
  kill(child, SIGINT);
  EXPECT_EQ(finish(child), 0);
  close(terminal);
}

}  // namespace
}  // namespace wdmplan
