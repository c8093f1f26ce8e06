#include "engine/models/line/config.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cost/models/line/bill.hpp"
#include "engine/core/model.hpp"
#include "engine/models/line/model.hpp"
#include "engine/schema/catalog_fields.hpp"
#include "engine/schema/existing.hpp"
#include "engine/schema/requirements.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan::line {
namespace {

constexpr std::size_t kMostHuts = 500;  // On one link.
constexpr std::int64_t kLargestSize = 400;

constexpr auto kDesigns = std::to_array<Named<LineDesign>>({
    {"joint", LineDesign::joint},
    {"per-link", LineDesign::per_link},
});

void describe(CatalogFields& fields, Catalog& catalog) {
  fields.price("terminal", catalog.terminal);
  fields.price("regenerator", catalog.regenerator);
  fields.list("sizes", catalog.sizes, [](CatalogFields& entry, Size& size) {
    entry.count("wavelengths", size.wavelengths, 1, kLargestSize);
    entry.price("amplifier", size.amplifier);
    entry.price("mux", size.mux);
  });
  fields.number("pmd_limit", catalog.pmd_limit, 0.001, 1e12);
  fields.number("default_pmd", catalog.default_pmd, 0, 1000);
  fields.number("hut_spacing", catalog.hut_spacing, 1, limits::kKm);
  fields.list("budgets", catalog.budgets, [](CatalogFields& entry, Budget& budget) {
    entry.number("km", budget.km, 0.001, limits::kKm);
    entry.count("spans", budget.spans, 1, 1'000'000);
  });
}

/// Warns if imported links will get evenly spaced huts that the user did not ask for.
void warn_of_assumed_huts(const Value& root, const Instance& instance, const Catalog& catalog,
                          Diagnostics& diagnostics) {
  const auto given = root.find("catalog");
  if (!instance.is_network_imported || (given && given->find("hut_spacing"))) return;
  const std::int64_t count = std::ranges::count_if(instance.network.links, [&](const Link& link) {
    return !link.huts && link.length && link.length->value() > catalog.hut_spacing;
  });
  if (count == 0) return;
  diagnostics.warnings.push_back(fmt::format(
      "the network gives no huts on {}, so huts are assumed at most {:g} km apart; give `huts`, or "
      "set `catalog.hut_spacing`",
      counted(count, "link"), catalog.hut_spacing));
}

/// Gives each link its default huts and PMD, and refuses a link with too many huts.
void complete_links(Network& network, const Catalog& catalog, const Value& blame,
                    Diagnostics& diagnostics) {
  std::int64_t without_huts = 0;
  std::int64_t without_pmd = 0;
  for (Link& link : network.links) {
    const double km = link.length->value();
    const double spans = std::ceil(km / catalog.hut_spacing - Optics::kSlack);
    if ((link.huts ? static_cast<double>(link.huts->size()) : spans - 1) > kMostHuts) {
      blame.fail(
          fmt::format("link {} of {:g} km has more than the limit of {} huts; is its `km` "
                      "in another unit?",
                      in_quotes(link.name), km, kMostHuts));
    }
    if (!link.huts) {
      ++without_huts;
      link.huts.emplace();
      for (int i = 1; i < spans; ++i) link.huts->emplace_back(km * i / spans);
    }
    if (!link.pmd) {
      ++without_pmd;
      link.pmd = catalog.default_pmd;
    }
  }
  if (without_huts > 0) {
    diagnostics.assumptions.push_back(
        fmt::format("huts are evenly spaced, at most {:g} km apart, on {}", catalog.hut_spacing,
                    counted(without_huts, "link")));
  }
  if (without_pmd > 0) {
    diagnostics.assumptions.push_back(
        fmt::format("pmd is {:g} on {}", catalog.default_pmd, counted(without_pmd, "link")));
  }
}

/// Writes `nodes` and `links` into the open record of existing equipment.
void write_existing(JsonWriter& json, const Network& network, const ExistingEquipment& existing) {
  using enum JsonWriter::Layout;
  const Sites sites(network);
  json.key("nodes").open_list(line_per_child);
  for (const NodeId node : network.nodes.ids()) {
    if (existing.terminals[node] + existing.regenerators[Sites::of(node)] == 0) continue;
    ExistingRecord::open_entry(json, network, node);
    json.member("terminals", existing.terminals[node]);
    json.member("regenerators", existing.regenerators[Sites::of(node)]);
    json.close();
  }
  json.close();

  json.key("links").open_list(line_per_child);
  for (const LinkId link : network.links.ids()) {
    if (!existing.huts[link]) continue;
    ExistingRecord::open_entry(json, network, link);
    json.member("capacity", existing.link_capacity[link]);
    json.member("fibers", existing.fibers[link]);
    json.list("amplifiers", *existing.huts[link], one_line,
              [&](Stop hut) { json.value(sites.km(link, hut)); });
    json.list("huts", *existing.huts[link], one_line, [&](Stop hut) {
      const SiteId site = sites.of(link, hut);
      if (existing.regenerators[site] + existing.hut_capacity[site] == 0) return;
      json.open_object();
      json.member("km", sites.km(link, hut));
      json.member("regenerators", existing.regenerators[site]);
      json.member("capacity", existing.hut_capacity[site]);
      json.close();
    });
    json.close();
  }
  json.close();
}

/// Reads a link's entry in the record of existing equipment.
void read_existing_link(const ExistingRecord& record, const Network& network, const Sites& sites,
                        LinkId link, const Value& entry, bool is_reversed,
                        ExistingEquipment& existing) {
  const auto hut_at = [&](const Value& value) {
    double km = value.number(0, limits::kKm);
    if (is_reversed) km = network.links[link].length->value() - km;
    const std::optional<Stop> hut = sites.hut_at(link, km);
    if (!hut) {
      record.fail(fmt::format("equipment stands at km {:g} of link {}, which has no hut there", km,
                              in_quotes(network.links[link].name)));
    }
    return *hut;
  };
  existing.link_capacity[link] = ExistingRecord::count(entry, "capacity");
  Huts& huts = existing.huts[link].emplace();
  for (const Value km : entry.at("amplifiers").items()) huts.push_back(hut_at(km));
  std::ranges::sort(huts);
  if (std::ranges::adjacent_find(huts) != huts.end()) entry.fail("an amplifier is listed twice");

  const auto regenerating = entry.find("huts");
  if (!regenerating) return;
  for (const Value hut : regenerating->items()) {
    hut.allow_keys({"km", "regenerators", "capacity"});
    const SiteId site = sites.of(link, hut_at(hut.at("km")));
    existing.regenerators[site] = ExistingRecord::count(hut, "regenerators");
    existing.hut_capacity[site] = ExistingRecord::count(hut, "capacity");
  }
}

/// Returns the fibers in a link's entry. Without that key, they are the fewest that give the
/// capacity.
std::int64_t read_fibers(const Value& entry, Amount capacity, const Catalog& catalog) {
  if (!entry.find("fibers")) return (capacity + catalog.widest_size() - 1) / catalog.widest_size();
  const std::int64_t fibers = ExistingRecord::count(entry, "fibers");
  if (fibers > capacity || (fibers == 0 && capacity > 0)) {
    entry.at("fibers").fail(
        fmt::format("{} cannot have a `capacity` of {}; give the wavelengths that they hold "
                    "together, or leave `fibers` out",
                    counted(fibers, "fiber"), counted(capacity, "wavelength")));
  }
  return fibers;
}

/// Reads the value of `existing` into the config.
void read_existing(const Value& key, PlanLoader load_plan, const Network& network,
                   ModelConfig& config, Diagnostics& diagnostics) {
  const ExistingRecord record(key, kName, load_plan, [](JsonWriter& json, const Plan& old) {
    const Problem problem = config_of(old.instance).problem(old.instance);
    write_existing(json, old.instance.network, existing_after(problem, solution_of(old.design)));
  });
  const Sites sites(network);
  ExistingEquipment& existing = config.existing.emplace(network);
  config.existing_cost = record.cost(diagnostics);
  record.for_each_node(
      network, {"terminals", "regenerators"}, diagnostics, [&](NodeId node, const Value& entry) {
        existing.terminals[node] = ExistingRecord::count(entry, "terminals");
        existing.regenerators[Sites::of(node)] = ExistingRecord::count(entry, "regenerators");
      });
  record.for_each_link(
      network, {"capacity", "fibers", "amplifiers", "huts"}, diagnostics,
      [&](LinkId link, const Value& entry, bool is_reversed) {
        read_existing_link(record, network, sites, link, entry, is_reversed, existing);
        existing.fibers[link] = read_fibers(entry, existing.link_capacity[link], config.catalog);
      });
}

void warn_of_unusable_links(const Network& network, const ModelConfig& config,
                            Diagnostics& diagnostics) {
  const Optics optics(network, config.catalog);
  const ExistingEquipment existing = config.existing_in(network);
  for (const LinkId link : network.links.ids()) {
    const Huts huts = available_huts(optics.sites(), existing, link);
    if (network.links[link].max_fibers == 0 || optics.light(link, huts)) continue;
    diagnostics.warnings.push_back(
        fmt::format("link {} is unusable{}: {}", in_quotes(network.links[link].name),
                    existing.huts[link] ? " with the amplifiers that stand" : "",
                    optics.explain_failure(link, huts)));
  }
}

}  // namespace

