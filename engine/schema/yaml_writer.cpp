#include "engine/schema/yaml_writer.hpp"

#include <fmt/core.h>

#include <ostream>

#include "engine/document/yaml.hpp"

namespace wdmplan {

YamlWriter::YamlWriter(const Network& network) {
  for (const Node& node : network.nodes) node_names_.push_back(yaml_text(node.name));
}

void YamlWriter::open(char opener, char closer) {
  literal({&opener, 1});
  closers_ += closer;
  needs_comma_ = false;
}

void YamlWriter::close() {
  line_ += closers_.back();
  closers_.pop_back();
  needs_comma_ = true;
}

YamlWriter& YamlWriter::key(std::string_view name) {
  literal(name);
  line_ += ": ";
  needs_comma_ = false;
  return *this;
}

YamlWriter& YamlWriter::any_key(std::string_view name) {
  return key(yaml_text(name));
}

void YamlWriter::value(std::string_view text) {
  literal(yaml_text(text));
}

void YamlWriter::value(std::int64_t integer) {
  literal(std::to_string(integer));
}

void YamlWriter::value(double number) {
  std::string text = fmt::format("{}", number);
  // Some readers take 1e-05 for text, so it becomes 1.0e-05.
  const std::size_t e = text.find('e');
  if (e != text.npos && text.find('.') == text.npos) text.insert(e, ".0");
  literal(text);
}

void YamlWriter::write_item(std::ostream& out, std::string_view indent) {
  out << indent << "- " << line_ << '\n';
  line_.clear();
  needs_comma_ = false;
}

void YamlWriter::literal(std::string_view text) {
  if (needs_comma_) line_ += ", ";
  line_ += text;
  needs_comma_ = true;
}

}  // namespace wdmplan
