#include "engine/verify/pricing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "engine/support/wording.hpp"
#include "engine/verify/saturating.hpp"

namespace wdmplan {
namespace {

bool is_negative(const BillLine& line) {
  return line.quantity < 0 || line.unit_cost < Money();
}

/// Sums quantities and costs. A plan file may hold any numbers, so the sums saturate at a value
/// that no valid plan has.
class Tally {
 public:
  void add(const BillLine& line) {
    quantity_ += line.quantity;
    micros_ += clamped(Exact{line.quantity} * line.unit_cost.micros());
  }
  [[nodiscard]] std::int64_t quantity() const { return clamped(quantity_); }
  [[nodiscard]] Money cost() const { return Money::from_micros(clamped(micros_)); }
  bool operator==(const Tally&) const = default;

 private:
  __extension__ using Exact = __int128;
  static std::int64_t clamped(Exact number) {
    return static_cast<std::int64_t>(
        std::clamp<Exact>(number, -saturating::kMax, saturating::kMax));
  }

  Exact quantity_ = 0;
  Exact micros_ = 0;
};

Money sum_of(const Bill& bill) {
  Tally tally;
  for (const BillLine& line : bill) tally.add(line);
  return tally.cost();
}

struct Comparison {
  Tally needed;
  Tally billed;

  void report(std::string_view subject, Violations& violations) const {
    if (billed == needed || (billed == Tally() && needed.cost() == Money())) return;
    violations.push_back(
        {Rule::bill, fmt::format("{}: billed are {} for {}, but the routes need {} for {}", subject,
                                 billed.quantity(), billed.cost().to_string(), needed.quantity(),
                                 needed.cost().to_string())});
  }
};

/// The names by which a bill can refer to a place in the network.
class SiteNames {
 public:
  explicit SiteNames(const Network& network) {
    for (const Node& node : network.nodes) names_.insert(node.name);
    for (const Link& link : network.links) names_.insert(link.name);
  }

  /// Tests whether the text names a node, a link, or a hut such as "L56 km 125".
  [[nodiscard]] bool contains(std::string_view site) const {
    return names_.contains(site) || names_.contains(site.substr(0, site.rfind(" km ")));
  }

 private:
  std::unordered_set<std::string_view> names_;
};

/// What is needed and what is billed of one item.
class ItemComparison {
 public:
  ItemComparison(std::string_view item, const Bill& bill, const Bill& needed,
                 const SiteNames& sites)
      : item_(item), sites_(&sites) {
    for (const BillLine& line : needed) {
      if (line.item != item) continue;
      overall_.needed.add(line);
      by_site_[line.site].needed.add(line);
    }
    for (const BillLine& line : bill) {
      if (line.item != item) continue;
      overall_.billed.add(line);
      by_site_[line.site].billed.add(line);
      names_sites_ = names_sites_ || sites.contains(line.site);
    }
  }

  void report_differences(Violations& violations) const {
    if (!names_sites_) return overall_.report(item_, violations);
    for (const auto& [site, comparison] : differences())
      comparison.report(subject(site), violations);
  }

  void report_surplus(Violations& violations) const {
    for (const auto& [site, comparison] : differences()) {
      if (sites_->contains(site) && comparison.billed.quantity() > comparison.needed.quantity())
        comparison.report(subject(site), violations);
    }
  }

 private:
  /// Returns the sites whose bill is not what they need, by name.
  [[nodiscard]] std::map<std::string_view, Comparison> differences() const {
    std::map<std::string_view, Comparison> found;
    for (const auto& [site, comparison] : by_site_) {
      if (comparison.billed != comparison.needed) found.emplace(site, comparison);
    }
    return found;
  }

  [[nodiscard]] std::string subject(std::string_view site) const {
    return fmt::format("{} at {}", item_, in_quotes(site));
  }

  std::string_view item_;
  const SiteNames* sites_;
  Comparison overall_;
  std::unordered_map<std::string_view, Comparison> by_site_;
  bool names_sites_ = false;
};

}  // namespace

void check_price(const Plan& plan, const Bill& needed, std::span<const std::string_view> own_items,
                 Violations& violations, Diagnostics& diagnostics) {
  Words items(own_items.begin(), own_items.end());
  items.insert(items.end(), {"fiber_price", "setup_price"});
  const Design& design = plan.design;
  const std::string stated = design.cost.to_string();
  if (const Money cost = sum_of(needed); cost != design.cost) {
    violations.push_back({Rule::cost, fmt::format("the plan states {}, but its routes cost {}",
                                                  stated, cost.to_string())});
  }
  if (const auto line = std::ranges::find_if(design.bill, is_negative);
      line != design.bill.end() && std::ranges::none_of(needed, is_negative)) {
    violations.push_back({Rule::bill, fmt::format("{} at {} has a negative quantity or price",
                                                  line->item, in_quotes(line->site))});
    return;
  }
  if (const Money sum = sum_of(design.bill); sum != design.cost) {
    violations.push_back({Rule::bill, fmt::format("it adds up to {}, not to the cost of {}",
                                                  sum.to_string(), stated)});
  }
  const auto unknown = std::ranges::find_if(design.bill, [&items](const BillLine& line) {
    return std::ranges::count(items, line.item) == 0;
  });
  if (unknown != design.bill.end()) {
    diagnostics.warnings.push_back(
        fmt::format("the bill's item {} is not in the catalog, so only the bill's sum is checked, "
                    "and that no site has more than it needs",
                    in_quotes(unknown->item)));
  }
  const SiteNames sites(plan.instance.network);
  for (const std::string_view item : items) {
    const ItemComparison comparison(item, design.bill, needed, sites);
    if (unknown == design.bill.end()) {
      comparison.report_differences(violations);
    } else {
      comparison.report_surplus(violations);
    }
  }
}

}  // namespace wdmplan
