#include "engine/formats/xml.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <array>
#include <memory>
#include <utility>

#include "engine/support/input_error.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan::formats::xml {
namespace {

std::string_view without_prefix(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

class Parser {
 public:
  Parser(const char* encoding, const std::string& name, const Visit& visit,
         const std::function<bool()>& is_done)
      : expat_(XML_ParserCreate(encoding), XML_ParserFree),
        name_(name),
        visit_(visit),
        is_done_(is_done) {
    if (!expat_) throw std::bad_alloc();
    XML_SetUserData(expat_.get(), this);
    XML_SetElementHandler(expat_.get(), relay<&Parser::open>, relay<&Parser::close>);
    XML_SetCharacterDataHandler(expat_.get(), relay<&Parser::add_text>);
    XML_SetEntityDeclHandler(
        expat_.get(), [](void* self, auto... /*entity*/) { relay<&Parser::refuse_entity>(self); });
  }

  void run(const Source& source) {
    for (bool is_last = false; !is_last;) {
      const std::string_view piece = source();
      is_last = piece.empty();
      if (XML_Parse(expat_.get(), piece.data(), static_cast<int>(piece.size()), is_last ? 1 : 0) ==
          XML_STATUS_OK)
        continue;
      if (error_) std::rethrow_exception(error_);
      if (is_stopped_) return;
      fail(fmt::format("not valid XML: {}{}", XML_ErrorString(XML_GetErrorCode(expat_.get())),
                       is_last ? "; is the file cut short?" : ""));
    }
  }

 private:
  /// Calls a handler and catches its exceptions, since none may pass through Expat, which is C.
  template <auto Handle, class... Arguments>
  static void relay(void* data, Arguments... arguments) {
    Parser& self = *static_cast<Parser*>(data);
    if (self.is_stopped_) return;
    try {
      (self.*Handle)(arguments...);
    } catch (...) {
      self.error_ = std::current_exception();
      self.stop();
    }
  }

  void stop() {
    is_stopped_ = true;
    XML_StopParser(expat_.get(), XML_FALSE);
  }
// Newer Expat deprecates this for a function that Debian 12's lacks.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
  [[nodiscard]] std::size_t line() const { return XML_GetCurrentLineNumber(expat_.get()); }
#pragma GCC diagnostic pop
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(place(name_, line()), cause);
  }

  void open(const char* name, const char** attributes) {
    if (depth_ == open_.size())
      fail(fmt::format("elements are nested more than {} deep", open_.size()));
    Element& element = open_[depth_];
    element.name = without_prefix(name);
    element.text.clear();
    element.line = line();
    element.parent = depth_ == 0 ? nullptr : &open_[depth_ - 1];
    element.attributes.clear();
    for (; *attributes != nullptr; attributes += 2)
      element.attributes.emplace_back(without_prefix(attributes[0]), attributes[1]);
    ++depth_;
  }

  void close(const char* /*name*/) {
    visit_(open_[--depth_]);
    if (depth_ > 0) open_[depth_ - 1].text.clear();
    if (is_done_()) stop();
  }

  void add_text(const char* text, int size) {
    std::string& so_far = open_[depth_ - 1].text;
    if (so_far.size() > limits::kCellBytes)
      fail(fmt::format("an element holds more than {} MiB of text", limits::kCellBytes >> 20));
    so_far.append(text, size);
  }

  void refuse_entity() const { fail("entity declarations are not read; write their text out"); }

  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> expat_;
  const std::string& name_;
  const Visit& visit_;
  const std::function<bool()>& is_done_;
  std::array<Element, limits::kNesting> open_;
  std::size_t depth_ = 0;
  bool is_stopped_ = false;
  std::exception_ptr error_;
};

void parse_text(std::string_view text, const std::string& name, const Visit& visit,
                const std::function<bool()>& is_done) {
  // Expat requires the declaration first, but the lines above it must count in line numbers.
  const std::size_t first = std::min(text.find('<'), text.size());
  const std::size_t end = text.substr(first).starts_with("<?xml") ? text.find("?>") : text.npos;
  std::string head(text.substr(0, end == text.npos ? 0 : end + 2));
  text.remove_prefix(head.size());
  std::erase_if(head, [](char c) { return c != '\n'; });
  head += ' ';

  constexpr std::size_t kPiece = 1 << 22;
  bool is_first = true;
  Parser("UTF-8", name, visit, is_done).run([&] {
    if (std::exchange(is_first, false)) return std::string_view(head);
    const std::string_view piece = text.substr(0, kPiece);
    text.remove_prefix(piece.size());
    return piece;
  });
}

}  // namespace

std::string_view Element::operator[](std::string_view attribute) const {
  for (const auto& [key, value] : attributes) {
    if (key == attribute) return value;
  }
  return {};
}

void parse(std::string_view text, const std::string& name, const Visit& visit) {
  parse_text(text, name, visit, [] { return false; });
}

void parse(const Source& source, const std::string& name, const Visit& visit,
           const std::function<bool()>& is_done) {
  Parser(nullptr, name, visit, is_done).run(source);
}

Outline outline(std::string_view text, const std::string& name) {
  Outline found;
  const Visit climb = [&found](const Element& first) {
    for (const Element* element = &first; element != nullptr; element = element->parent)
      found.first_child = std::exchange(found.root, element->name);
  };
  parse_text(text, name, climb, [] { return true; });
  return found;
}

}  // namespace wdmplan::formats::xml
