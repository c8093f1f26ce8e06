#include "engine/schema/requirements.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/verify/routing.hpp"

namespace wdmplan {
namespace {

constexpr std::string_view kGuessedLengths =
    "the file gives no length, so km is the great-circle distance on ";

}  // namespace

void note_guessed_lengths(std::int64_t links, Diagnostics& diagnostics) {
  diagnostics.assumptions.push_back(std::string(kGuessedLengths) + counted(links, "link"));
}

void require_lengths(const Network& network, const Value& blame, std::string_view needer,
                     Diagnostics& diagnostics) {
  for (const Link& link : network.links) {
    if (link.length) continue;
    blame.fail(fmt::format(
        "{} needs lengths, and link {} has none; give it `km`, or its ends `lon` and `lat`", needer,
        in_quotes(link.name)));
  }
  const auto guess = std::ranges::find_if(diagnostics.assumptions, [](const std::string& text) {
    return text.starts_with(kGuessedLengths);
  });
  if (guess == diagnostics.assumptions.end()) return;
  diagnostics.warnings.push_back(
      fmt::format("{}; real fiber is longer, and {} depends on it, so give each link `km`, or name "
                  "its column in `network.columns.km`",
                  *guess, needer));
  diagnostics.assumptions.erase(guess);
}

Value blame_demand(const Value& root, DemandId demand) {
  const auto demands = root.find("demands");
  if (!demands || !demands->is_list()) return demands.value_or(root.at("network"));
  std::size_t index = 0;
  for (const Value entry : demands->items()) {
    if (index++ == demand.index()) return entry;
  }
  return *demands;
}

void refuse_pins(const Value& root, const Instance& instance, std::string_view why) {
  for (const DemandId id : instance.demands.ids()) {
    if (instance.demands[id].path.empty() && instance.demands[id].backup.empty()) continue;
    blame_demand(root, id).fail(fmt::format("{} is pinned, but {}; remove its `path` and `backup`",
                                            describe(instance, id), why));
  }
}

void question_volumes(const PerDemand<Demand>& demands, Amount plausible, std::string_view units,
                      Diagnostics& diagnostics) {
  double sum = 0;
  for (const Demand& demand : demands) sum += static_cast<double>(demand.amount);
  const double mean = demands.empty() ? 0 : sum / static_cast<double>(demands.size());
  if (mean <= static_cast<double>(plausible)) return;
  diagnostics.warnings.push_back(
      fmt::format("the average demand is {:.0f} {}, more than a fiber holds; if the volumes are in "
                  "another unit, set `demands.unit` or `demands.total`",
                  mean, units));
}

}  // namespace wdmplan
