// The terms of a link's fibers in the line model, where a fiber is one size of the link's cover.

#include <numeric>

#include "engine/core/vocabulary.hpp"
#include "engine/exact/formulation.hpp"
#include "engine/models/line/knapsack.hpp"
#include "engine/models/line/model.hpp"
#include "engine/sweep/fingerprint.hpp"
#include "tests/engine/plans.hpp"
#include "tests/support/tiny_instances.hpp"

namespace wdmplan::testing {
namespace {

using ::testing::HasSubstr;

/// Links without huts, on which a fiber of 10 wavelengths costs 20 and one of 40 costs 100.
const std::string kFiberTriangle = R"(model: line
catalog:
  terminal: 0
  sizes: [{wavelengths: 10, amplifier: 10, mux: 0}, {wavelengths: 40, amplifier: 50, mux: 0}]
network:
  nodes: [A, B, C]
  links:
    - {id: AB, from: A, to: B, km: 50}
    - {id: BC, from: B, to: C, km: 50}
    - {id: CA, from: C, to: A, km: 50}
demands: [{from: A, to: B, amount: 60}]
)";

class LineFibers : public PlanSandbox {
 protected:
  static std::string with_ab(const std::string& keys, const std::string& text = kFiberTriangle) {
    return replaced(text, "{id: AB,", "{id: AB, " + keys + ",");
  }
  /// Closes the way round by C.
  static std::string only_ab(const std::string& keys) {
    return with_ab(keys, replaced(kFiberTriangle, "{id: BC,", "{id: BC, max_fibers: 0,"));
  }
  void expect_every_algorithm_to_pay(const std::string& text, std::int64_t cost) {
    for (const auto& algorithm : kAlgorithms) {
      for (const std::string design : {"joint", "per-link"}) {
        const Plan made = plan(text, {"solve.algorithm=" + std::string(algorithm.name),
                                      "solve.line_design=" + design});
        EXPECT_EQ(made.design.cost, Money::from_units(cost)) << algorithm.name << ", " << design;
        EXPECT_EQ(made.algorithm, algorithm.name);
        EXPECT_NE(made.status, Status::incomplete);
        EXPECT_EQ(violations_of(text_of(made)), "");
      }
    }
  }
};

TEST_F(LineFibers, ALeaseMakesWideSizesCheaper) {
  EXPECT_EQ(plan(kFiberTriangle).design.cost, Money::from_units(6L * 20));
  // Six narrow fibers would cost 6 * 30.
  expect_every_algorithm_to_pay(with_ab("fiber_price: 10"), 110 + 2 * 30);
  EXPECT_EQ(quantities(plan(with_ab("fiber_price: 10"))).at("fiber_price"), 3);
}

TEST_F(LineFibers, ALimitTakesTheCheapestCoverWithinIt) {
  expect_every_algorithm_to_pay(only_ab("max_fibers: 6"), 6L * 20);
  expect_every_algorithm_to_pay(only_ab("max_fibers: 5"), 100 + 2 * 20);
  expect_every_algorithm_to_pay(only_ab("max_fibers: 2"), 2L * 100);
  const Plan two = plan(only_ab("max_fibers: 2"));
  EXPECT_EQ(two.instance.model->view(two).usages[LinkId(0)].capacity, 80);
}

TEST_F(LineFibers, WhatALinkCannotHoldGoesRoundOrIsUnrouted) {
  // One wide fiber takes 40, and the other 20 need two narrow ones on each of two links.
  EXPECT_EQ(plan(with_ab("max_fibers: 1")).design.cost, Money::from_units(100 + 4 * 20));
  // All 60 go round if they must stay together.
  expect_every_algorithm_to_pay(
      replaced(with_ab("max_fibers: 1"), "amount: 60", "amount: 60, split: false"), 12L * 20);

  const Plan full = plan(only_ab("max_fibers: 1"));
  EXPECT_EQ(full.design.unrouted.at(0).amount, 20);
  EXPECT_EQ(full.design.unrouted.at(0).reason, "no room between A and B: link AB is full");
  EXPECT_THAT(plan(only_ab("max_fibers: 0")).design.unrouted.at(0).reason,
              HasSubstr("(`max_fibers` is 0) is unusable"));
}

TEST_F(LineFibers, ASetupIsPaidOnceAndAvoidedIfThatIsCheaper) {
  expect_every_algorithm_to_pay(with_ab("setup_price: 119"), 6 * 20 + 119);
  const Plan round = plan(with_ab("setup_price: 121"));
  EXPECT_EQ(round.design.cost, Money::from_units(12L * 20));
  EXPECT_EQ(round.status, Status::optimal);
}

TEST_F(LineFibers, VerifyCountsTheFibers) {
  const std::string good = text_of(plan(only_ab("max_fibers: 2, setup_price: 7")));
  EXPECT_THAT(violations_of(replaced(good, R"("max_fibers": 2)", R"("max_fibers": 1)")),
              HasSubstr("needs 2 fibers, but `max_fibers` is 1"));
  EXPECT_THAT(violations_of(replaced(good, R"("setup_price": 7)", R"("setup_price": 8)")),
              HasSubstr("its routes cost 208"));
}

TEST_F(LineFibers, FibersThatStandArePaidForAndCountTowardsTheLimit) {
  write("old.json", text_of(plan(kFiberTriangle)));  // Six narrow fibers.
  const auto grown = [](const std::string& keys) {
    return replaced(only_ab(keys), "amount: 60", "amount: 80") + "existing: old.json\n";
  };
  expect_every_algorithm_to_pay(grown("fiber_price: 1, setup_price: 1000"), 2L * 21);
  expect_every_algorithm_to_pay(grown("max_fibers: 7"), 100);
  EXPECT_EQ(plan(grown("max_fibers: 6")).design.unrouted.at(0).amount, 20);
  EXPECT_EQ(plan(grown("max_fibers: 4")).design.unrouted.at(0).amount, 40);

  write("old.json", text_of(plan(grown("max_fibers: 7"))));
  EXPECT_THAT(text_of(plan(grown("max_fibers: 7"))), HasSubstr(R"("capacity": 100, "fibers": 7)"));
}

TEST_F(LineFibers, ARecordWithoutFibersHasTheFewestThatGiveItsCapacity) {
  const auto with_record = [](const std::string& keys, const std::string& fibers) {
    return only_ab(keys) + "existing: {links: [{id: AB, capacity: 41, amplifiers: []" + fibers +
           "}]}";
  };
  // Two stand, so the other 19 wavelengths get one wide fiber, and not two narrow ones.
  EXPECT_EQ(plan(with_record("max_fibers: 3", "")).design.cost, Money::from_units(100));
  EXPECT_THAT(refusal(with_record("max_fibers: 3", ", fibers: 0")),
              HasSubstr("0 fibers cannot have a `capacity` of 41"));

  // The count matters to a sweep only under a limit.
  const auto fingerprint_of = [this](const std::string& text) {
    return sweep::fingerprint(load(text));
  };
  const std::string unlimited =
      kFiberTriangle + "existing: {links: [{id: AB, capacity: 41, amplifiers: []}]}";
  EXPECT_EQ(fingerprint_of(unlimited), fingerprint_of(replaced(unlimited, "41", "41, fibers: 3")));
  EXPECT_NE(fingerprint_of(with_record("max_fibers: 3", "")),
            fingerprint_of(with_record("max_fibers: 3", ", fibers: 3")));
}

TEST_F(LineFibers, PricesThatCouldOverflowAreRefused) {
  const std::string dear =
      replaced(with_ab("fiber_price: 1000000000"), "amount: 60", "amount: 1000000");
  EXPECT_THAT(input_error_of([&] { plan(dear); }), HasSubstr("could cost more than the limit"));
}

std::vector<line::Size> three_random_sizes(Dice& dice) {
  std::vector<line::Size> sizes;
  const int unit = dice.pick({1, 1, 4});
  for (int width = dice.roll(1, 4); sizes.size() < 3; width += dice.roll(1, 5)) {
    sizes.push_back({Amount{unit} * width, Money::from_units(dice.roll(0, width * width)),
                     Money::from_units(dice.roll(0, 3))});
  }
  return sizes;
}

TEST(LineLimitedCover, IsTheCheapestOfAllMultisetsWithinTheLimit) {
  int limited = 0;
  for (int seed = 0; seed < 150; ++seed) {
    Dice dice(seed);
    const std::vector<line::Size> sizes = three_random_sizes(dice);
    FiberTerms terms;
    terms.max_fibers =
        seed % 30 == 0 ? 259 : dice.roll(1, 13);  // The first is too large for a table.
    terms.fiber_price = Money::from_units(dice.pick({0, 0, 2}));
    terms.setup_price = Money::from_units(dice.pick({0, 5}));
    const auto totals_of = [&](std::span<const std::int64_t> counts) {
      line::Cover::Fit fit{terms.setup_price};
      for (std::size_t i = 0; i < sizes.size(); ++i) {
        fit.cost += counts[i] * (3 * sizes[i].amplifier + 2 * sizes[i].mux + terms.fiber_price);
        fit.capacity += counts[i] * sizes[i].wavelengths;
        fit.boxes += counts[i];
      }
      return std::tuple(fit.cost, fit.capacity, fit.boxes);
    };
    const Amount most = terms.max_fibers * sizes.back().wavelengths;
    std::vector<Money> least(most + 1, Money::limit());
    for (std::int64_t a = 0; a <= terms.max_fibers; ++a) {
      for (std::int64_t b = 0; a + b <= terms.max_fibers; ++b) {
        for (std::int64_t c = 0; a + b + c <= terms.max_fibers; ++c) {
          const auto [cost, capacity, boxes] = totals_of(std::array{a, b, c});
          least[capacity] = std::min(least[capacity], cost);
        }
      }
    }

    const line::Cover cover(sizes, 3, terms);
    line::Knapsack knapsack(sizes, 3, terms.fiber_price);
    for (Amount load = most; load > 0; --load) {
      least[load - 1] = std::min(least[load - 1], least[load]);
      if (most > 1000 && load % 17 != 0) continue;
      const line::Cover::Fit fit = cover(load);
      ASSERT_EQ(fit.cost, least[load]) << seed << ", " << load;
      ASSERT_GE(fit.capacity, load);
      ASSERT_LE(fit.boxes, terms.max_fibers);
      ASSERT_EQ(totals_of(cover.counts(load)), std::tuple(fit.cost, fit.capacity, fit.boxes));
      ASSERT_EQ(totals_of(knapsack.pack(load, terms.max_fibers)), totals_of(cover.counts(load)));
      limited += std::get<0>(totals_of(knapsack.pack(load))) < fit.cost ? 1 : 0;
    }
  }
  EXPECT_GT(limited, 2000);
}

TEST(LineLimitedCover, TakesNoLongerForMillionsOfFibers) {
  // A narrow box is cheaper per wavelength, and each wide one in its place adds three wavelengths.
  const std::vector<line::Size> sizes{{1, Money::from_units(1)}, {4, Money::from_units(5)}};
  FiberTerms terms;
  terms.max_fibers = 10'000'000;
  const std::vector<std::int64_t> expected{7'000'000, 3'000'000};
  EXPECT_EQ(line::Cover(sizes, 2, terms).counts(19'000'000), expected);
  EXPECT_EQ(line::Knapsack(sizes, 2, Money()).pack(19'000'000, terms.max_fibers), expected);
}

/// In every other case the widest size is the dearest per wavelength, so that limits change covers.
Instance tiny_line_with_terms(int seed) {
  Instance instance = tiny_line(seed);
  Dice dice(seed + 1000);
  for (Link& link : instance.network.links) {
    if (dice.roll(0, 1) == 0) link.max_fibers = dice.pick({0, 1, 1, 2, 2, 2, 3, 3});
    link.fiber_price = dice.pick({0.0, 0.0, 35.5, 400.0});
    link.setup_price = dice.pick({0.0, 0.0, 90.25, 1500.0});
  }
  line::ModelConfig config = line::config_of(instance);
  if (seed % 2 == 1) config.catalog.sizes.back().amplifier = Money::from_units(900);
  instance.model = line::make_model(config);
  return instance;
}

TEST_F(LineFibers, TheSearchMeetsTheSolversOptimumAndItsBoundStaysBelow) {
  int compared = 0;
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = tiny_line_with_terms(seed);
    const Plan exact = solve_with_highs(instance);
    ASSERT_NE(exact.status, Status::feasible);
    const bool has_optimum = exact.status == Status::optimal;
    const Plan search = solve_with(Algorithm::search, instance, has_optimum ? 30'000 : 200);
    EXPECT_EQ(search.status == Status::incomplete, !has_optimum);
    EXPECT_THAT(search.warnings, ::testing::IsEmpty());
    if (!has_optimum) continue;
    ++compared;
    EXPECT_EQ(search.design.cost.to_string(), exact.design.cost.to_string());
    ASSERT_TRUE(search.design.lower_bound.has_value());
    EXPECT_LE(*search.design.lower_bound, exact.design.cost);
  }
  EXPECT_GT(compared, 15);
}

TEST_F(LineFibers, EveryAlgorithmsPlanIsValidAndASolutionOfTheProgram) {
  constexpr std::array kAny{Algorithm::min_hop, Algorithm::greedy, Algorithm::gla, Algorithm::k_gla,
                            Algorithm::search};
  int complete = 0;
  for (int seed = 100; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const Plan made = solve_with(kAny[seed % kAny.size()], tiny_line_with_terms(seed), 300);
    EXPECT_THAT(made.warnings, ::testing::IsEmpty());
    EXPECT_EQ(violations_of(text_of(made)), "");
    if (made.status == Status::incomplete) continue;
    ++complete;
    const auto formulation = made.instance.model->formulate(made.instance, FormulationKind::strong);
    const IntegerProgram& program = formulation->build(&made.design);
    const Values values = formulation->encode(made.design);
    EXPECT_TRUE(program.is_feasible(values));
    EXPECT_NEAR(program.cost(values), formulation->decode(values).cost.to_double(), 1e-5);
  }
  EXPECT_GT(complete, 80);
}

}  // namespace
}  // namespace wdmplan::testing
