#include "engine/schema/model_kind.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/schema/groups.hpp"
#include "engine/schema/record_keys.hpp"
#include "engine/schema/requirements.hpp"
#include "engine/verify/routing.hpp"

namespace wdmplan {

Words service_keys(Words others) {
  others.insert(others.end(), {"protection", "max_km", "max_ms", "max_hops", "avoid_nodes",
                               "avoid_links", "through", "split", "diverse"});
  return others;
}

Words fiber_keys() {
  return {"max_fibers", "fiber_price", "setup_price"};
}

std::shared_ptr<const Model> read_model(const ModelKind& kind, std::span<const ModelKind> all_kinds,
                                        const Value& root, Instance& instance, PlanLoader load_plan,
                                        Diagnostics& diagnostics) {
  apply_groups(root, instance.demands, diagnostics);
  warn_of_lone_members(instance.demands, diagnostics);
  const Words more_keys = kind.more_demand_keys != nullptr ? kind.more_demand_keys(root) : Words();
  if (std::ranges::count(kind.demand_keys, "protection") +
          std::ranges::count(more_keys, "protection") ==
      0) {
    // A model with one protection for all demands does keep a demand's own if that is the same.
    for (Demand& demand : instance.demands) {
      if (demand.service->protection == instance.protection)
        demand.service.edit().protection.reset();
    }
  }

  // The keys are counted before the model fills in its defaults. They are judged afterwards, as the
  // model's own refusal can give a better reason.
  const std::vector<KeyUse> demand_keys = keys_in_use(instance.demands);
  const std::vector<KeyUse> link_keys = keys_in_use(instance.network.links);
  std::shared_ptr<const Model> model = kind.read(root, instance, load_plan, diagnostics);

  // Returns the cause of a refusal, or nothing if the key is accepted.
  const auto judge = [&](const KeyUse& use, Words ModelKind::* kept,
                         std::string_view noun) -> std::optional<std::string> {
    const auto keeps = [&](const ModelKind& one) {
      return std::ranges::count(one.*kept, use.name) > 0;
    };
    if (use.role == KeyRole::data || keeps(kind) || std::ranges::count(more_keys, use.name) > 0)
      return std::nullopt;
    Words keepers;
    for (const ModelKind& other : all_kinds) {
      if (keeps(other)) keepers.push_back(other.name);
    }
    std::string models = keepers.empty() ? "none" : listed(keepers);
    if (kind.more_demand_keys != nullptr && std::ranges::count(service_keys(), use.name) > 0)
      models += "; or set `architecture: opaque`";
    if (use.role != KeyRole::hint) {
      return fmt::format(
          " has `{}`, which the {} model cannot keep; remove it, or choose a model that can: {}",
          use.name, kind.name, models);
    }
    diagnostics.warnings.push_back(
        fmt::format("the {} model ignores `{}` on {}{}; models that use it: {}", kind.name,
                    use.name, counted(use.count, noun),
                    use.name == "rate" ? ", so each circuit takes a wavelength" : "", models));
    return std::nullopt;
  };
  for (const KeyUse& use : demand_keys) {
    if (kind.counts_gbps && use.name == "rate") {
      diagnostics.warnings.push_back(fmt::format(
          "the plan's amounts are taken as Gbit/s, and `rate` is ignored on {}; for rate times "
          "amount, plan from the original scenario",
          counted(use.count, "demand")));
    }
    const DemandId first(use.first);
    if (const auto cause = judge(use, &ModelKind::demand_keys, "demand"))
      blame_demand(root, first).fail(describe(instance, first) + *cause);
    if (use.name == "max_km" || use.name == "max_ms")
      require_lengths(instance.network, blame_demand(root, first), fmt::format("`{}`", use.name),
                      diagnostics);
  }
  for (const KeyUse& use : link_keys) {
    const Link& first = instance.network.links[LinkId(use.first)];
    if (const auto cause = judge(use, &ModelKind::link_keys, "link"))
      root.at("network").fail("link " + in_quotes(first.name) + *cause);
  }
  return model;
}

}  // namespace wdmplan
