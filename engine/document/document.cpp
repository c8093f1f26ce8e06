#include "engine/document/document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <filesystem>

#include "engine/document/value.hpp"
#include "engine/support/input_error.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/number.hpp"

namespace wdmplan {

Origin Origin::of_file(const std::string& path) {
  return {path, std::filesystem::path(path).parent_path().string()};
}

Document Document::blank(Origin origin) {
  Document document(std::move(origin));
  document.open(Kind::map, 0);
  document.close();
  return document;
}

Value Document::root() const {
  assert(!empty() && open_.empty());
  return {*this, 0, "the file"};
}

void Document::add_scalar(std::string_view text, std::size_t line) {
  entries_.push_back(store(Kind::scalar, text, line));
}

void Document::add_null(std::string_view spelling, std::size_t line) {
  entries_.push_back(store(Kind::null, spelling, line));
}

void Document::add_member(std::string_view key, std::string_view text, std::size_t line) {
  add_scalar(key, line);
  add_scalar(text, line);
}

void Document::open(Kind kind, std::size_t line) {
  open_.push_back(entries_.size());
  entries_.push_back(store(kind, "", line));
  if (open_.size() > limits::kNesting) {
    throw InputError(place(open_.back()),
                     fmt::format("lists and maps are nested more than {} deep", limits::kNesting));
  }
}

void Document::close() {
  const std::size_t at = open_.back();
  open_.pop_back();
  entries_[at].size = static_cast<std::uint32_t>(entries_.size() - at);
  if (entries_[at].kind == Kind::map) check_keys(at);
}

void Document::repeat(std::size_t position, std::size_t line) {
  const auto fail = [&](const std::string& cause) {
    throw InputError(wdmplan::place(origins_[0].name, line), cause);
  };
  if (std::ranges::count(open_, position) > 0) fail("an alias cannot stand inside its own anchor");
  const std::size_t end = after(position);
  repeated_ += end - position;
  if (repeated_ > limits::kAliasedValues) {
    fail("aliases stand for more than " + counted(limits::kAliasedValues, "value"));
  }
  for (std::size_t at = position; at < end; ++at) entries_.push_back(entries_[at]);
}

void Document::set(std::span<const std::string_view> keys, const Document& value) {
  assert(value.origins_.size() == 1);
  const auto origin = static_cast<std::uint16_t>(origins_.size());
  origins_.push_back(value.origins_[0]);

  std::vector<std::size_t> ancestors;
  std::size_t at = 0;
  for (const std::string_view key : keys) {
    ancestors.push_back(at);
    at = descend(ancestors, key, origin);
  }
  std::vector<Entry> added = value.entries_;
  for (Entry& entry : added) {
    entry.origin = origin;
    entry.offset += static_cast<std::uint32_t>(text_.size());
  }
  text_ += value.text_;
  splice(ancestors, at, entries_[at].span(), added);
}

void Document::forget_lines() {
  for (Entry& entry : entries_) entry.line = 0;
}

void Document::nest(std::string_view key, std::string_view inner_key) {
  const std::size_t at = member(0, key);
  assert(at != 0);
  wrap(std::array<std::size_t, 1>{0}, at, inner_key);
}

void Document::wrap(std::span<const std::size_t> ancestors, std::size_t at, std::string_view key) {
  const Entry inner = entries_[at];
  std::array added{store(Kind::map, "", inner.line, inner.origin),
                   store(Kind::scalar, key, inner.line, inner.origin)};
  added[0].size = static_cast<std::uint32_t>(2 + inner.span());
  splice(ancestors, at, 0, added);
}

std::size_t Document::member(std::size_t map, std::string_view key) const {
  for (std::size_t at = map + 1; at < after(map); at = after(at + 1)) {
    if (text(at) == key) return at + 1;
  }
  return 0;
}

std::string Document::place(std::size_t at) const {
  return wdmplan::place(origins_[entries_[at].origin].name, entries_[at].line);
}

Document::Entry Document::store(Kind kind, std::string_view text, std::size_t line,
                                std::uint16_t origin) {
  const Entry entry{kind, origin, static_cast<std::uint32_t>(line),
                    static_cast<std::uint32_t>(text_.size()),
                    static_cast<std::uint32_t>(text.size())};
  text_ += text;
  return entry;
}

void Document::check_keys(std::size_t map) {
  keys_.clear();
  for (std::size_t at = map + 1; at < after(map); at = after(at + 1)) {
    if (entries_[at].is_container()) throw InputError(place(at), "a key must be plain text");
    keys_.push_back(at);
  }
  std::ranges::sort(keys_, {}, [this](std::size_t at) { return std::pair(text(at), at); });
  const auto twin = std::ranges::adjacent_find(keys_, {}, [this](auto at) { return text(at); });
  if (twin != keys_.end()) {
    throw InputError(place(twin[1]), fmt::format("the key {} is already on line {}; keep one",
                                                 in_quotes(text(*twin)), entries_[*twin].line));
  }
}

std::size_t Document::descend(std::span<const std::size_t> ancestors, std::string_view key,
                              std::uint16_t origin) {
  const std::size_t parent = ancestors.back();
  const std::string& flag = origins_[origin].name;
  if (entries_[parent].kind == Kind::scalar) {
    throw UnknownKey(flag, fmt::format("{} is a single value, with no key {}",
                                       in_quotes(text(parent)), in_quotes(key)));
  }
  if (entries_[parent].kind == Kind::list) {
    const std::int64_t wanted = parse_integer(key).value_or(-1);
    std::int64_t index = 0;
    for (std::size_t at = parent + 1; at < after(parent); at = after(at), ++index) {
      if (index == wanted) return at;
    }
    throw UnknownKey(flag, fmt::format("the list at {} has no {}; expected an index below {}",
                                       place(parent), in_quotes(key), index));
  }
  if (entries_[parent].kind == Kind::null) entries_[parent] = {Kind::map, origin, 0, 0, 1};
  if (const std::size_t at = member(parent, key)) return at;
  const std::size_t end = after(parent);
  splice(ancestors, end, 0,
         std::array{store(Kind::scalar, key, 0, origin), store(Kind::null, "", 0, origin)});
  return end + 1;
}

void Document::splice(std::span<const std::size_t> ancestors, std::size_t at, std::size_t removed,
                      std::span<const Entry> added) {
  const auto first = entries_.begin() + static_cast<std::ptrdiff_t>(at);
  const auto gap = entries_.erase(first, first + static_cast<std::ptrdiff_t>(removed));
  entries_.insert(gap, added.begin(), added.end());
  for (const std::size_t ancestor : ancestors) {
    std::uint32_t& span = entries_[ancestor].size;
    span = static_cast<std::uint32_t>(span + added.size() - removed);
  }
}

}  // namespace wdmplan
