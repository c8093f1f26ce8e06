#include <gtest/gtest.h>

#include <bit>

#include "cost/models/line/evaluator.hpp"
#include "heuristics/models/line/hut_selection.hpp"
#include "heuristics/models/line/path_design.hpp"
#include "tests/support/line_cases.hpp"

namespace wdmplan::testing {
namespace {

using line::Huts;
using line::SiteId;

/// A chain of links that point either way, and one demand from end to end.
struct Chain {
  explicit Chain(int seed) : dice(seed) {
    const int links = dice.roll(1, 3);
    input.network = make_network(links + 1, {});
    for (int i = 0; i < links; ++i) {
      dice.roll(0, 1) == 0 ? add_link(input.network, i, i + 1) : add_link(input.network, i + 1, i);
      path.emplace_back(i);
    }
    add_random_huts(dice, input.network, 6 / links);
    input.catalog = small_line_catalog(dice);
    input.demands.push_back({NodeId(0), NodeId(links)});

    const line::Sites sites(input.network);
    for (const LinkId id : path) {
      const Link& link = input.network.links[id];
      const bool is_forward = link.from.index() == id.index();
      const int last = sites.last_stop(id);
      for (int i = 1; i <= last; ++i) {
        const int stop = is_forward ? i : last - i;
        const double km =
            std::abs(sites.km(id, stop) - sites.km(id, is_forward ? stop - 1 : stop + 1));
        gaps.push_back({km, *link.pmd, i == last,
                        i == last ? line::Sites::of(NodeId(id.index() + 1)) : sites.of(id, stop)});
      }
    }
  }

  /// Bit i of each mask stands for the site after gap i. Nodes always amplify.
  [[nodiscard]] bool works(unsigned amplified, unsigned converted) const {
    std::vector<std::pair<double, double>> spans;
    double km = 0;
    for (std::size_t i = 0; i < gaps.size(); ++i) {
      km += gaps[i].km;
      if (gaps[i].ends_at_node || (amplified >> i & 1U) != 0)
        spans.emplace_back(std::exchange(km, 0), gaps[i].pmd);
      if (i + 1 < gaps.size() && (converted >> i & 1U) == 0) continue;
      if (km > 0 || !is_valid_segment(input.catalog, spans)) return false;
      spans.clear();
    }
    return true;
  }
  [[nodiscard]] unsigned masks() const { return 1U << (gaps.size() - 1); }
  [[nodiscard]] unsigned mask_of(const std::vector<SiteId>& sites) const {
    unsigned mask = 0;
    for (const SiteId site : sites)
      mask |= 1U << (std::ranges::find(gaps, site, &Gap::site) - gaps.begin());
    return mask;
  }
  [[nodiscard]] unsigned node_mask() const {
    unsigned mask = 0;
    for (std::size_t i = 0; i + 1 < gaps.size(); ++i) mask |= gaps[i].ends_at_node ? 1U << i : 0;
    return mask;
  }

