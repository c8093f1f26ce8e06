#include <csignal>
#include <filesystem>
#include <thread>

#include "tests/engine/cli/program.hpp"

namespace wdmplan {
namespace {

/// Stands shell scripts in for Slurm's commands. Each notes its call in the file "calls".
class MockSlurm : public ProgramRunner {
 protected:
  static constexpr const char* kSweep = "sweep sweep.yaml -o folder --executor slurm";
  /// Job 77 is on the cluster west, until that has been asked twice.
  static constexpr const char* kQueueOfWest = R"(case $1 in
--clusters=west) [ "`grep -c 'squeue --clusters' "$MOCK/calls"`" -gt 2 ] || echo wdmplan-sweep ;;
*) echo 'slurm_load_jobs error: Invalid job id specified'; exit 1 ;;
esac)";

  MockSlurm() {
    std::filesystem::create_directories(path("folder/slurm"));
    environment = "MOCK=\"$PWD\" PATH=\"$PWD:$PATH\"";
    write("s.yaml", kRing);
    write("sweep.yaml", "scenario: s.yaml\nseeds: 2\nslurm: {options: [--clusters=west]}");
    mock("scontrol", "");
    mock("scancel", "");
    mock("sbatch", "echo '77;west'; echo 'sbatch: warning: a late one' >&2");
    mock("squeue", kQueueOfWest);
  }

  void mock(const std::string& name, const std::string& script) {
    std::filesystem::permissions(
        write(name, "#!/bin/sh\necho \"" + name + " $1\" >>\"$MOCK/calls\"\n" + script),
        std::filesystem::perms::owner_all);
  }

  /// Starts the sweep, and interrupts it once it has made these calls.
  void interrupt_after(const std::string& calls) {
    write("calls", "");
    const pid_t child = start(kSweep);
    for (int turn = 0; turn < 2000 && !read("calls").starts_with(calls); ++turn)
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
    kill(child, SIGINT);
    finish(child);
    EXPECT_THAT(read("calls"), testing::StartsWith(calls));
  }
};

TEST_F(MockSlurm, AJobIsFollowedOnTheClusterThatTookIt) {
  EXPECT_EQ(run(kSweep), 1) << read("err");
  EXPECT_EQ(read("calls"),
            "scontrol --clusters=west\nsbatch --clusters=west\n"
            "squeue --clusters=west\nsqueue --clusters=west\nsqueue --clusters=west\n");
  EXPECT_EQ(read("folder/slurm/job"), "77;west");
}

TEST_F(MockSlurm, ASavedJobIsPickedUpAndCancelledOnItsCluster) {
  mock("squeue", "[ \"$1\" != --clusters=west ] || echo wdmplan-sweep");
  for (const std::string saved : {"77;west", "77", "77\n"}) {
    SCOPED_TRACE(saved);
    write("folder/slurm/job", saved);
    interrupt_after(saved == "77;west" ? "squeue --clusters=west\n"
                                       : "squeue --noheader\nsqueue --clusters=west\n");
    EXPECT_THAT(read("calls"), testing::EndsWith("scancel --clusters=west\n"));
    EXPECT_THAT(read("calls"), testing::Not(testing::HasSubstr("sbatch")));
  }
}

TEST_F(MockSlurm, NothingIsSubmittedWhileTheQueueDoesNotAnswer) {
  write("sweep.yaml", "scenario: s.yaml\nseeds: 2");
  write("folder/slurm/job", "77");
  mock("squeue", "echo 'slurm_load_jobs error: Socket timed out'; exit 1");
  interrupt_after("squeue --noheader\nsqueue --noheader\nsqueue --noheader\n");
  EXPECT_THAT(read("calls"), testing::EndsWith("squeue --noheader\nscancel 77\n"));
  EXPECT_EQ(read("folder/slurm/job"), "77");
}

}  // namespace
}  // namespace wdmplan
