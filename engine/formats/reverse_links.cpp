#include "engine/formats/reverse_links.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace wdmplan::formats {
namespace {

/// If this share of the links have a reverse link, the file is taken to list each direction
/// separately.
constexpr double kReverseShare = 0.8;
constexpr std::size_t kNone = SIZE_MAX;

/// What two opposite links must share to be paired, from the surest sign to none.
enum class Likeness { pair_id, everything, length_and_risks, length_and_huts, length, nothing };

/// Returns a text that is equal for alike links, whichever way they run, or nothing if the link
/// cannot be compared in this way.
std::optional<std::string> signature(LinkRecord record, Likeness likeness) {
  using enum Likeness;
  if (likeness == pair_id)
    return record.pair_id.empty() ? std::nullopt : std::optional(record.pair_id);
  if (likeness == nothing) return "";
  if (record.from > record.to) turn_round(record);
  Link& link = record.link;
  if (likeness == length_and_risks && link.risk_groups.empty()) return std::nullopt;
  // Rounding hides the error of adding up the same spans from the other end.
  std::string text = fmt::format("{:.6f}", link.length.value_or(Km(-1)).value());
  if (link.huts && (likeness == everything || likeness == length_and_huts)) {
    for (const Km hut : *link.huts) text += fmt::format(" {:.6f}", hut.value());
  }
  if (likeness == everything) {
    text += fmt::format("/{:.6f}/{}/{}/{}", link.pmd.value_or(-1), link.max_fibers.value_or(-1),
                        link.fiber_price, link.setup_price);
  }
  if (likeness == everything || likeness == length_and_risks) {
    std::ranges::sort(link.risk_groups);
    text += ';' + joined(link.risk_groups, ";");
  }
  return text;
}

/// Pairs the opposite ones among links that join the same two nodes, the most alike first.
void pair_parallel_links(std::span<const std::size_t> parallel,
                         const std::vector<LinkRecord>& links, std::vector<std::size_t>& reverses) {
  using enum Likeness;
  for (const Likeness likeness :
       {pair_id, everything, length_and_risks, length_and_huts, length, nothing}) {
    if (parallel.size() == 2 && likeness != nothing) continue;
    using Key = std::pair<std::string_view, std::string>;  // The first end, and the signature.
    std::multimap<Key, std::size_t> single;
    for (const std::size_t i : parallel) {
      if (reverses[i] != kNone) continue;
      const std::optional<std::string> text = signature(links[i], likeness);
      if (!text) continue;
      const Key opposite{links[i].to, *text};
      const auto reverse = single.lower_bound(opposite);
      if (reverse == single.end() || reverse->first != opposite) {
        single.emplace(Key{links[i].from, *text}, i);
        continue;
      }
      reverses[i] = reverse->second;
      reverses[reverse->second] = i;
      single.erase(reverse);
    }
  }
}

/// Returns the index of each link's reverse link, or `kNone`.
std::vector<std::size_t> find_reverse_links(const std::vector<LinkRecord>& links) {
  const auto ends = [&links](std::size_t i) -> std::pair<std::string_view, std::string_view> {
    return std::minmax(links[i].from, links[i].to);
  };
  // Parallel links are taken in order of length, so that those of nearly equal length pair.
  std::vector<std::size_t> order(links.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) {
    return std::tuple(ends(i), links[i].link.length.value_or(Km()).value(), i);
  });
  std::vector<std::size_t> reverses(links.size(), kNone);
  for (auto first = order.begin(); first != order.end();) {
    const auto last =
        std::find_if(first, order.end(), [&](std::size_t i) { return ends(i) != ends(*first); });
    if (last - first > 1) pair_parallel_links({first, last}, links, reverses);
    first = last;
  }
  return reverses;
}

bool is_near(double a, double b) {
  return std::abs(a - b) <= 1e-6 * (1 + std::max(a, b));
}

}  // namespace

std::optional<std::int64_t> fewer_fibers(const Link& one, const Link& other) {
  // An empty optional compares as the least value, but here it means no limit.
  return one.max_fibers && other.max_fibers ? std::min(one.max_fibers, other.max_fibers)
                                            : std::max(one.max_fibers, other.max_fibers);
}

