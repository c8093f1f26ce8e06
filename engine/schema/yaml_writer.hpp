#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>

#include "cost/money.hpp"
#include "graph/network.hpp"

namespace wdmplan {

/// Builds one line of YAML in flow style, such as `{from: A, path: [L1, L2]}`. It takes the same
/// calls as `JsonWriter`, so that one template can write both formats.
class YamlWriter {
 public:
  explicit YamlWriter(const Network& network);

  void open_object() { open('{', '}'); }
  void open_list() { open('[', ']'); }
  void close();

  /// The name must be a plain word, as it is not quoted.
  YamlWriter& key(std::string_view name);
  /// Does the same for a name of the user's, which is quoted if it needs to be.
  YamlWriter& any_key(std::string_view name);
  void value(std::string_view text);
  void value(std::int64_t integer);
  void value(double number);
  void value(Money money) { literal(money.to_string()); }
  void value(NodeId node) { literal(node_names_[node]); }
  void boolean(bool truth) { literal(truth ? "true" : "false"); }

  /// Writes the indent, the line as an item of a block list and a line break; then starts afresh.
  void write_item(std::ostream& out, std::string_view indent);

 private:
  void open(char opener, char closer);
  void literal(std::string_view text);

  PerNode<std::string> node_names_;  ///< Quoted once, as quoting is slow and the names recur.
  std::string line_;
  std::string closers_;
  bool needs_comma_ = false;
};

}  // namespace wdmplan