Problem ModelConfig::problem(const Instance& instance) const {
  return make_problem<Problem>(instance, catalog, instance.protection, architecture,
                               existing_in(instance.network), kept_regenerators);
}

ModelConfig read_config(const Value& root, Instance& instance, PlanLoader load_plan,
                        Diagnostics& diagnostics) {
  ModelConfig config;
  config.architecture = read_architecture(root, kArchitectures, diagnostics);
  if (const auto solve = root.find("solve"); solve && solve->find("line_design"))
    config.design = solve->at("line_design").row_of(kDesigns).value;
  read_catalog(root, [&](CatalogFields& fields) { describe(fields, config.catalog); }, diagnostics);
  warn_of_assumed_huts(root, instance, config.catalog, diagnostics);
  require_distinct(root, "sizes", config.catalog.sizes, &Size::wavelengths, "wavelengths");

  require_lengths(instance.network, root.at("network"), "the line model", diagnostics);
  complete_links(instance.network, config.catalog, root.at("network"), diagnostics);
  question_volumes(instance.demands, kLargestSize, "wavelengths", diagnostics);
  if (const auto key = root.find("existing"))
    read_existing(*key, load_plan, instance.network, config, diagnostics);
  warn_of_unusable_links(instance.network, config, diagnostics);
  return config;
}

void write_config(JsonWriter& json, const Network& network, const ModelConfig& config) {
  Catalog catalog = config.catalog;
  write_catalog(json, [&](CatalogFields& fields) { describe(fields, catalog); });
  if (!config.existing) return;
  json.key("existing").open_object(JsonWriter::Layout::line_per_child);
  json.member("cost", config.existing_cost);
  write_existing(json, network, *config.existing);
  json.close();
}

}  // namespace wdmplan::line
