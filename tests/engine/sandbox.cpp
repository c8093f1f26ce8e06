#include "tests/engine/sandbox.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "engine/io/scenario_reader.hpp"

namespace wdmplan {

Sandbox::Sandbox() : folder_(testing::TempDir() + "wdmplan-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot make " + folder_);
}

Sandbox::~Sandbox() {
  std::filesystem::remove_all(folder_);
}

std::string Sandbox::write(const std::string& name, const std::string& content) {
  std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
  std::ofstream(path(name), std::ios::binary) << content;
  return path(name);
}

std::string Sandbox::read(const std::string& name) const {
  std::ostringstream content;
  content << std::ifstream(path(name), std::ios::binary).rdbuf();
  return content.str();
}

Scenario Sandbox::load(const std::string& text, const std::vector<std::string>& assignments) {
  std::vector<Override> overrides;
  overrides.reserve(assignments.size());
  for (const std::string& assignment : assignments) {
    overrides.push_back(Override::from_assignment(assignment));
  }
  diagnostics = {};
  return read_scenario(write("s.yaml", text), overrides, diagnostics);
}

std::string Sandbox::refusal(const std::string& text, const std::vector<std::string>& assignments) {
  return input_error_of([&] { load(text, assignments); });
}

std::string input_error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::vector<std::string> demand_list(const Scenario& scenario) {
  const PerNode<Node>& nodes = scenario.instance.network.nodes;
  std::vector<std::string> list;
  list.reserve(scenario.instance.demands.size());
  for (const Demand& demand : scenario.instance.demands) {
    list.push_back(nodes[demand.from].name + '-' + nodes[demand.to].name + ' ' +
                   std::to_string(demand.amount));
  }
  return list;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

}  // namespace wdmplan
