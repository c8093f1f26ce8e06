#include "engine/document/value.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "engine/support/limits.hpp"
#include "engine/support/number.hpp"
#include "engine/support/text.hpp"

namespace wdmplan {
namespace {

/// Returns a hint for an unknown key, which may come from a YAML syntax error or a misspelling.
std::string key_remedy(std::string_view key, std::span<const std::string_view> keys) {
  if (parse_number(key)) return "a comma ends a value, so write numbers as 1234.5";
  if (key.find("\u00A0") != key.npos) return "replace the no-break spaces with plain ones";
  if (key.find(':') != key.npos) return "put a space after the colon";
  if (key == "<<") return "YAML merge keys are not supported, so write the keys out";
  return suggest(key, keys);
}

}  // namespace

void Value::fail(const std::string& cause) const {
  throw InputError(place(), cause);
}

void Value::reject(std::string_view expectation) const {
  std::string found = spelling().empty() ? "empty" : in_quotes(spelling());
  if (is_list()) found = document_->after(at_) == at_ + 1 ? "an empty list" : "a list";
  if (is_map()) found = "a map";
  const std::string subject = at_ == 0 ? std::string(key_) : fmt::format("`{}`", key_);
  fail(fmt::format("{} must be {}, not {}", subject, expectation, found));
}

void Value::reject_number(const std::string& expectation) const {
  const bool has_comma = spelling().find(',') != std::string_view::npos;
  reject(has_comma ? expectation + ", written without commas" : expectation);
}

void Value::reject_choice(const Words& choices) const {
  fail(fmt::format("`{}` cannot be {}; {}", key_, in_quotes(text()), suggest(text(), choices)));
}

std::optional<Value> Value::member(std::string_view key) const {
  if (!is_map()) reject("a map of `key: value` pairs");
  const std::size_t at = document_->member(at_, key);
  if (at == 0) return std::nullopt;
  return Value(*document_, at, document_->text(at - 1));
}

std::optional<Value> Value::find(std::string_view key) const {
  const auto value = member(key);
  return value && !value->is_null() ? value : std::nullopt;
}

Value Value::at(std::string_view key) const {
  const auto value = member(key);
  if (!value) fail(fmt::format("the key `{}` is missing", key));
  return *value;
}

std::vector<std::pair<std::string_view, Value>> Value::members() const {
  if (!is_map()) reject("a map of `key: value` pairs");
  std::vector<std::pair<std::string_view, Value>> all;
  for (std::size_t at = at_ + 1; at < document_->after(at_); at = document_->after(at + 1))
    all.emplace_back(document_->text(at), Value(*document_, at + 1, document_->text(at)));
  return all;
}

void Value::allow_keys(std::span<const std::string_view> keys) const {
  if (!is_map()) reject("a map with keys such as " + listed(keys));
  for (std::size_t at = at_ + 1; at < document_->after(at_); at = document_->after(at + 1)) {
    const std::string_view key = document_->text(at);
    if (std::ranges::find(keys, key) != keys.end()) continue;
    const std::string within = at_ == 0 ? "" : fmt::format(" in `{}`", key_);
    throw UnknownKey(document_->place(at), fmt::format("unknown key {}{}; {}", in_quotes(key),
                                                       within, key_remedy(key, keys)));
  }
}

Value::Items Value::items() const {
  if (!is_list()) reject("a list");
  return Items(*this);
}

Value::Items Value::items(std::int64_t most, std::string_view noun) const {
  std::int64_t count = 0;
  for (const Value item : items()) {
    if (++count > most) item.fail("this passes the limit of " + counted(most, noun));
  }
  return items();
}

std::string_view Value::text() const {
  // A null keeps its spelling, since NULL is a valid name for a node.
  if (!is_scalar() && spelling().empty()) reject("a single value");
  return spelling();
}

std::string_view Value::name() const {
  const std::string_view name = spelling();
  if (name.empty() || name.size() > limits::kNameBytes) {
    reject(fmt::format("a name of 1 to {} bytes", grouped(limits::kNameBytes)));
  }
  if (utf8_prefix(name) < name.size()) reject("a name in valid Unicode");
  return name;
}

std::string Value::path() const {
  if (spelling().empty()) reject("the name of a file");
  const Origin& origin = document_->origins_[document_->entries_[at_].origin];
  return (std::filesystem::path(origin.folder) / spelling()).string();
}

bool Value::boolean() const {
  const std::string word = lower_case(text());
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  reject("true or false");
}

double Value::number(double least, double most) const {
  const auto number = parse_number(spelling());
  if (number && *number >= least && *number <= most) return *number;
  reject_number(fmt::format("a number from {} to {}", least, most));
}

double Value::positive_number(double most) const {
  const auto number = parse_number(spelling());
  if (number && *number > 0 && *number <= most) return *number;
  reject_number(fmt::format("a number above 0 and at most {}", most));
}

std::int64_t Value::integer(std::int64_t least, std::int64_t most) const {
  const auto integer = parse_integer(spelling());
  if (integer && *integer >= least && *integer <= most) return *integer;
  reject_number(fmt::format("a whole number from {} to {}", least, most));
}

Money Value::money() const {
  if (const auto parsed = parse_money(spelling())) return parsed->money;
  reject_number("a sum of money up to " + Money::limit().to_string());
}

Money Value::price(Diagnostics& diagnostics) const {
  const auto parsed = parse_money(spelling());
  if (!parsed || parsed->money < Money() || parsed->money > Money::from_units(limits::kPrice)) {
    reject_number(fmt::format("a price from 0 to {}", limits::kPrice));
  }
  if (parsed->rounded) {
    diagnostics.warnings.push_back(
        fmt::format("{}: prices have six decimals, so `{}` is taken as {}", place(), key_,
                    parsed->money.to_string()));
  }
  return parsed->money;
}

}  // namespace wdmplan