  struct Gap {
    double km;
    double pmd;
    bool ends_at_node;
    SiteId site;
  };
  Dice dice;
  LineCase input;
  Path path;
  std::vector<Gap> gaps;
};

TEST(LineCover, IsTheCheapestMultisetAndOfThoseTheRoomiest) {
  for (int seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    std::vector<line::Size> sizes;
    for (int width = dice.roll(1, 4); sizes.size() < 3; width += dice.roll(1, 5))
      sizes.push_back(
          {width, Money::from_units(dice.roll(0, 9)), Money::from_units(dice.roll(0, 3))});
    const line::Cover cover(sizes, 3);
    std::vector<std::pair<Money, Amount>> best(1);  // The cost, and the capacity negated.
    for (Amount load = 1; load < 1500; ++load) {
      best.emplace_back(Money::limit(), 0);
      for (const line::Size& size : sizes) {
        const auto [cost, lack] = best[std::max<Amount>(load - size.wavelengths, 0)];
        best[load] = std::min(best[load],
                              {cost + 3 * size.amplifier + 2 * size.mux, lack - size.wavelengths});
      }
      ASSERT_EQ(std::pair(cover(load).cost, -cover(load).capacity), best[load])
          << seed << ", " << load;
      Amount held = 0;
      for (std::size_t i = 0; i < sizes.size(); ++i)
        held += cover.counts(load)[i] * sizes[i].wavelengths;
      ASSERT_EQ(held, cover(load).capacity);
    }
  }
}

TEST(HutSelection, TakesTheFewestHutsInEitherDirection) {
  for (int seed = 0; seed < 400; ++seed) {
    Chain chain(seed);
    if (chain.path.size() > 1) continue;
    const double km = 10 * chain.dice.roll(6, 16);
    chain.input.catalog.budgets = {{km, 1}};
    std::optional<int> fewest;
    for (unsigned huts = 0; huts < chain.masks(); ++huts) {
      if (chain.works(huts, huts)) fewest = std::min(std::popcount(huts), fewest.value_or(99));
    }
    const line::Optics optics(chain.input.network, chain.input.catalog);
    const int last = optics.sites().last_stop(LinkId(0));
    for (const auto& [from, to] : {std::pair(0, last), std::pair(last, 0)}) {
      const std::optional<Huts> huts = select_huts(optics, LinkId(0), km, from, to);
      ASSERT_EQ(huts.has_value(), fewest.has_value()) << seed;
      if (!huts) continue;
      EXPECT_EQ(std::ssize(*huts), *fewest) << seed;
      EXPECT_TRUE(optics.light(LinkId(0), *huts));
    }
  }
}

TEST(RegeneratorPlacement, AgreesWithBruteForceWhicheverWayTheLinksPoint) {
  int regenerated = 0;
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Chain chain(seed);
    const bool is_opaque = chain.input.demands[DemandId(0)].is_opaque = seed % 3 == 0;
    const line::Problem problem = chain.input.problem();
    line::AmplifierPlacements placements;
    std::vector<SiteId> amplified;
    for (const line::PlacementCandidates& link_candidates : list_placement_candidates(problem)) {
      if (link_candidates.empty()) break;
      const LinkId link(placements.size());
      placements.push_back(
          link_candidates[chain.dice.roll(0, static_cast<int>(link_candidates.size()) - 1)]);
      for (const int hut : placements.back()->huts)
        amplified.push_back(problem.sites().of(link, hut));
    }
    if (placements.size() < chain.path.size()) continue;
    const unsigned huts = chain.mask_of(amplified);
    const unsigned terminals = is_opaque ? chain.node_mask() : 0;
    const auto price = [](SiteId site) {
      return Money::from_units(1 + static_cast<int>(site.index() * 7 % 5));
    };
    const auto price_of = [&](unsigned mask) {
      Money sum;
      for (std::size_t i = 0; i < chain.gaps.size(); ++i)
        sum += (mask >> i & 1U) * price(chain.gaps[i].site);
      return sum;
    };

    int fewest = 99;
    Money cheapest = Money::limit();
    for (unsigned sites = 0; sites < chain.masks(); ++sites) {
      if (!chain.works(huts, sites | terminals)) continue;
      fewest = std::min(fewest, std::popcount(sites));
      cheapest = std::min(cheapest, price_of(sites));
    }
    line::RegeneratorPlacer placer(problem);
    line::Regenerators sites;
    placer.lay_out(placements, DemandId(0), chain.path);
    placer.latest(sites);
    EXPECT_EQ(std::ssize(sites), fewest);
    EXPECT_TRUE(chain.works(huts, chain.mask_of(sites) | terminals));
    placer.cheapest(price, sites);
    EXPECT_EQ(price_of(chain.mask_of(sites)), cheapest);
    EXPECT_TRUE(chain.works(huts, chain.mask_of(sites) | terminals));
    EXPECT_TRUE(placer.allows(sites));
    if (fewest == 0) continue;
    ++regenerated;
    EXPECT_FALSE(placer.allows({}));
  }
  EXPECT_GT(regenerated, 150);
}

TEST(PathDesign, ChoosesHutsAndRegeneratorsAsBruteForceDoes) {
  int compared = 0;
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const Chain chain(seed);
    const line::Problem problem = chain.input.problem();
    if (!std::ranges::all_of(chain.path, [&](LinkId link) { return problem.is_usable(link); }))
      continue;
    const line::Rates rates(problem);
    const unsigned nodes = chain.node_mask();
    const auto least_with = [&](unsigned huts) {
      CostEstimate least = kInfiniteCost;
      for (unsigned sites = 0; sites < chain.masks(); ++sites) {
        if ((sites & ~(huts | nodes)) != 0 || !chain.works(huts, sites)) continue;
        least = std::min(least, std::popcount(sites & nodes) * rates.node_regenerator +
                                    std::popcount(sites & huts) * rates.hut_regenerator);
      }
      return least + std::popcount(huts) * rates.amplifier +
             static_cast<double>(chain.path.size()) * rates.link[LinkId(0)];
    };
    CostEstimate least = kInfiniteCost;
    for (unsigned huts = 0; huts < chain.masks(); ++huts) {
      if ((huts & nodes) == 0) least = std::min(least, least_with(huts));
    }

    line::PathDesigner designer(problem, rates);
    EXPECT_NEAR(designer.design(NodeId(0), chain.path), least, 1e-3);
    std::vector<SiteId> amplified;
    for (const LinkId link : chain.path) {
      const Huts huts = designer.huts()[link.index()];
      for (const int hut : huts) amplified.push_back(problem.sites().of(link, hut));
    }
    EXPECT_NEAR(least_with(chain.mask_of(amplified)), least, 1e-3);
    ++compared;
  }
  EXPECT_GT(compared, 150);
}

}  // namespace
}  // namespace wdmplan::testing
