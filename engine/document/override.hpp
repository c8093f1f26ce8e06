#pragma once

#include "engine/document/document.hpp"

namespace wdmplan {

/// A value from outside a scenario that replaces one of its keys. It has its own origin, such as a
/// flag: messages name that origin, and paths in the value are relative to it.
class Override {
 public:
  Override(std::string key, Document value) : key_(std::move(key)), value_(std::move(value)) {}
  /// Parses the value as YAML. Messages about it name the origin, without a line.
  static Override from_yaml(std::string key, const std::string& yaml, const Origin& origin);
  /// Takes the text literally, without parsing it.
  static Override from_flag(const std::string& flag, std::string key, std::string_view text);
  /// Parses "dotted.key=value", where the value is YAML.
  static Override from_assignment(const std::string& assignment);

  [[nodiscard]] const std::string& key() const { return key_; }
  void apply(Document& scenario) const;

 private:
  std::string key_;
  Document value_;
};

}  // namespace wdmplan
