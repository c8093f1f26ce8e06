#pragma once

#include "engine/io/document.hpp"

namespace wdmplan {

/// A value from outside a scenario that replaces one of its keys. Paths in it are relative to the
/// working folder, and messages about it name its flag.
class Override {
 public:
  /// The text is taken as it stands.
  static Override from_flag(const std::string& flag, std::string key, std::string_view text);
  /// From "dotted.key=value", where the value is YAML.
  static Override from_assignment(const std::string& assignment);

  void apply(Document& scenario) const;

 private:
  Override(std::string key, Document value) : key_(std::move(key)), value_(std::move(value)) {}

  std::string key_;
  Document value_;
};

}  // namespace wdmplan
