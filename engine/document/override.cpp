#include "engine/document/override.hpp"

#include <algorithm>

#include "engine/document/value.hpp"
#include "engine/document/yaml.hpp"
#include "engine/support/number.hpp"

namespace wdmplan {
namespace {

Words split_at_dots(std::string_view key) {
  Words parts;
  for (std::size_t dot = key.find('.'); dot != key.npos; dot = key.find('.')) {
    parts.push_back(key.substr(0, dot));
    key.remove_prefix(dot + 1);
  }
  parts.push_back(key);
  return parts;
}

}  // namespace

Override Override::from_yaml(std::string key, const std::string& yaml, const Origin& origin) {
  Document value = parse_yaml(yaml, origin);
  value.forget_lines();
  return {std::move(key), std::move(value)};
}

Override Override::from_flag(const std::string& flag, std::string key, std::string_view text) {
  Document value({flag});
  value.add_scalar(text, 0);
  return {std::move(key), std::move(value)};
}

Override Override::from_assignment(const std::string& assignment) {
  const std::string flag = "--set " + assignment;
  const std::size_t equals = assignment.find('=');
  std::string key = assignment.substr(0, equals);
  if (equals == std::string::npos || equals + 1 == assignment.size() ||
      std::ranges::count(split_at_dots(key), "") > 0) {
    throw InputError(flag, "expected dotted.key=value, such as catalog.wavelengths=80");
  }
  return from_yaml(std::move(key), assignment.substr(equals + 1), {flag});
}

void Override::apply(Document& scenario) const {
  const Words keys = split_at_dots(key_);
  if (keys.size() > 1 && (keys[0] == "network" || keys[0] == "demands")) {
    const auto old = scenario.root().find(keys[0]);
    if (old && old->is_list() && !parse_integer(keys[1])) {
      old->fail("an inline list is taken as written, so `" + key_ +
                "` does not apply; move the list to a file of its own");
    }
    // `demands: F` is short for `demands: {file: F}`, and likewise for the network.
    if (old && old->is_scalar()) scenario.nest(keys[0], "file");
  }
  scenario.set(keys, value_);
}

}  // namespace wdmplan
