#include "engine/io/traffic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/formats/options.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan {
namespace {

/// Sums of millions of entries must stay as exact as the entries themselves.
using Real = long double;

constexpr std::array<Named<Shaping::Fold>, 2> kFolds{
    {{"max", Shaping::Fold::max}, {"sum", Shaping::Fold::sum}}};

/// Tests whether a number is whole but for floating-point error, as 0.07 * 100 is.
bool is_whole(double number) {
  return std::abs(number - std::round(number)) <= 1e-14 * number;
}

/// Sorts the indexes by a small key, with a stable counting sort.
template <class Key>
void sort_by(std::vector<std::uint32_t>& order, const Key& key) {
  std::vector<std::uint32_t> starts;
  for (std::uint32_t i = 0; i < order.size(); ++i) {
    if (key(i) + 2 > starts.size()) starts.resize(key(i) + 2);
    ++starts[key(i) + 1];
  }
  if (starts.size() <= 2) return;
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::uint32_t> sorted(order.size());
  for (const std::uint32_t i : order) sorted[starts[key(i)]++] = i;
  order = std::move(sorted);
}

}  // namespace

Shaping read_shaping(const Value& demands) {
  Words keys{"file", "fold", "total", "scale", "unit"};
  if (demands.has("file"))
    std::ranges::copy(formats::ReadOptions::keys(formats::Role::demands), std::back_inserter(keys));
  demands.allow_keys(keys);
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

void Volumes::add(Demand demand, double size) {
  auto kind = static_cast<std::uint32_t>(kinds_.size());
  if (demand.path.empty() && demand.backup.empty())
    kind = unpinned_kinds_.try_emplace(demand, kind).first->second;
  entries_.push_back({demand.from, demand.to, kind, size});
  if (kind == kinds_.size()) kinds_.push_back(std::move(demand));
}

void Volumes::fold(Shaping::Fold how) {
  const auto low = [this](std::uint32_t i) {
    return std::min(entries_[i].from, entries_[i].to).index();
  };
  const auto high = [this](std::uint32_t i) {
    return std::max(entries_[i].from, entries_[i].to).index();
  };
  const auto kind = [this](std::uint32_t i) { return entries_[i].kind; };
  std::vector<std::uint32_t> order(entries_.size());
  std::iota(order.begin(), order.end(), 0);
  sort_by(order, high);
  sort_by(order, low);
  sort_by(order, kind);
  for (auto next = order.begin(); next != order.end();) {
    const std::uint32_t first = *next;
    Real forward = 0;
    Real backward = 0;
    for (; next != order.end() && low(*next) == low(first) && high(*next) == high(first) &&
           kind(*next) == kind(first);
         ++next)
      (entries_[*next].from == entries_[first].from ? forward : backward) +=
          std::exchange(entries_[*next].size, 0);
    entries_[first].size = static_cast<double>(
        how == Shaping::Fold::max ? std::max(forward, backward) : forward + backward);
  }
}

PerDemand<Demand> Volumes::shape(const Shaping& shaping, Diagnostics& diagnostics) && {
  const std::int64_t entry_count = std::ssize(entries_);
  fold(shaping.fold);
  std::erase_if(entries_, [](const Entry& entry) { return entry.size == 0; });
  Real factor = Real{shaping.scale.value_or(1)} / shaping.unit.value_or(1);
  if (shaping.total) {
    if (entries_.empty())
      throw InputError(shaping.place, "there is no traffic to scale to `total`");
    Real sum = 0;
    for (const Entry& entry : entries_) sum += entry.size;
    factor *= *shaping.total / sum;
  }

  PerDemand<Demand> demands;
  demands.reserve(entries_.size());
  std::int64_t rounded = 0;
  for (const Entry& entry : entries_) {
    const Real scaled = entry.size * factor;
    if (!(scaled <= limits::kAmount)) {
      throw InputError(shaping.place,
                       fmt::format("a demand of {:.3g} passes the limit of {}; scale "
                                   "it with `demands.unit` or `demands.total`",
                                   scaled, grouped(limits::kAmount)));
    }
    const auto size = static_cast<double>(scaled);
    if (!is_whole(size)) ++rounded;
    Demand demand = kinds_[entry.kind];
    demand.from = entry.from;
    demand.to = entry.to;
    demand.amount = static_cast<Amount>(is_whole(size) ? std::round(size) : std::ceil(size));
    demands.push_back(std::move(demand));
  }

  if (std::ssize(demands) < entry_count) {
    diagnostics.assumptions.push_back(fmt::format(
        "{} traffic entries make {}: repeats add up, opposite ones fold by {}, zeros drop out",
        grouped(entry_count), counted(std::ssize(demands), "demand"),
        name_of(kFolds, shaping.fold)));
  }
  const std::string rounding = "rounded up " + counted(rounded, "fractional demand");
  if (rounded > 0 && shaping.scales()) {
    diagnostics.assumptions.push_back(rounding);
  } else if (rounded > 0) {
    diagnostics.warnings.push_back(
        rounding + "; if the volumes are in another unit, set `demands.unit` or `demands.total`");
  }
  return demands;
}

}  // namespace wdmplan
