#include "heuristics/models/line/hut_selection.hpp"

#include <algorithm>

namespace wdmplan::line {
namespace {

Ladder build_ladder(const Problem& problem, LinkId link) {
  const Optics& optics = problem.optics();
  Ladder ladder;
  const auto add = [&](Huts huts) {
    if (!ladder.empty() && ladder.back()->huts.size() == huts.size()) ladder.pop_back();
    ladder.push_back(std::make_shared<Line>(*optics.light(link, std::move(huts))));
  };
  if (!problem.is_usable(link)) return ladder;
  if (const std::optional<Huts>& standing = problem.standing().huts[link]) {
    add(*standing);
    return ladder;
  }
  for (const Budget& budget : optics.budgets()) {
    std::optional<Huts> huts =
        select_huts(optics, link, budget.km, 0, optics.sites().last_stop(link));
    if (!huts) break;
    add(std::move(*huts));
  }
  return ladder;
}

Money full_opaque_fiber(const Problem& problem, const Line& line) {
  const Catalog& catalog = problem.catalog();
  const Amount full = std::ranges::max(catalog.sizes, {}, &Size::wavelengths).wavelengths;
  Money cost = problem.link_cover(line.huts.size())(full).cost;
  Stretch segment;
  for (const Stretch& span : line.spans) {
    segment += span;
    if (problem.optics().is_valid(segment)) continue;
    cost += full * catalog.regenerator + problem.hut_cover()(full).cost;
    segment = span;
  }
  return cost;
}

/// Of each ladder, the last line with the least key.
template <class Key>
Lines choose(const PerLink<Ladder>& ladders, const Key& key) {
  Lines lines(ladders.size());
  for (const LinkId link : ladders.ids()) {
    for (const auto& line : ladders[link]) {
      if (!lines[link] || key(*line) <= key(*lines[link])) lines[link] = line;
    }
  }
  return lines;
}

}  // namespace

std::optional<Huts> select_huts(const Optics& optics, LinkId link, double km, Stop from, Stop to) {
  const Sites& sites = optics.sites();
  const auto reaches = [&](Stop here, Stop there) {
    const double length = std::abs(sites.km(link, there) - sites.km(link, here));
    return length <= km + Optics::kSlack &&
           length * optics.pmd_per_km(link) <= optics.pmd_limit() + Optics::kSlack;
  };
  const Stop step = to > from ? 1 : -1;
  Huts huts;
  for (Stop here = from; !reaches(here, to); huts.push_back(here)) {
    Stop farthest = here;
    while (reaches(here, farthest + step)) farthest += step;
    if (farthest == here) return std::nullopt;
    here = farthest;
  }
  if (step < 0) std::ranges::reverse(huts);
  return huts;
}

PerLink<Ladder> build_ladders(const Problem& problem) {
  PerLink<Ladder> ladders;
  for (const LinkId link : problem.graph().links()) ladders.push_back(build_ladder(problem, link));
  return ladders;
}

Lines per_link_lines(const Problem& problem, const PerLink<Ladder>& ladders) {
  return choose(ladders, [&](const Line& line) { return full_opaque_fiber(problem, line); });
}

Lines unbeatable_opaque_lines(const Problem& problem, const PerLink<Ladder>& ladders) {
  constexpr Amount kMostLoadsToTry = 100'000;
  Lines lines(ladders.size());
  if (problem.total_amount() > kMostLoadsToTry) return lines;
  for (const LinkId link : ladders.ids()) {
    const auto clear = std::ranges::find_if(
        ladders[link], [&](const auto& line) { return problem.optics().is_valid(line->whole); });
    if (clear == ladders[link].end()) continue;
    // A sparser line regenerates every wavelength at least once.
    const Cover& dense = problem.link_cover((*clear)->huts.size());
    const Cover& sparse = problem.link_cover(ladders[link].front()->huts.size());
    Amount load = &dense == &sparse ? 0 : problem.total_amount();
    while (load > 0 && dense(load).cost <= sparse(load).cost + problem.hut_cover()(load).cost +
                                               load * problem.catalog().regenerator)
      --load;
    if (load == 0) lines[link] = *clear;
  }
  return lines;
}

Lines long_reach_lines(const PerLink<Ladder>& ladders) {
  return choose(ladders, [](const Line& line) { return line.wear; });
}

}  // namespace wdmplan::line
