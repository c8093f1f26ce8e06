#include <fmt/format.h>

#include <ostream>

#include "engine/cli/scenario_flags.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/document/override.hpp"
#include "engine/document/value.hpp"
#include "engine/generate/demands.hpp"
#include "engine/generate/fiber_routes.hpp"
#include "engine/generate/gabriel.hpp"
#include "engine/generate/services.hpp"
#include "engine/io/scenario_writer.hpp"
#include "engine/models/registry.hpp"
#include "engine/schema/record_keys.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/output_file.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::cli {
namespace {

constexpr auto kPatterns = std::to_array<Named<TrafficPattern>>({
    {"uniform", TrafficPattern::uniform},
    {"gravity", TrafficPattern::gravity},
});

struct Recipe {
  NetworkShape network;
  TrafficShape traffic;
  Protection protection = Protection::none;
  std::string_view model = model_kinds().front().name;
  std::optional<std::int64_t> wavelengths;
  bool has_huts = false;
  double rules = 0;  ///< A share of the demands, as the next two are of the links.
  double leases = 0;
  double ducts = 0;
  std::int64_t seed = 1;
};

void require_service_rules(const Value& flag, std::string_view model) {
  Words keepers;
  for (const ModelKind& kind : model_kinds()) {
    if (std::ranges::count(kind.demand_keys, "diverse") > 0) keepers.push_back(kind.name);
  }
  if (std::ranges::count(keepers, model) > 0) return;
  flag.fail(
      fmt::format("the {} model cannot keep the rules of services; choose a model that can: {}",
                  model, listed(keepers)));
}

Recipe read_recipe(const Value& flags) {
  const auto integer = [&flags](const char* key, std::int64_t least, std::int64_t most,
                                std::int64_t fallback) {
    const auto value = flags.find(key);
    return value ? value->integer(least, most) : fallback;
  };
  Recipe recipe;
  if (const auto kind = flags.find("protection"))
    recipe.protection = kind->row_of(kProtections).value;
  recipe.model = model_kind(flags.find("model")).name;
  if (const auto wavelengths = flags.find("wavelengths"))
    recipe.wavelengths = wavelengths->integer(1, limits::kFiberSize);
  recipe.has_huts = flags.find("huts").has_value();
  recipe.seed = integer("seed", 0, std::numeric_limits<std::int64_t>::max(), recipe.seed);

  if (const auto share = flags.find("rules")) recipe.rules = share->number(0, 1);
  if (const auto share = flags.find("leases")) recipe.leases = share->number(0, 1);
  if (const auto share = flags.find("ducts")) recipe.ducts = share->number(0, 1);
  if (recipe.rules > 0) require_service_rules(flags.at("rules"), recipe.model);

  recipe.network.is_biconnected = recipe.protection != Protection::none;
  const std::int64_t nodes =
      integer("nodes", recipe.network.is_biconnected ? 3 : 2, limits::kNodes, 50);
  recipe.network.nodes = nodes;
  if (const auto km = flags.find("km")) recipe.network.mean_length = Km(km->number(1, 10'000));

  TrafficShape& traffic = recipe.traffic;
  const std::int64_t terminals = integer("terminals", 2, nodes, nodes);
  const std::int64_t pairs = terminals * (terminals - 1) / 2;
  traffic.terminals = terminals;
  traffic.demands = pairs;
  if (const auto count = flags.find("demands"); count && count->text() != "all-pairs") {
    traffic.demands = count->integer(1, std::min(pairs, limits::kDemands));
  } else if (pairs > limits::kDemands) {
    flags.fail(
        fmt::format("all pairs would be {} demands; choose fewer with --demands or --terminals",
                    grouped(pairs)));
  }
  if (const auto pattern = flags.find("traffic"))
    traffic.pattern = pattern->row_of(kPatterns).value;
  traffic.mean_amount = traffic.pattern == TrafficPattern::gravity ? 4 : 1;
  if (const auto amount = flags.find("amount")) traffic.mean_amount = amount->number(1, 1e5);
  return recipe;
}

/// Returns a link's YAML keys for random huts 5 to 90 km apart and a PMD of 0.1 to 1, much as in
/// the networks of Birkan et al. (2005).
std::string random_fiber(const Link& link, Random& random) {
  std::vector<std::string> huts;
  for (std::size_t km = 5 + random.below(86); static_cast<double>(km) < link.length->value();
       km += 5 + random.below(86))
    huts.push_back(std::to_string(km));
  return fmt::format(", huts: [{}], pmd: {}", joined(huts, ", "),
                     static_cast<double>(1 + random.below(10)) / 10);
}

/// Returns a link's YAML keys for its duct and its lease.
std::string duct_and_lease(const Link& link) {
  std::string keys;
  if (!link.risk_groups.empty())
    keys += fmt::format(", srlg: [{}]", joined(link.risk_groups, ", "));
  if (link.max_fibers)
    keys += fmt::format(", max_fibers: {}, fiber_price: {}", *link.max_fibers, link.fiber_price);
  if (link.setup_price > 0) keys += fmt::format(", setup_price: {}", link.setup_price);
  return keys;
}

/// Adds the ducts, rules and leases. Each has its own random stream, and so leaves the rest of the
/// scenario as it is.
void add_services(const Recipe& recipe, Network& network, PerDemand<Demand>& demands) {
  constexpr Amount kUsualFiberSize = 40;
  Random duct_random(recipe.seed, 2);
  Random rule_random(recipe.seed, 3);
  Random lease_random(recipe.seed, 4);
  if (recipe.ducts > 0) add_random_ducts(network, recipe.ducts, duct_random);
  if (recipe.rules > 0)
    add_random_rules(network, recipe.protection, recipe.rules, demands, rule_random);
  if (recipe.leases > 0)
    add_random_leases(network, recipe.leases, demands, recipe.protection,
                      recipe.wavelengths.value_or(kUsualFiberSize), lease_random);
}

std::string share_flag(std::string_view name, double share) {
  return share > 0 ? fmt::format(" --{} {}", name, share) : "";
}

/// Writes the scenario as YAML. All names are generated, so none needs quotes.
void write_random_scenario(std::ostream& out, const Recipe& recipe) {
  Random random(recipe.seed);
  Network network = gabriel_network(recipe.network, random);
  const TrafficShape& traffic = recipe.traffic;
  const std::size_t nodes = network.nodes.size();
  const bool is_all_pairs =
      traffic.demands == nodes * (nodes - 1) / 2 && traffic.mean_amount == 1 && recipe.rules == 0;
  PerDemand<Demand> demands;
  if (!is_all_pairs || recipe.leases > 0) demands = random_demands(nodes, traffic, random);
  add_services(recipe, network, demands);
  const auto name = [&network](NodeId node) { return network.nodes[node].name; };

  out << fmt::format(
      "# wdmplan generate --nodes {} --km {} --terminals {} --demands {} --traffic {} --amount {} "
      "--protection {} --model {}{}{}{}{}{} --seed {}\n",
      nodes, recipe.network.mean_length.value(), traffic.terminals, traffic.demands,
      name_of(kPatterns, traffic.pattern), traffic.mean_amount,
      name_of(kProtections, recipe.protection), recipe.model,
      recipe.wavelengths ? fmt::format(" --wavelengths {}", *recipe.wavelengths) : "",
      recipe.has_huts ? " --huts" : "", share_flag("rules", recipe.rules),
      share_flag("leases", recipe.leases), share_flag("ducts", recipe.ducts), recipe.seed);
  out << fmt::format("model: {}\nprotection: {}\n", recipe.model,
                     name_of(kProtections, recipe.protection));
  if (recipe.wavelengths) out << fmt::format("catalog: {{wavelengths: {}}}\n", *recipe.wavelengths);
  out << "network:\n  nodes:\n";
  for (const Node& node : network.nodes) {
    out << fmt::format("    - {{id: {}, lon: {:.4f}, lat: {:.4f}}}\n", node.name,
                       node.position->lon, node.position->lat);
  }
  out << "  links:\n";
  Random fiber_random(recipe.seed, 1);
  for (const Link& link : network.links) {
    out << fmt::format("    - {{id: {}, from: {}, to: {}, km: {}{}{}}}\n", link.name,
                       name(link.from), name(link.to), link.length->value(),
                       recipe.has_huts ? random_fiber(link, fiber_random) : "",
                       duct_and_lease(link));
  }

  if (is_all_pairs) {
    out << "demands: all-pairs\n";
    return;
  }
  write_yaml_groups(out, demands);
  out << "demands:\n";
  YamlWriter yaml(network);
  for (const Demand& demand : demands) {
    yaml.open_object();
    write_keys(yaml, network, demand);
    yaml.close();
    yaml.write_item(out, "  ");
  }
}

Exit run_generate(const Arguments& arguments) {
  const Document flags = flags_as_map(arguments, "generate");
  const Recipe recipe = read_recipe(flags.root());
  const std::string path = arguments.last("--output").value_or("-");
  refuse_false_ending(path, {"yaml", "yml"}, "`generate` writes YAML, so end the name in .yaml");
  OutputFile(path).write([&recipe](std::ostream& out) { write_random_scenario(out, recipe); });
  return Exit::done;
}

}  // namespace

Command generate_command() {
  return {
      .name = "generate",
      .summary = "Write a seeded scenario on a random Gabriel graph",
      .flags = {{"--output", "FILE", "The scenario (default: standard output)", "-o"},
                {"--nodes", "N", "Nodes (default 50)"},
                {"--km", "KM", "Mean link length (default 100)"},
                {"--terminals", "N", "Nodes that have traffic (default: all)"},
                {"--demands", "N", "Pairs of terminals that have traffic (default all-pairs)"},
                {"--traffic", "PATTERN", "uniform (default) or gravity"},
                {"--amount", "MEAN", "Mean amount of a demand (default 1; 4 with gravity)"},
                {"--protection", "KIND", "Any but none also adds links around every cut node"},
                {"--model", "NAME", "The scenario's model (default step-cost)"},
                {"--wavelengths", "N", "Per fiber, for a model that has that key"},
                {"--huts", "", "Give the links random huts and pmd, for the line model"},
                {"--rules", "SHARE", "Give that share of the demands an id and a rule (0 to 1)"},
                {"--leases", "SHARE", "Give that share of the links prices and a fiber limit"},
                {"--ducts", "SHARE", "Put that share of the links into shared ducts"},
                {"--seed", "N", "Seed (default 1)"}},
      .example = "wdmplan generate --nodes 500 --demands 5000 --traffic gravity -o large.yaml",
      .run = run_generate};
}

}  // namespace wdmplan::cli
