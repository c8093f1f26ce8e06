#include <fmt/format.h>

#include "tests/engine/plans.hpp"

// What a protected plan promises, in every model that has protection.
namespace wdmplan {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

/// The direct link has the fewest hops, and the way round the fewest km.
const std::string kTriangle = R"(protection: link
network:
  nodes: [A, B, C]
  links:
    - {id: AB, from: A, to: B, km: 120}
    - {id: AC, from: A, to: C, km: 10}
    - {id: CB, from: C, to: B, km: 10}
)";

/// Every path from A to Z passes HUB, though two share no link.
const std::string kBowTie = R"(model: grooming
protection: node
network:
  nodes: [A, P, HUB, Q, Z]
  links:
    - {id: A-HUB, from: A, to: HUB, km: 10}
    - {id: A-P, from: A, to: P, km: 10}
    - {id: P-HUB, from: P, to: HUB, km: 10}
    - {id: HUB-Z, from: HUB, to: Z, km: 10}
    - {id: HUB-Q, from: HUB, to: Q, km: 10}
    - {id: Q-Z, from: Q, to: Z, km: 10}
)";

using Protected = PlanSandbox;

TEST_F(Protected, TheShorterPathWorksUnlessOneIsPinned) {
  const std::string shorter = R"("path": ["AC", "CB"], "backup": ["AB"])";
  const std::string longer = R"("path": ["AB"], "backup": ["AC", "CB"])";
  for (const std::string model :
       {"step-cost", "line", "waveband", "grooming\narchitecture: opaque", "grooming"}) {
    const std::string scenario = fmt::format("model: {}\n{}", model, kTriangle);
    for (const char* algorithm : {"solve.algorithm=search", "solve.algorithm=min-hop"}) {
      EXPECT_THAT(text_of(plan(scenario + "demands: [{from: A, to: B, amount: 3}]", {algorithm})),
                  AllOf(HasSubstr(shorter), Not(HasSubstr(longer))))
          << model << ", " << algorithm;
    }
    if (model == "grooming") continue;  // Its lightpaths cannot be pinned.
    EXPECT_THAT(text_of(plan(scenario + "demands: [{from: A, to: B, path: [AB]}]")),
                HasSubstr(longer))
        << model;
  }
}

TEST_F(Protected, WarnsOfCircuitsThatOneSiteCanDrop) {
  EXPECT_THAT(plan(kBowTie + "demands: [{from: A, to: Z, amount: 3}]").warnings,
              ElementsAre(AllOf(HasSubstr("can drop 3 circuits"), HasSubstr("'HUB', with 3"))));
  EXPECT_THAT(plan(kBowTie + "demands: [{from: A, to: HUB}]").warnings, IsEmpty());
}

TEST_F(Protected, ALightpathKeepsItsBackupWhereTheShortestPathBlocksEveryOther) {
  // S-A-B-T is the shortest path, and leaves no backup. S-A-T and S-B-T are both within reach.
  const std::string trap = R"(model: grooming
architecture: transparent
protection: link
catalog: {reach_km: 470, wavelengths: 3}
network:
  nodes: [S, A, B, T, Y]
  links:
    - {id: S-A, from: S, to: A, km: 80}
    - {id: A-B, from: A, to: B, km: 80}
    - {id: B-T, from: B, to: T, km: 80}
    - {id: S-B, from: S, to: B, km: 250}
    - {id: A-T, from: A, to: T, km: 250}
    - {id: A-Y, from: A, to: Y, km: 210}
    - {id: Y-T, from: Y, to: T, km: 210}
demands: [{from: S, to: T}, {from: A, to: Y}, {from: Y, to: T}, {from: S, to: B}]
)";
  const Plan found = plan(trap, {"solve.iterations=30000"});
  EXPECT_NE(found.status, Status::incomplete);
  EXPECT_THAT(found.warnings, IsEmpty());
}

}  // namespace
}  // namespace wdmplan
