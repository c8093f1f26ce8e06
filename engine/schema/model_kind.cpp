#include "engine/schema/model_kind.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/schema/record_keys.hpp"
#include "engine/schema/requirements.hpp"
#include "engine/verify/routing.hpp"

namespace wdmplan {

std::shared_ptr<const Model> read_model(const ModelKind& kind, std::span<const ModelKind> all_kinds,
                                        const Value& root, Instance& instance, PlanLoader load_plan,
                                        Diagnostics& diagnostics) {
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
    if (use.role == KeyRole::data || keeps(kind)) return std::nullopt;
    Words keepers;
    for (const ModelKind& other : all_kinds) {
      if (keeps(other)) keepers.push_back(other.name);
    }
    const std::string models = keepers.empty() ? "none" : listed(keepers);
    if (use.role != KeyRole::hint) {
      return fmt::format(
          " has `{}`, which the {} model cannot keep; remove it, or choose a model that can: {}",
          use.name, kind.name, models);
    }
    diagnostics.warnings.push_back(
        fmt::format("the {} model ignores `{}` on {}; models that use it: {}", kind.name, use.name,
                    counted(use.count, noun), models));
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
  }
  for (const KeyUse& use : link_keys) {
    const Link& first = instance.network.links[LinkId(use.first)];
    if (const auto cause = judge(use, &ModelKind::link_keys, "link"))
      root.at("network").fail("link " + in_quotes(first.name) + *cause);
  }
  return model;
}

}  // namespace wdmplan
