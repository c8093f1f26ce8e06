#include "engine/formats/reverse_links.hpp"

#include <fmt/core.h>

#include <cmath>

namespace wdmplan::formats {
namespace {

/// If this share of the links have a reverse link, the file is taken to list each direction
/// separately.
constexpr double kReverseShare = 0.8;
constexpr std::size_t kNone = SIZE_MAX;

/// Returns the index of each link's reverse link, or `kNone`. Links of equal length are paired
/// first.
std::vector<std::size_t> find_reverse_links(const std::vector<LinkRecord>& links) {
  std::vector<std::size_t> reverses(links.size(), kNone);
  for (const bool by_length : {true, false}) {
    using Key = std::tuple<std::string_view, std::string_view, std::optional<Km>>;
    std::multimap<Key, std::size_t> single;
    for (std::size_t i = 0; i < links.size(); ++i) {
      if (reverses[i] != kNone) continue;
      const std::optional<Km> length = by_length ? links[i].link.length : std::nullopt;
      const Key opposite{links[i].to, links[i].from, length};
      const auto reverse = single.lower_bound(opposite);
      if (reverse == single.end() || reverse->first != opposite) {
        single.emplace(Key{links[i].from, links[i].to, length}, i);
        continue;
      }
      reverses[i] = reverse->second;
      reverses[reverse->second] = i;
      single.erase(reverse);
    }
  }
  return reverses;
}

bool is_near(double a, double b) {
  return std::abs(a - b) <= 1e-6 * (1 + std::max(a, b));
}

/// Merges a reverse link, already turned round, into `kept`, which takes the worse of each value.
void merge(LinkRecord& kept, const LinkRecord& reverse, Records& records) {
  Link& link = kept.link;
  const Link& other = reverse.link;
  const auto differs = [&](std::string_view what, std::string_view outcome) {
    records.warn(kept.location, fmt::format("{} and its opposite twin on line {} differ in {}; {}",
                                            describe(kept), reverse.location.line, what, outcome));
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
  link.risk_groups.insert(link.risk_groups.end(), other.risk_groups.begin(),
                          other.risk_groups.end());
}

}  // namespace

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
      merge(links[i], links[reverses[i]], records);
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
