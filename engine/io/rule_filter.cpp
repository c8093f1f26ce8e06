#include "engine/io/rule_filter.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/models/registry.hpp"

namespace wdmplan {
namespace {

template <auto Member>
bool clear_rule(Demand& demand) {
  static const Service kDefaults;
  if ((*demand.service).*Member == kDefaults.*Member) return false;
  Service& service = demand.service.edit();
  service.*Member = kDefaults.*Member;
  if (service.diverse.empty()) service.diversity = kDefaults.diversity;
  return true;
}

template <Path Demand::* Member>
bool clear_pin(Demand& demand) {
  return !std::exchange(demand.*Member, {}).empty();
}

constexpr auto kImportedRules = std::to_array<Named<bool (*)(Demand&)>>({
    {"protection", clear_rule<&Service::protection>},
    {"max_km", clear_rule<&Service::max_km>},
    {"max_ms", clear_rule<&Service::max_ms>},
    {"max_hops", clear_rule<&Service::max_hops>},
    {"avoid_nodes", clear_rule<&Service::avoid_nodes>},
    {"avoid_links", clear_rule<&Service::avoid_links>},
    {"through", clear_rule<&Service::through>},
    {"split", clear_rule<&Service::may_split>},
    {"diverse", clear_rule<&Service::diverse>},
    {"path", clear_pin<&Demand::path>},
    {"backup", clear_pin<&Demand::backup>},
});

std::string why_model_cannot_keep(const ModelKind& kind, std::string_view key) {
  Words keepers;
  for (const ModelKind& other : model_kinds()) {
    if (other.name != kind.name && std::ranges::count(other.demand_keys, key) > 0)
      keepers.push_back(other.name);
  }
  return fmt::format("the {} model cannot keep it{}; models that can: {}{}", kind.name,
                     kind.more_demand_keys != nullptr ? " in this architecture" : "",
                     listed(keepers),
                     kind.more_demand_keys != nullptr ? "; or set `architecture: opaque`" : "");
}

}  // namespace

RuleFilter::RuleFilter(const Value& scenario, const Instance& instance)
    : protection_(instance.protection) {
  const ModelKind& kind = model_kind(scenario.find("model"));
  Words kept = kind.demand_keys;
  if (kind.more_demand_keys != nullptr)
    std::ranges::copy(kind.more_demand_keys(scenario), std::back_inserter(kept));
  // Where demands have no fiber paths of their own to limit, they have none to pin either.
  if (std::ranges::count(kept, "max_hops") == 0)
    std::erase_if(kept, [](std::string_view key) { return key == "path" || key == "backup"; });
  const bool has_lengths = std::ranges::all_of(
      instance.network.links, [](const Link& link) { return link.length.has_value(); });
  for (const auto& [key, clear] : kImportedRules) {
    if (std::ranges::count(kept, key) == 0) {
      removals_.push_back({key, clear, why_model_cannot_keep(kind, key)});
    } else if (!has_lengths && (key == "max_km" || key == "max_ms")) {
      removals_.push_back({key, clear, "some links have no length; give each `km`"});
    }
  }
}

void RuleFilter::apply(Demand& demand) {
  if (!demand.service && demand.path.empty() && demand.backup.empty()) return;
  for (Removal& removal : removals_) {
    const bool is_scenarios =
        removal.key == "protection" && demand.service->protection == protection_;
    if (removal.clear(demand) && !is_scenarios) ++removal.count;
  }
}

void RuleFilter::report(const std::string& place, Diagnostics& diagnostics) const {
  for (const Removal& removal : removals_) {
    if (removal.count == 0) continue;
    diagnostics.warnings.push_back(fmt::format("{}: ignored `{}` on {}, as {}", place, removal.key,
                                               counted(removal.count, "demand"), removal.reason));
  }
}

}  // namespace wdmplan
