#include <fmt/core.h>

#include <iostream>

#include "engine/cli/command.hpp"
#include "engine/cli/scenario_flags.hpp"
#include "engine/cli/terminal.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/planner/summary.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/support/output_file.hpp"
#include "engine/support/wording.hpp"
#include "graph/connectivity.hpp"

namespace wdmplan::cli {
namespace {

constexpr std::size_t kPiecesShown = 10;

/// The names of the places where the network is disconnected, or where one failure would split it.
struct WeakPoints {
  std::vector<Words> pieces;
  Words bridges;
  Words cut_nodes;
};

WeakPoints find_weak_points(const Network& network) {
  const Connectivity connectivity = analyse_connectivity(Graph(network));
  WeakPoints weak{std::vector<Words>(connectivity.piece_count)};
  for (const NodeId node : network.nodes.ids()) {
    weak.pieces[connectivity.piece[node]].emplace_back(network.nodes[node].name);
  }
  for (const LinkId id : connectivity.bridges) weak.bridges.emplace_back(network.links[id].name);
  for (const NodeId id : connectivity.cut_nodes)
    weak.cut_nodes.emplace_back(network.nodes[id].name);
  return weak;
}

std::string count_and_list(const Words& names) {
  return names.empty() ? "none" : fmt::format("{}: {}", names.size(), listed(names));
}

void print_text(std::ostream& out, const Instance& instance, const Diagnostics& diagnostics) {
  const WeakPoints weak = find_weak_points(instance.network);
  std::vector<SummaryRow> summary_rows = summarise(instance);
  summary_rows.push_back({"Pieces", std::to_string(weak.pieces.size())});
  if (weak.pieces.size() > 1) {
    for (std::size_t i = 0; i < std::min(weak.pieces.size(), kPiecesShown); ++i) {
      summary_rows.push_back({"", listed(weak.pieces[i], 6)});
    }
  }
  summary_rows.push_back({"Bridges", count_and_list(weak.bridges)});
  summary_rows.push_back({"Cut nodes", count_and_list(weak.cut_nodes)});
  add_rows(summary_rows, "Assumed", diagnostics.assumptions);
  print_summary(out, summary_rows);
}

void print_json(std::ostream& out, const Instance& instance, const Diagnostics& diagnostics) {
  using enum JsonWriter::Layout;
  const WeakPoints weak = find_weak_points(instance.network);
  JsonWriter json(out);
  const auto write_text = [&json](std::string_view text) { json.value(text); };
  json.open_object(line_per_child);
  json.member("model", instance.model->name());
  json.member("protection", name_of(kProtections, instance.protection));
  write_instance(json, instance);
  json.list("pieces", weak.pieces, line_per_child, [&](const Words& piece) {
    json.open_list();
    std::ranges::for_each(piece, write_text);
    json.close();
  });
  json.list("bridges", weak.bridges, one_line, write_text);
  json.list("cut_nodes", weak.cut_nodes, one_line, write_text);
  json.list("assumptions", diagnostics.assumptions, line_per_child, write_text);
  json.list("warnings", diagnostics.warnings, line_per_child, write_text);
  json.close();
}

Exit run_inspect(const Arguments& arguments) {
  Diagnostics diagnostics;
  const Scenario scenario = load_scenario_file(arguments, diagnostics).scenario;
  const auto print = arguments.last("--json") ? print_json : print_text;
  OutputFile("-").write([&](std::ostream& out) { print(out, scenario.instance, diagnostics); });
  return Exit::done;
}

}  // namespace

Command inspect_command() {
  return {.name = "inspect",
          .summary = "Show what was read, its weak points, and what was assumed",
          .operand_name = "INPUT",
          .operand_help = kInputHelp,
          .flags = with_scenario_flags({{"--json", "", "Print all of it, in the shape of a plan"}}),
          .example = "wdmplan inspect configs/metro.yaml --json",
          .run = run_inspect};
}

}  // namespace wdmplan::cli
