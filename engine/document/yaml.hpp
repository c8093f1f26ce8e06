#pragma once

#include "engine/document/value.hpp"

namespace wdmplan {

/// Parses one YAML document from UTF-8 text. Text without a document gives a null root.
Document parse_yaml(const std::string& text, const Origin& origin);

/// Formats text so that every YAML parser reads it as a string: in quotes, unless it is a plain
/// word.
std::string yaml_text(std::string_view text);

/// Formats the value as one line of YAML. File names under any of the `path_keys` become absolute
/// paths. `key` is the key of the value itself.
std::string yaml_flow(const Value& value, const Words& path_keys = {}, std::string_view key = "");

/// Formats a list as "[a, b]", where `spell` gives each item's YAML.
template <class Range, class Spell>
std::string yaml_list(const Range& items, const Spell& spell) {
  std::string text;
  for (const auto& item : items) (text += text.empty() ? "" : ", ") += spell(item);
  return '[' + text + ']';
}

}  // namespace wdmplan
