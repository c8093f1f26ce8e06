#include "engine/models/waveband/config.hpp"

#include "engine/core/model.hpp"
#include "engine/schema/catalog_fields.hpp"
#include "engine/schema/requirements.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan::waveband {
namespace {

constexpr std::int64_t kLargestBand = 100;

void describe_catalog(CatalogFields& fields, Catalog& catalog) {
  fields.number("channel_gbps", catalog.channel_gbps, 0.001, limits::kGbps);
  fields.count("band_size", catalog.band_size, 1, kLargestBand);
  fields.price("fiber_per_km_wavelength", catalog.fiber_per_km_wavelength);
  fields.price("port", catalog.port);
  fields.price("delay", catalog.delay);
  fields.number("backup_delay_factor", catalog.backup_delay_factor, 0, 1000);
  fields.count("ports_saved_per_group", catalog.ports_saved_per_group, 0, 2 * catalog.band_size);
}

}  // namespace

Problem ModelConfig::problem(const Instance& instance) const {
  return make_problem<Problem>(instance, catalog, instance.protection, architecture);
}

ModelConfig read_config(const Value& root, const Instance& instance, Diagnostics& diagnostics) {
  const Architecture architecture = read_architecture(root, kArchitectures, diagnostics);
  Catalog catalog;
  read_catalog(
      root, [&](CatalogFields& fields) { describe_catalog(fields, catalog); }, diagnostics);
  require_lengths(instance.network, root.at("network"), "the waveband model", diagnostics);
  constexpr double kFullFibers = 10;
  question_volumes(instance.demands,
                   static_cast<Amount>(kFullFibers * catalog.channel_gbps *
                                       static_cast<double>(catalog.band_size * catalog.band_size)),
                   "Gbit/s", diagnostics);
  return {catalog, architecture};
}

void write_config(JsonWriter& json, const ModelConfig& config) {
  Catalog catalog = config.catalog;
  catalog.ports_saved_per_group = catalog.saved_ports();
  write_catalog(json, [&](CatalogFields& fields) { describe_catalog(fields, catalog); });
}

}  // namespace wdmplan::waveband
