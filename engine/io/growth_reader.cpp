#include "engine/io/growth_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "engine/growth/kept_routes.hpp"
#include "engine/growth/old_demands.hpp"
#include "engine/io/plan_reader.hpp"
#include "engine/models/registry.hpp"

namespace wdmplan {
namespace {

/// Whether each value of `keep` keeps the routes.
constexpr auto kKeeps = std::to_array<Named<bool>>({{"equipment", false}, {"routes", true}});

bool takes_existing(const ModelKind& kind) {
  return std::ranges::count(kind.own_keys, "existing") > 0;
}

[[noreturn]] void refuse_without_plan(const Value& key, std::string_view setting, bool has_record) {
  key.fail(
      fmt::format("`{}` needs `existing` to name a plan{}; give `existing: PLAN`, or "
                  "--existing PLAN",
                  setting, has_record ? ", and this record of equipment holds no traffic" : ""));
}

/// Reads and verifies a plan that has kept routes, and is to be planned again.
Plan read_own_plan(const Value& root, const ModelKind& kind) {
  Diagnostics given_for_the_scenario;
  PlanFile file = read_plan(root, given_for_the_scenario);
  const Violations violations = verify(file, given_for_the_scenario);
  const Plan& plan = file.plan;
  const auto is_within = [](Amount kept, const Route& route) {
    return kept >= 0 && kept <= route.amount;
  };
  std::string cause;
  if (!violations.empty()) {
    cause = "it is not valid: " + violations.front().to_string();
  } else if (plan.instance.model->name() != kind.name) {
    cause = fmt::format("it is of the model {}", plan.instance.model->name());
  } else if (!plan.kept || !std::ranges::equal(*plan.kept, plan.design.routes, is_within)) {
    cause = "`kept` does not list a part of each route's amount";
  } else {
    return std::move(file.plan);
  }
  root.at("kept").fail(fmt::format(
      "this plan's routes cannot be kept, as {}; set `keep: equipment`, or --keep equipment",
      cause));
}

}  // namespace

void refuse_growth_keys(const Value& root, const ModelKind& kind) {
  if (takes_existing(kind)) return;
  for (const std::string_view key : {"keep", "add_demands", "existing"}) {
    // A plan's own record of what stood is passed over, like its other results.
    if (!root.find(key) || (is_plan(root) && root.at(key).is_map())) continue;
    Words models;
    for (const ModelKind& other : model_kinds()) {
      if (takes_existing(other)) models.push_back(other.name);
    }
    throw UnknownKey(
        root.at(key).place(),
        fmt::format("the {} model cannot build on an earlier plan; remove `{}`, or choose a model "
                    "that can: {}",
                    kind.name, key, listed(models)));
  }
}

GrowthReader::GrowthReader(const Value& root, const ModelKind& kind,
                           const std::optional<Document>& own_plan) {
  if (const auto keep = root.find("keep")) {
    growth_.has_keep_key = true;
    keeps_routes_ = keep->row_of(kKeeps).value;
  }
  if (const auto add = root.find("add_demands")) {
    growth_.has_add_demands_key = true;
    adds_demands_ = add->boolean();
  }

  const std::optional<Value> existing = root.find("existing");
  if (existing && existing->is_scalar()) {
    growth_.old_plan = std::make_shared<const Plan>(read_valid_plan(*existing, kind.name));
  } else if (adds_demands_) {
    refuse_without_plan(root.at("add_demands"), "add_demands", existing.has_value());
  } else if (keeps_routes_ && existing && own_plan) {
    own_plan_ = read_own_plan(own_plan->root(), kind);
  } else if (keeps_routes_) {
    refuse_without_plan(root.at("keep"), "keep: routes", existing.has_value());
  }
}

void GrowthReader::add_demands(Instance& instance, Diagnostics& diagnostics) const {
  if (adds_demands_) add_old_demands(old_plan().instance, instance, diagnostics);
}

void GrowthReader::attach(Instance& instance, Diagnostics& diagnostics) && {
  if (!growth_.old_plan && !own_plan_) return;
  if (keeps_routes_) {
    const Plan& old = own_plan_ ? *own_plan_ : old_plan();
    std::vector<LiveRoute> routes =
        old.instance.model->growth(old.instance)->live_routes(old.design);
    for (std::size_t i = 0; own_plan_ && i < routes.size(); ++i) routes[i].amount = (*old.kept)[i];
    growth_.kept = choose_kept_routes(old.instance, routes, instance, diagnostics);
  }
  instance.growth = std::make_shared<const Growth>(std::move(growth_));
}

std::optional<Document> copy_if_routes_are_kept(const Document& document) {
  const Value root = document.root();
  return is_plan(root) && root.find("kept") ? std::optional(document) : std::nullopt;
}

}  // namespace wdmplan
