#include "cost/models/line/optics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace wdmplan::line {

Optics::Optics(const Network& network, const Catalog& catalog)
    : sites_(network), pmd_limit_(catalog.pmd_limit) {
  std::vector<Budget> all = catalog.budgets;
  std::ranges::sort(all, std::greater(), [](Budget one) { return std::pair(one.km, one.spans); });
  for (const Budget& budget : all) {
    if (budgets_.empty() || budget.spans > budgets_.back().spans) budgets_.push_back(budget);
  }
  for (const Link& link : network.links) pmd_per_km_.push_back(*link.pmd * *link.pmd);
}

std::int64_t Optics::spans_allowed(double km) const {
  const auto too_short = std::ranges::partition_point(
      budgets_, [km](const Budget& budget) { return km <= budget.km + kSlack; });
  return too_short == budgets_.begin() ? 0 : std::prev(too_short)->spans;
}

Stretch Optics::span(LinkId link, Stop from, Stop to) const {
  const double km = std::abs(sites_.km(link, to) - sites_.km(link, from));
  return {1, spans_allowed(km), pmd_per_km_[link] * km};
}

std::optional<AmplifierPlacement> Optics::light(LinkId link, Huts huts) const {
  AmplifierPlacement placement{std::move(huts)};
  placement.spans.reserve(placement.huts.size() + 1);
  for (std::size_t i = 0; i <= placement.huts.size(); ++i) {
    const Stretch next =
        span(link, i == 0 ? 0 : placement.huts[i - 1],
             i == placement.huts.size() ? sites_.last_stop(link) : placement.huts[i]);
    if (!is_valid(next)) return std::nullopt;
    placement.spans.push_back(next);
    placement.whole += next;
  }
  placement.reach_share =
      static_cast<double>(placement.whole.spans) / static_cast<double>(placement.whole.allowed);
  return placement;
}

std::string Optics::explain_failure(LinkId link, const Huts& huts) const {
  Stop from = 0;
  const auto fails = [&](Stop to) { return !is_valid(span(link, std::exchange(from, to), to)); };
  const auto hut = std::ranges::find_if(huts, fails);
  const Stop start = hut == huts.begin() ? 0 : *std::prev(hut);
  const Stop end = hut == huts.end() ? sites_.last_stop(link) : *hut;

  const double begins = sites_.km(link, start);
  const double ends = sites_.km(link, end);
  const Stretch gap = span(link, start, end);
  const std::string place =
      fmt::format("the gap of {:g} km from km {:g} to km {:g}", ends - begins, begins, ends);
  if (gap.allowed == 0)
    return fmt::format("{} is beyond the longest budget, {:g} km", place, budgets_.front().km);
  return fmt::format("its PMD of {:g} adds up to {:g} over {}, above the limit of {:g}",
                     std::sqrt(pmd_per_km_[link]), gap.pmd, place, pmd_limit_);
}

}  // namespace wdmplan::line
