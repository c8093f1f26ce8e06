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

double whole_above(double volume) {
  return is_whole(volume) ? std::round(volume) : std::ceil(volume);
}

bool stays_apart(const Demand& demand) {
  const Service& service = *demand.service;
  return !demand.path.empty() || !demand.backup.empty() || !service.id.empty() ||
         !service.diverse.empty() || !service.may_split;
}

SharedService without_tags(const Service& service) {
  SharedService rules;
  if (!service.protection && !service.has_route_rules()) return rules;
  (rules.edit() = service).tags.clear();
  return rules;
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

bool is_whole(double number) {
  return std::abs(number - std::round(number)) <= 1e-14 * number;
}

Amount rounded_up(double volume) {
  return static_cast<Amount>(whole_above(volume));
}

void turn_rate_into_tag(Demand& demand) {
  const std::optional<double> rate = std::exchange(demand.rate, std::nullopt);
  if (!rate || demand.service->id.empty() ||
      std::ranges::count(demand.service->tags, "rate", &Tags::value_type::first) > 0)
    return;
  demand.service.edit().tags.emplace_back("rate", fmt::format("{:g}G", *rate));
}

Shaping read_shaping(const Value& demands) {
  Words keys{"file", "fold", "total", "scale", "unit"};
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
  if (source_.multiplies_rates) size *= demand.rate.value_or(1);
  Entry entry{.from = demand.from, .to = demand.to, .size = size};
  if (stays_apart(demand)) {
    entry.kind = static_cast<std::uint32_t>(kinds_.size());
    kinds_.push_back(std::move(demand));
  } else {
    if (!demand.service->tags.empty()) {
      entry.tagged = static_cast<std::uint32_t>(tagged_.size());
      tagged_.push_back(demand.service);
      demand.service = without_tags(*demand.service);
    }
    entry.kind = kind_of(std::move(demand));
  }
  entries_.push_back(entry);
}

std::uint32_t Volumes::kind_of(Demand demand) {
  demand.from = demand.to = NodeId();
  demand.amount = 1;
  // Nearly every entry of a large matrix is of the same class as the one before.
  if (last_class_ && kinds_[*last_class_] == demand) return *last_class_;
  const auto [known, is_new] =
      classes_.try_emplace(demand, static_cast<std::uint32_t>(kinds_.size()));
  if (is_new) kinds_.push_back(std::move(demand));
  return last_class_.emplace(known->second);
}

void Volumes::keep_common_tags(Entry& first, const Entry& other) {
  if (first.tagged == 0) return;
  const Tags& others = tagged_[other.tagged]->tags;
  const auto is_own = [&others](const auto& tag) {
    return std::ranges::find(others, tag) == others.end();
  };
  SharedService& service = tagged_[first.tagged];
  if (std::ranges::all_of(service->tags, is_own)) {
    first.tagged = 0;
  } else if (std::ranges::any_of(service->tags, is_own)) {
    std::erase_if(service.edit().tags, is_own);
  }
}

Volumes::Directions Volumes::fold(Shaping::Fold how) {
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
  Directions directions;
  for (auto next = order.begin(); next != order.end();) {
    const std::uint32_t first = *next;
    Real forward = 0;
    Real backward = 0;
    for (; next != order.end() && low(*next) == low(first) && high(*next) == high(first) &&
           kind(*next) == kind(first);
         ++next) {
      Entry& entry = entries_[*next];
      if (forward + backward == 0) {
        entries_[first].tagged = entry.tagged;
      } else if (entry.size > 0) {
        keep_common_tags(entries_[first], entry);
      }
      (entry.from == entries_[first].from ? forward : backward) += std::exchange(entry.size, 0);
    }
    entries_[first].size = static_cast<double>(
        how == Shaping::Fold::max ? std::max(forward, backward) : forward + backward);

    const Real smaller = std::min(forward, backward);
    directions.smaller += static_cast<double>(smaller);
    directions.both += static_cast<double>(forward + backward);
    if (smaller > 0) ++directions.two_way_pairs;
    if (smaller == 0 && forward + backward > 0) directions.has_one_way_pair = true;
    if (std::abs(forward - backward) > 1e-12 * smaller) directions.is_symmetric = false;
  }
  return directions;
}

void Volumes::warn_of_dropped_traffic(const Directions& directions, const Shaping& shaping,
                                      Diagnostics& diagnostics) const {
  if (directions.two_way_pairs == 0) return;
  // A symmetric matrix lists the same traffic twice. A user who sets `fold: max` for a matrix that
  // has both directions of every pair wants the larger one.
  const bool is_intended =
      directions.is_symmetric || (shaping.fold && !directions.has_one_way_pair);
  if (is_intended && !source_.lists_services) return;
  diagnostics.warnings.push_back(
      fmt::format("{}: folding by `max` drops {:.10g} of {:.10g} units of traffic, the smaller "
                  "direction of {}; "
                  "if each entry is a service of its own, set `demands.fold: sum`",
                  source_.place.empty() ? shaping.place : source_.place, directions.smaller,
                  directions.both, counted(directions.two_way_pairs, "node pair")));
}

void Volumes::warn_of_added_traffic(Real factor, const Shaping& shaping,
                                    Diagnostics& diagnostics) const {
  constexpr double kHarmlessExcess = 0.05;
  constexpr double kHarmlessExcessOverTotal = 0.25;
  if (!shaping.scale && !shaping.total) return;
  const double scale = shaping.scale.value_or(1);
  double planned = 0;
  double unscaled = 0;  // Rounded up too, so that the rounding that `unit` causes is not counted.
  for (const Entry& entry : entries_) {
    planned += whole_above(static_cast<double>(entry.size * factor));
    unscaled += whole_above(static_cast<double>(entry.size * factor / scale));
  }
  const double expected = unscaled * scale;
  if (planned - expected >
      std::max(kHarmlessExcess * expected, std::abs(expected - unscaled) / 2)) {
    diagnostics.warnings.push_back(fmt::format(
        "{}: `scale` is {:g}, but rounding each demand up takes the traffic from {:.0f} to {:.0f}, "
        "which is {:.2f} times as much ({:+.0f}%)",
        shaping.place, scale, unscaled, planned, planned / unscaled,
        100 * (planned / unscaled - 1)));
  } else if (shaping.total && !shaping.unit &&
             planned > (1 + kHarmlessExcessOverTotal) * *shaping.total * scale) {
    diagnostics.warnings.push_back(
        fmt::format("{}: the traffic is scaled to a total of {:.10g}, but rounding each demand up "
                    "makes it {:.0f}",
                    shaping.place, *shaping.total * scale, planned));
  }
}

PerDemand<Demand> Volumes::shape(const Shaping& shaping, Diagnostics& diagnostics) && {
  const std::int64_t entry_count = std::ssize(entries_);
  const Shaping::Fold how =
      shaping.fold.value_or(source_.lists_services ? Shaping::Fold::sum : Shaping::Fold::max);
  const Directions directions = fold(how);
  if (how == Shaping::Fold::max) warn_of_dropped_traffic(directions, shaping, diagnostics);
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
    demand.amount = rounded_up(size);
    if (entry.tagged != 0) demand.service = tagged_[entry.tagged];
    if (source_.multiplies_rates) turn_rate_into_tag(demand);
    demands.push_back(std::move(demand));
  }

  warn_of_added_traffic(factor, shaping, diagnostics);
  if (std::ssize(demands) < entry_count) {
    diagnostics.assumptions.push_back(fmt::format(
        "{} traffic entries make {}: repeats add up, opposite ones fold by {}, zeros drop out",
        grouped(entry_count), counted(std::ssize(demands), "demand"), name_of(kFolds, how)));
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
