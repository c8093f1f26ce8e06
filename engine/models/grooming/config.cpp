#include "engine/models/grooming/config.hpp"

#include <fmt/core.h>

#include "engine/core/model.hpp"
#include "engine/schema/catalog_fields.hpp"
#include "engine/schema/requirements.hpp"
#include "engine/support/limits.hpp"
#include "engine/verify/routing.hpp"

namespace wdmplan::grooming {
namespace {

constexpr double kDefaultRate = 10;
constexpr Amount kLargestMuxRatio = 1000;

void describe(CatalogFields& fields, Catalog& catalog) {
  fields.count("wavelengths", catalog.wavelengths, 1, limits::kWavelengths);
  fields.number("reach_km", catalog.reach_km, 0.001, limits::kKm);
  fields.list("rates", catalog.rates, [](CatalogFields& entry, Rate& rate) {
    entry.number("rate", rate.gbps, 0.001, limits::kGbps);
    entry.price("port", rate.port);
    entry.price("transponder", rate.transponder);
    entry.price("muxponder", rate.muxponder);
    entry.own_count("mux_ratio", rate.mux_ratio, 1, kLargestMuxRatio);
    entry.own_number("reach_km", rate.reach_km, 0.001, limits::kKm);
  });
  fields.count("mux_ratio", catalog.mux_ratio, 1, kLargestMuxRatio);
  fields.price("amplifier_per_km", catalog.amplifier_per_km);
  fields.price("terminal", catalog.terminal);
  fields.map("exc", [&exc = catalog.exc](CatalogFields& map) {
    map.price("base", exc.base);
    map.price("upgrade", exc.upgrade);
    map.number("gbps", exc.gbps, 0.001, 1e12);
    map.counts("upgrades", exc.upgrades, 0, 1'000'000);
  });
  fields.price("oadm", catalog.oadm);
  fields.map("oxc", [&oxc = catalog.oxc](CatalogFields& map) {
    map.price("base", oxc.base);
    map.price("per_fiber", oxc.per_fiber);
    map.count("max_fibers", oxc.max_fibers, 2, limits::kFibersAtANode);
  });
}

/// Gives each demand without a rate the default, and refuses a rate that the catalog lacks.
void settle_rates(const Value& root, Instance& instance, const Catalog& catalog,
                  Diagnostics& diagnostics) {
  std::vector<double> rates;
  rates.reserve(catalog.rates.size());
  for (const Rate& rate : catalog.rates) rates.push_back(rate.gbps);
  std::int64_t defaulted = 0;
  for (const DemandId id : instance.demands.ids()) {
    std::optional<double>& rate = instance.demands[id].rate;
    if (!rate) ++defaulted;
    rate = rate.value_or(kDefaultRate);
    if (std::ranges::count(rates, *rate) > 0) continue;
    blame_demand(root, id).fail(
        fmt::format("{} has the `rate` {:g}, but the catalog's `rates` are {}; add an entry with "
                    "that `rate` and its prices to `catalog.rates`",
                    describe(instance, id), *rate, listed_numbers(rates)));
  }
  if (defaulted > 0)
    diagnostics.assumptions.push_back(
        fmt::format("`rate` is {:g} on {}", kDefaultRate, counted(defaulted, "demand")));
}

/// Warns of each rate's own key that has no effect.
void question_rates(const ModelConfig& config, Diagnostics& diagnostics) {
  for (const Rate& rate : config.catalog.rates) {
    const auto warn = [&](std::string_view key, std::string_view reason) {
      diagnostics.warnings.push_back(fmt::format(
          "the `{}` of the {:g} Gbit/s rate is not used, as {}", key, rate.gbps, reason));
    };
    if (rate.mux_ratio && !rate.muxponder) warn("mux_ratio", "that rate has no `muxponder`");
    if (rate.reach_km && config.architecture == Architecture::opaque)
      warn("reach_km", "an opaque network is planned without a reach");
  }
}

}  // namespace

Problem ModelConfig::problem(const Instance& instance) const {
  return make_problem<Problem>(instance, catalog, instance.protection, architecture);
}

ModelConfig read_config(const Value& root, Instance& instance, Diagnostics& diagnostics) {
  ModelConfig config;
  config.architecture = read_architecture(root, kArchitectures, diagnostics);
  read_catalog(root, [&](CatalogFields& fields) { describe(fields, config.catalog); }, diagnostics);
  require_distinct(root, "rates", config.catalog.rates, &Rate::gbps, "rate");
  if (config.catalog.rates.size() > Catalog::kMostRates)
    root.at("catalog").at("rates").fail(
        fmt::format("there can be at most {} `rates`", Catalog::kMostRates));
  question_rates(config, diagnostics);
  require_lengths(instance.network, root.at("network"), "the grooming model", diagnostics);
  if (config.architecture != Architecture::opaque)
    refuse_pins(root, instance, "only an opaque network routes circuits link by link");
  settle_rates(root, instance, config.catalog, diagnostics);
  question_volumes(instance.demands,
                   config.catalog.wavelengths * config.catalog.largest_mux_ratio(), "circuits",
                   diagnostics);
  return config;
}

void write_config(JsonWriter& json, const ModelConfig& config) {
  Catalog catalog = config.catalog;
  write_catalog(json, [&](CatalogFields& fields) { describe(fields, catalog); });
}

}  // namespace wdmplan::grooming
