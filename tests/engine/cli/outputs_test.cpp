#include <filesystem>

#include "tests/engine/cli/program.hpp"

namespace wdmplan {
namespace {

using testing::HasSubstr;

class OutputFiles : public ProgramRunner {
 protected:
  OutputFiles() {
    write("links.csv", "from,to,km\nA,B,100\nB,C,200\n");
    write("nodes.csv", "id,lon,lat\nA,1,1\nB,2,2\nC,3,3\n");
    write("demands.csv", "from,to,amount\nA,C,3\n");
    write("base.yaml", "network: {links: links.csv, nodes: nodes.csv}\ndemands: demands.csv");
    write("s.yaml", "network: base.yaml\nsolve: {iterations: 10}");
  }

  void expect_refused(const std::string& arguments, const std::string& file,
                      const std::string& message) {
    const std::string before = read(file);
    EXPECT_EQ(run(arguments), 2) << arguments;
    EXPECT_THAT(read("err"), HasSubstr(message)) << arguments;
    EXPECT_EQ(read(file), before) << arguments;
  }
  void expect_input_kept(const std::string& arguments, const std::string& file) {
    expect_refused(arguments, file, "would overwrite its own input");
  }
};

TEST_F(OutputFiles, NoCommandReplacesAFileThatItRead) {
  std::filesystem::create_symlink("demands.csv", path("soft.csv"));
  std::filesystem::create_hard_link(path("demands.csv"), path("hard.csv"));
  for (const std::string command :
       {"plan s.yaml -o ", "convert s.yaml -o ", "export s.yaml -o ", "compare s.yaml -o "}) {
    for (const char* file :
         {"s.yaml", "base.yaml", "links.csv", "nodes.csv", "soft.csv", "hard.csv"})
      expect_input_kept(command + file, file);
  }
  expect_input_kept("plan s.yaml --report demands.csv", "demands.csv");
  ASSERT_EQ(run("plan s.yaml"), 0) << read("err");
  for (const char* command :
       {"plan s.yaml --start plan.json", "plan s.yaml --set existing=plan.json",
        "report plan.json -o plan.json --format bill"})
    expect_input_kept(command, "plan.json");
}

TEST_F(OutputFiles, ASweepResumesButKeepsItsInputs) {
  write("sweep.yaml", "scenario: s.yaml\ngrid: {demands: [demands.csv, d/summary.csv]}");
  write("d/summary.csv", read("demands.csv"));
  expect_input_kept("sweep sweep.yaml -o d", "d/summary.csv");
  for (int i = 0; i < 2; ++i) EXPECT_EQ(run("sweep sweep.yaml -o e"), 0) << read("err");
  expect_input_kept("report e -o e/results.csv --format html", "e/results.csv");
}

TEST_F(OutputFiles, TwoOutputsCannotBeOneFile) {
  std::filesystem::create_symlink("new.html", path("link.html"));
  for (const std::string flags : {"-o new.html --report ./new.html",
                                  "--report new.html --report link.html", "-o - --report -"})
    expect_refused("plan s.yaml " + flags, "new.html", "two outputs");
}

TEST_F(OutputFiles, AnEndingMustNotPromiseAnotherFormat) {
  for (const std::string command :
       {"convert s.yaml", "plan s.yaml", "compare s.yaml", "generate", "docs man"}) {
    for (const char* file : {"x.xlsx", "x.GML"})
      expect_refused((command + " -o ").append(file), file, "promises another format");
  }
  expect_refused("convert s.yaml -o x.csv", "x.csv", ".yaml or .json");
  EXPECT_EQ(run("plan s.yaml -o plan.v2"), 0);
}

TEST_F(OutputFiles, ConvertWritesJsonThatReadsBack) {
  ASSERT_EQ(run("convert s.yaml --set catalog.fiber=0.25 --set solve.warm_start=false -o c.json"),
            0);
  EXPECT_THAT(read("c.json"),
              testing::AllOf(testing::StartsWith("{"), HasSubstr(R"("fiber": 0.25)")));
  ASSERT_EQ(run("convert s.yaml --set catalog.fiber=0.25 --set solve.warm_start=false"), 0);
  const std::string yaml = read("out");
  ASSERT_EQ(run("convert c.json"), 0) << read("err");
  EXPECT_EQ(read("out"), yaml);
}

TEST_F(OutputFiles, APlanAndItsPageKeepEachWarningOnce) {
  const auto count_in = [this](const std::string& file) {
    const std::string text = read(file);
    int count = 0;
    for (std::size_t at = 0; (at = text.find("huts are assumed", at)) != text.npos; ++at) ++count;
    return count;
  };
  ASSERT_EQ(run("plan s.yaml --model line -o 0.json --report 0.html"), 0);
  for (const char* file : {"err", "0.json", "0.html"}) EXPECT_EQ(count_in(file), 1) << file;
  ASSERT_EQ(run("plan 0.json --iterations 10 -o 1.json"), 0);
  ASSERT_EQ(run("plan 1.json --iterations 10 --set catalog.terminal=1 -o 2.json"), 0);
  EXPECT_THAT(read("err"), HasSubstr("warning: from an earlier plan: the network gives no huts"));
  ASSERT_EQ(run("report 2.json -o 2.html"), 0);
  for (const char* file : {"1.json", "2.json", "2.html"}) EXPECT_EQ(count_in(file), 1) << file;

  // The user asked for evenly spaced huts in both of these.
  ASSERT_EQ(run("inspect s.yaml --model line --set catalog.hut_spacing=80"), 0);
  EXPECT_EQ(read("err"), "");
  write("inline.yaml", replaced(kRing, "km: 40", "km: 400"));
  ASSERT_EQ(run("inspect inline.yaml --model line"), 0);
  EXPECT_EQ(read("err"), "");
}

}  // namespace
}  // namespace wdmplan
