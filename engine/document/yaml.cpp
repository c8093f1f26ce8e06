#include "engine/document/yaml.hpp"

#include <yaml-cpp/emitter.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <filesystem>
#include <sstream>
#include <unordered_map>

#include "engine/support/input_error.hpp"
#include "engine/support/number.hpp"

namespace wdmplan {
namespace {

std::size_t line_of(const YAML::Mark& mark) {
  return mark.line + 1;
}

/// Builds a document from yaml-cpp's events. The library's own tree is tens of times as large.
class YamlBuilder final : public YAML::EventHandler {
 public:
  YamlBuilder(std::string_view text, Document& document) : text_(text), document_(document) {}

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    remember(anchor);
    // The event does not say how the null was spelt, and it may be a name.
    const std::string_view word = text_.substr(std::min<std::size_t>(mark.pos, text_.size()), 4);
    const bool is_word = word == "null" || word == "Null" || word == "NULL";
    // yaml-cpp places an empty value at the next token, which may be several lines on.
    document_.add_null(is_word ? word : "", is_word ? line_of(mark) : last_line_);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    document_.repeat(anchors_.at(anchor), line_of(mark));
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
    remember(anchor);
    last_line_ = line_of(mark);
    document_.add_scalar(value, last_line_);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    remember(anchor);
    document_.open(Document::Kind::list, line_of(mark));
  }
  void OnSequenceEnd() override { document_.close(); }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    remember(anchor);
    document_.open(Document::Kind::map, line_of(mark));
  }
  void OnMapEnd() override { document_.close(); }

 private:
  void remember(YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = document_.next_position();
  }

  std::string_view text_;
  Document& document_;
  std::unordered_map<YAML::anchor_t, std::size_t> anchors_;
  std::size_t last_line_ = 0;
};

const char* likely_remedy(std::string_view text) {
  if (text.find("\n\t") != text.npos) return "indent with spaces, not tabs";
  if (text.find("\u00A0") != text.npos) return "replace the no-break spaces with plain ones";
  if (text.starts_with("```")) return "remove the Markdown fence";
  return "check the indentation, brackets and quotes here and just above";
}

}  // namespace

Document parse_yaml(const std::string& text, const Origin& origin) {
  Document document(origin);
  Document second(origin);
  try {
    std::istringstream stream(text);
    YAML::Parser parser(stream);
    for (Document* target : {&document, &second}) {
      YamlBuilder builder(text, *target);
      parser.HandleNextDocument(builder);
    }
  } catch (const YAML::Exception& error) {
    throw InputError(place(origin.name, line_of(error.mark)),
                     "not valid YAML (" + error.msg + "); " + likely_remedy(text));
  }
  if (second.next_position() > 1) {
    throw InputError(origin.name, "holds a second YAML document; keep one, without `---` inside");
  }
  if (document.empty()) document.add_null("", 0);
  return document;
}

std::string yaml_text(std::string_view text) {
  static const Words special = split_at("y n yes no on off true false null", " ");
  const std::string word = lower_case(text);
  const bool is_plain =
      !word.empty() && word[0] >= 'a' && word[0] <= 'z' &&
      word.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-.") == word.npos &&
      std::ranges::count(special, word) == 0;
  if (is_plain) return std::string(text);
  // The emitter does not escape these, and other parsers reject them or read them as line breaks.
  const auto has = [text](const char* character) { return text.find(character) != text.npos; };
  YAML::Emitter emitter;
  if (has("\x7F") || has("\u2028") || has("\u2029")) emitter << YAML::EscapeNonAscii;
  emitter << YAML::DoubleQuoted << std::string(text);
  return emitter.c_str();
}

std::string yaml_flow(const Value& value, const Words& path_keys, std::string_view key) {
  if (value.is_null()) return "null";
  if (value.is_list())
    return yaml_list(value.items(), [&](const Value& item) { return yaml_flow(item, path_keys); });
  if (value.is_map()) {
    std::string text;
    for (const auto& [name, member] : value.members())
      text.append(text.empty() ? "" : ", ")
          .append(yaml_text(name))
          .append(": ")
          .append(yaml_flow(member, path_keys, name));
    return '{' + text + '}';
  }
  if (std::ranges::count(path_keys, key) > 0)
    return yaml_text(std::filesystem::absolute(value.path()).string());
  const bool is_literal =
      parse_number(value.text()) || value.text() == "true" || value.text() == "false";
  return is_literal && key != "id" ? std::string(value.text()) : yaml_text(value.text());
}

}  // namespace wdmplan