void merge_twin(LinkRecord& kept, const LinkRecord& reverse, Records& records) {
  Link& link = kept.link;
  const Link& other = reverse.link;
  const auto differs = [&](std::string_view what, std::string_view outcome) {
    const std::string twin =
        reverse.location.line == kept.location.line
            ? "its opposite twin"
            : fmt::format("its opposite twin on line {}", reverse.location.line);
    records.warn(kept.location,
                 fmt::format("{} and {} differ in {}; {}", describe(kept), twin, what, outcome));
  };
  const auto km = [](const Link& one) { return one.length.value_or(Km(-1)).value(); };
  const auto near = [](Km a, Km b) { return is_near(a.value(), b.value()); };
  const std::vector<Km> none;
  if (!is_near(km(link), km(other))) {
    if (link.length < other.length)
      std::tie(link.length, link.huts) = std::tie(other.length, other.huts);
    differs("length", fmt::format("the longer, {:g} km, is used", km(link)));
  } else if (!std::ranges::equal(link.huts.value_or(none), other.huts.value_or(none), near)) {
    differs("amplifier sites", "the first one's are used");
  }
  if (!is_near(link.pmd.value_or(-1), other.pmd.value_or(-1)))
    differs("PMD", "the greater is used");
  link.pmd = std::max(link.pmd, other.pmd);
  if (link.max_fibers != other.max_fibers) differs("`max_fibers`", "the smaller is used");
  link.max_fibers = fewer_fibers(link, other);
  if (link.fiber_price != other.fiber_price || link.setup_price != other.setup_price)
    differs("price", "the greater is used");
  link.fiber_price = std::max(link.fiber_price, other.fiber_price);
  link.setup_price = std::max(link.setup_price, other.setup_price);
  kept.parts.insert(kept.parts.end(), reverse.parts.begin(), reverse.parts.end());
  link.risk_groups.insert(link.risk_groups.end(), other.risk_groups.begin(),
                          other.risk_groups.end());
}

void merge_reverse_links(Records& records) {
  std::vector<LinkRecord>& links = records.links;
  const std::optional<bool> is_asked = records.options().pairs_links;
  if (is_asked == false) return;
  const std::vector<std::size_t> reverses = find_reverse_links(links);
  const std::size_t paired = links.size() - std::ranges::count(reverses, kNone);
  const bool is_rule = paired > 0 && static_cast<double>(paired) >=
                                         kReverseShare * static_cast<double>(links.size());
  if (!is_asked && records.direction != Direction::one_way) {
    if (!is_rule) return;
    if (records.direction == Direction::both_ways) {
      records.warn(records.location(0),
                   "nearly every link has an opposite twin, and each counts as a link of its own; "
                   "if twins are one fiber pair, set `network.pair: true`");
      return;
    }
  }

  std::vector<LinkRecord> kept;
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (reverses[i] < i) continue;
    if (reverses[i] == kNone) {
      records.warn(links[i].location,
                   describe(links[i]) + " has no opposite twin, and is taken to run both ways");
    } else {
      turn_round(links[reverses[i]]);
      merge_twin(links[i], links[reverses[i]], records);
    }
    kept.push_back(std::move(links[i]));
  }
  if (paired > 0)
    records.assume(fmt::format("{} one-way links pair into {}", links.size(), kept.size()));
  links = std::move(kept);
}

std::string describe(const LinkRecord& record) {
  if (!record.link.name.empty()) return "link " + in_quotes(record.link.name);
  return fmt::format("the link from {} to {}", in_quotes(record.from), in_quotes(record.to));
}

void turn_round(LinkRecord& record) {
  std::swap(record.from, record.to);
  Link& link = record.link;
  if (!link.huts || !link.length) return;
  std::ranges::reverse(*link.huts);
  for (Km& hut : *link.huts) hut = Km(link.length->value() - hut.value());
}

}  // namespace wdmplan::formats
