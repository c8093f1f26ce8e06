#pragma once

#include "engine/document/document.hpp"

namespace wdmplan {

/// A value from outside a scenario that replaces one of its keys. Its own origin, such as a flag,
/// is what messages name and what paths in it are relative to.
class Override {
 public:
  Override(std::string key, Document value) : key_(std::move(key)), value_(std::move(value)) {}
  /// The place of the value is its origin alone, without a line.
  static Override from_yaml(std::string key, const std::string& yaml, const Origin& origin);
  /// The text is taken as it stands.
  static Override from_flag(const std::string& flag, std::string key, std::string_view text);
  /// From "dotted.key=value", where the value is YAML.
  static Override from_assignment(const std::string& assignment);

  [[nodiscard]] const std::string& key() const { return key_; }
  void apply(Document& scenario) const;

 private:
  std::string key_;
  Document value_;
};

}  // namespace wdmplan
