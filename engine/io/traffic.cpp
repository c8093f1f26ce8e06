#include "engine/io/traffic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <unordered_map>

#include "engine/io/limits.hpp"

namespace wdmplan {
namespace {

/// Sums of millions of entries must stay as exact as the entries themselves.
using Real = long double;

constexpr std::array<Named<Shaping::Fold>, 2> kFolds{
    {{"max", Shaping::Fold::max}, {"sum", Shaping::Fold::sum}}};

struct Pair {
  Demand demand;
  Real forward = 0;
  Real backward = 0;

  [[nodiscard]] Real folded(Shaping::Fold fold) const {
    return fold == Shaping::Fold::max ? std::max(forward, backward) : forward + backward;
  }
};

std::vector<Pair> add_up(std::vector<Volume> volumes) {
  std::vector<Pair> pairs;
  // Only traffic of one kind adds up.
  std::map<std::pair<bool, std::optional<double>>, std::unordered_map<std::uint64_t, std::size_t>>
      positions;
  for (Volume& volume : volumes) {
    const NodeId from = volume.demand.from;
    const NodeId to = volume.demand.to;
    std::size_t position = pairs.size();
    if (volume.demand.path.empty() && volume.demand.backup.empty()) {
      const auto key = std::uint64_t{std::min(from, to).index()} << 32 | std::max(from, to).index();
      position = positions[{volume.demand.is_opaque, volume.demand.rate}]
                     .emplace(key, position)
                     .first->second;
    }
    if (position == pairs.size()) pairs.push_back({std::move(volume.demand)});
    Pair& pair = pairs[position];
    (pair.demand.from == from ? pair.forward : pair.backward) += volume.size;
  }
  return pairs;
}

Real scale_factor(const std::vector<Pair>& pairs, const Shaping& shaping) {
  const Real factor = Real{shaping.scale.value_or(1)} / shaping.unit.value_or(1);
  if (!shaping.total) return factor;
  Real sum = 0;
  for (const Pair& pair : pairs) sum += pair.folded(shaping.fold);
  if (sum == 0) throw InputError(shaping.place, "there is no traffic to scale to `total`");
  return factor * *shaping.total / sum;
}

/// Whether only the noise of binary fractions parts a number from a whole one, as in 0.07 * 100.
bool is_whole(Real number) {
  return std::abs(number - std::round(number)) <= 1e-14L * number;
}

}  // namespace

Shaping read_shaping(const Value& demands) {
  demands.allow_keys({"file", "fold", "total", "scale", "unit"});
  const auto factor = [&demands](std::string_view key) -> std::optional<double> {
    const auto value = demands.find(key);
    return value ? std::optional(value->positive_number(limits::kVolume)) : std::nullopt;
  };
  Shaping shaping{.place = demands.place(),
                  .total = factor("total"),
                  .scale = factor("scale"),
                  .unit = factor("unit")};
  if (const auto fold = demands.find("fold")) shaping.fold = fold->row_of(kFolds).value;
  return shaping;
}

PerDemand<Demand> shape(std::vector<Volume> volumes, const Shaping& shaping, Remarks& remarks) {
  const std::int64_t entries = std::ssize(volumes);
  std::vector<Pair> pairs = add_up(std::move(volumes));
  const Real factor = scale_factor(pairs, shaping);

  PerDemand<Demand> demands;
  std::int64_t rounded = 0;
  for (Pair& pair : pairs) {
    const Real size = pair.folded(shaping.fold) * factor;
    if (size == 0) continue;
    if (!(size <= limits::kAmount)) {
      throw InputError(shaping.place,
                       fmt::format("a demand of {:.3g} passes the limit of {}; scale "
                                   "it with `demands.unit` or `demands.total`",
                                   size, grouped(limits::kAmount)));
    }
    if (!is_whole(size)) ++rounded;
    pair.demand.amount = static_cast<Amount>(is_whole(size) ? std::round(size) : std::ceil(size));
    demands.push_back(std::move(pair.demand));
  }

  if (std::ssize(demands) < entries) {
    remarks.assumptions.push_back(fmt::format(
        "{} traffic entries make {}: repeats add up, opposite ones fold by {}, zeros drop out",
        grouped(entries), counted(std::ssize(demands), "demand"), name_of(kFolds, shaping.fold)));
  }
  const std::string rounding = "rounded up " + counted(rounded, "fractional demand");
  if (rounded > 0 && (shaping.total || shaping.scale || shaping.unit)) {
    remarks.assumptions.push_back(rounding);
  } else if (rounded > 0) {
    remarks.warnings.push_back(
        rounding + "; if the volumes are in another unit, set `demands.unit` or `demands.total`");
  }
  return demands;
}

}  // namespace wdmplan
