#include "engine/io/input_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "engine/io/json.hpp"
#include "engine/io/limits.hpp"
#include "engine/io/sndlib.hpp"
#include "engine/io/sndlib_syntax.hpp"
#include "engine/io/text.hpp"
#include "engine/io/yaml.hpp"

namespace wdmplan {
namespace {

namespace fs = std::filesystem;

/// JSON is YAML too, but its own parser is many times as fast.
Document parse_json_or_yaml(const std::string& text, const Origin& origin) {
  try {
    return parse_json(text, origin);
  } catch (const InputError&) {
    return parse_yaml(text, origin);
  }
}

/// Gives a file that is only a network, or only a list of demands, the key that it lacks.
InputFile under_key(std::string_view key, Document document) {
  document.nest_root(key);
  return {std::move(document)};
}

InputFile read_input(const std::string& path, Remarks& remarks) {
  const std::string text = read_text(path, remarks);
  const Origin origin = Origin::of_file(path);
  if (sndlib::recognise(text)) return {parse_sndlib(text, origin, remarks)};

  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string::npos) throw InputError(path, "the file is empty");
  const char* const unknown = "this is neither a YAML scenario nor an SNDlib native file";
  if (text[first] == '<') throw InputError(path, unknown);

  Document document = parse_json_or_yaml(text, origin);
  const Value root = document.root();
  if (root.is_list()) return under_key("demands", std::move(document));
  if (!root.is_map()) throw InputError(path, unknown);
  if (root.find("nodes") && !root.find("network")) return under_key("network", std::move(document));
  return {std::move(document), true};
}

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

}  // namespace

const InputFile& InputFiles::open(const std::string& path) {
  if (const auto known = files_.find(path); known != files_.end()) return known->second;
  return files_.emplace(path, read_input(path, remarks_)).first->second;
}

const InputFile& InputFiles::open(const Value& reference, int depth) {
  if (depth >= limits::kFileChain) reference.fail("these files refer to each other in a circle");
  const std::string path = reference.path();
  std::error_code error;
  if (!fs::exists(path, error) && !error) reference.fail(missing_file(path));
  return open(path);
}

const InputFile* InputFiles::network_file(const Value& scenario, int depth) {
  const Value network = scenario.at("network");
  if (!network.is_map()) return &open(network, depth);
  const auto file = network.find("file");
  if (!file) {
    network.allow_keys({"nodes", "links", "file"});
    return nullptr;
  }
  network.allow_keys({"file"});
  return &open(*file, depth);
}

}  // namespace wdmplan
