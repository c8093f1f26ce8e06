#include "engine/io/input_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "engine/formats/tables.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/text.hpp"

namespace wdmplan {
namespace {

namespace fs = std::filesystem;
using formats::ReadOptions;

/// Gives a file that is only a network, or only a list of demands, the key that it lacks.
InputFile as_own_file(Document document) {
  const Value root = document.root();
  const bool is_network = root.is_map() && root.find("nodes") && !root.find("network");
  if (!root.is_list() && !is_network) return {.document = std::move(document), .is_scenario = true};
  document.nest_root(is_network ? "network" : "demands");
  return {std::move(document)};
}

/// Returns the message for a missing file, and suggests a file of a similar name.
std::string missing_file(const fs::path& path) {
  std::vector<std::string> neighbours;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(fs::path(".") / path.parent_path(), error)) {
    neighbours.push_back(entry.path().filename().string());
  }
  std::ranges::sort(neighbours);
  const std::string name = path.filename().string();
  Words choices(neighbours.begin(), neighbours.end());
  choices.emplace_back("all-pairs");
  const auto close = closest(name, choices);
  return fmt::format("there is no file '{}'{}", path.string(),
                     close ? fmt::format("; did you mean {}?", in_quotes(*close)) : "");
}

std::string path_of(const Value& reference, int depth) {
  if (depth >= limits::kFileChain) reference.fail("these files refer to each other in a circle");
  std::string path = reference.path();
  std::error_code error;
  if (!fs::exists(path, error) && !error) reference.fail(missing_file(path));
  return path;
}

void refuse_reading_options(const Value& demands) {
  for (const std::string_view key : ReadOptions::keys(formats::Role::demands)) {
    if (const auto option = demands.find(key))
      option->fail(
          fmt::format("`demands.{}` needs `demands.file`, or a workbook as the network", key));
  }
}

}  // namespace

Document InputFiles::open_scenario(const std::string& path) {
  // Overrides may yet say how to read another tool's file, so that has to wait.
  if (std::optional<Document> document = formats::read_own(content_of(path))) {
    files_.emplace_back(Request{path}, as_own_file(std::move(*document)));
    if (files_.back().second.is_scenario) return files_.back().second.document;
  }
  Document scenario({path});
  scenario.open(Document::Kind::map, 0);
  scenario.add_member("network", path, 0);
  scenario.close();
  return scenario;
}

const InputFile* InputFiles::network_file(const Value& scenario, int depth) {
  const Value network = scenario.at("network");
  std::optional<Request> request = network_request(network, depth);
  const bool is_workbook = request && content_of(request->path).is_workbook();
  const auto demands = scenario.find("demands");
  const bool shapes_own_demands = demands && demands->is_map() && !demands->find("file");
  if (shapes_own_demands && is_workbook) {
    request->options.add_own_demands(*demands);
  } else if (shapes_own_demands) {
    refuse_reading_options(*demands);
  } else if (demands && is_workbook) {
    request->options.own_demands.reset();
  }
  return request ? &open(std::move(*request)) : nullptr;
}

/// Returns the request for the file that `network` names, or nothing if the network is inline.
std::optional<InputFiles::Request> InputFiles::network_request(const Value& network, int depth) {
  if (!network.is_map()) return Request{path_of(network, depth)};
  const auto links = network.find("links");
  const bool names_links = links && links->is_scalar();
  Words keys = ReadOptions::keys(formats::Role::network);
  keys.insert(keys.end(), {"nodes", "file"});
  if (!network.find("file")) keys.emplace_back("links");
  network.allow_keys(keys);
  if (!names_links && !network.find("file")) return std::nullopt;
  const auto nodes = network.find("nodes");
  return Request{path_of(names_links ? *links : network.at("file"), depth),
                 nodes ? path_of(*nodes, depth) : "",
                 ReadOptions::of(network, formats::Role::network)};
}

const InputFile& InputFiles::demands_file(const Value& demands, int depth) {
  return open({path_of(demands.is_map() ? demands.at("file") : demands, depth), "",
               ReadOptions::of(demands, formats::Role::demands)});
}

const formats::Content& InputFiles::content_of(const std::string& path) {
  if (const auto known = contents_.find(path); known != contents_.end()) return known->second;
  return contents_
      .emplace(path, formats::Content::of(read_bytes(path), Origin::of_file(path), diagnostics_))
      .first->second;
}

const InputFile& InputFiles::open(Request request) {
  for (const auto& [known, file] : files_) {
    if (known == request) return file;
  }
  InputFile file = read(request);
  return files_.emplace_back(std::move(request), std::move(file)).second;
}

InputFile InputFiles::read(const Request& request) {
  const formats::Content& content = content_of(request.path);
  formats::Records records(request.path, request.options, diagnostics_);
  if (std::optional<Document> document = formats::read_content(content, records)) {
    if (request.nodes_path.empty() && request.options == ReadOptions{request.options.role})
      return as_own_file(std::move(*document));
    throw InputError(request.path,
                     "a scenario is read as it stands; remove the options for reading it");
  }
  if (!request.nodes_path.empty()) {
    if (!records.nodes.empty())
      records.fail(0, "this file has nodes of its own; remove `network.nodes`");
    formats::read_node_table(content_of(request.nodes_path), records);
    formats::match_nodes_to_links(records);
    records.enter(request.path);
  }
  return {Document::blank(content.origin), formats::normalise(std::move(records))};
}

}  // namespace wdmplan
