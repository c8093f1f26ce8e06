#include "engine/verify/pricing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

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

void compare_item(std::string_view item, const Bill& bill, const Bill& needed,
                  Violations& violations) {
  Comparison overall;
  std::map<std::string_view, Comparison> by_site;
  for (const BillLine& line : needed) {
    if (line.item != item) continue;
    overall.needed.add(line);
    by_site[line.site].needed.add(line);
  }
  bool same_sites = false;
  for (const BillLine& line : bill) {
    if (line.item != item) continue;
    overall.billed.add(line);
    by_site[line.site].billed.add(line);
    same_sites = same_sites || by_site[line.site].needed.quantity() != 0;
  }
  if (!same_sites) return overall.report(item, violations);
  for (const auto& [site, comparison] : by_site) {
    comparison.report(fmt::format("{} at {}", item, in_quotes(site)), violations);
  }
}

}  // namespace

void check_price(const Design& design, const Bill& needed, std::span<const std::string_view> items,
                 Violations& violations, Diagnostics& diagnostics) {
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
  for (const BillLine& line : design.bill) {
    if (std::ranges::count(items, line.item) > 0) continue;
    diagnostics.warnings.push_back(
        fmt::format("the bill's item {} is not in the catalog, so only the bill's sum is checked",
                    in_quotes(line.item)));
    return;
  }
  for (const std::string_view item : items) compare_item(item, design.bill, needed, violations);
}

}  // namespace wdmplan
