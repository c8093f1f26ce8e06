#include <fmt/format.h>

#include <ostream>

#include "engine/cli/scenario_flags.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/document/override.hpp"
#include "engine/document/value.hpp"
#include "engine/generate/demands.hpp"
#include "engine/generate/gabriel.hpp"
#include "engine/models/registry.hpp"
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
  std::int64_t seed = 1;
};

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

/// Writes the scenario as YAML. All names are generated, so none needs quotes.
void write_random_scenario(std::ostream& out, const Recipe& recipe) {
  Random random(recipe.seed);
  const Network network = gabriel_network(recipe.network, random);
  const TrafficShape& traffic = recipe.traffic;
  const std::size_t nodes = network.nodes.size();
  const auto name = [&network](NodeId node) { return network.nodes[node].name; };

  out << fmt::format(
      "# wdmplan generate --nodes {} --km {} --terminals {} --demands {} --traffic {} --amount {} "
      "--protection {} --model {}{}{} --seed {}\n",
      nodes, recipe.network.mean_length.value(), traffic.terminals, traffic.demands,
      name_of(kPatterns, traffic.pattern), traffic.mean_amount,
      name_of(kProtections, recipe.protection), recipe.model,
      recipe.wavelengths ? fmt::format(" --wavelengths {}", *recipe.wavelengths) : "",
      recipe.has_huts ? " --huts" : "", recipe.seed);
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
    out << fmt::format("    - {{id: {}, from: {}, to: {}, km: {}{}}}\n", link.name, name(link.from),
                       name(link.to), link.length->value(),
                       recipe.has_huts ? random_fiber(link, fiber_random) : "");
  }

  if (traffic.demands == nodes * (nodes - 1) / 2 && traffic.mean_amount == 1) {
    out << "demands: all-pairs\n";
    return;
  }
  out << "demands:\n";
  for (const Demand& demand : random_demands(nodes, traffic, random)) {
    out << fmt::format("  - {{from: {}, to: {}, amount: {}}}\n", name(demand.from), name(demand.to),
                       demand.amount);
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
  return {.name = "generate",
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
                    {"--seed", "N", "Seed (default 1)"}},
          .example = "wdmplan generate --nodes 500 --demands 5000 --traffic gravity -o large.yaml",
          .run = run_generate};
}

}  // namespace wdmplan::cli
