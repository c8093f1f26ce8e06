#include "engine/schema/catalog_fields.hpp"

#include <fmt/core.h>

#include "engine/document/yaml.hpp"
#include "engine/schema/default_prices.hpp"

namespace wdmplan {
namespace {

constexpr std::size_t kMostEntries = 200;

class CatalogReader final : public CatalogFields {
 public:
  /// `is_new` is set for an entry of a list that replaces the default. It has no defaults, and so
  /// must give every key that is not optional.
  /// `has_price` is set if the map, or one within it, gives a price.
  CatalogReader(const std::optional<Value>& map, bool is_new, bool& has_price,
                Diagnostics& diagnostics)
      : map_(map), is_new_(is_new), has_price_(has_price), diagnostics_(diagnostics) {}

  /// Reads the map, and returns the defaults that remain in force, in words.
  std::vector<std::string> read(const Describe& describe) && {
    describe(*this);
    if (map_) map_->allow_keys(keys_);
    if (missing_) map_->fail(fmt::format("this entry lacks `{}`", *missing_));
    return std::move(defaults_);
  }

  void price(std::string_view key, Money& price) override {
    if (const auto value = take(key, price.to_string())) price = read_price(*value);
  }
  void price(std::string_view key, std::optional<Money>& price) override {
    if (const auto value = take(key, price ? price->to_string() : "null", true))
      price = value->is_null() ? std::nullopt : std::optional(read_price(*value));
  }
  void count(std::string_view key, std::int64_t& count, std::int64_t least,
             std::int64_t most) override {
    if (const auto value = take(key, std::to_string(count))) count = value->integer(least, most);
  }
  void count(std::string_view key, std::optional<std::int64_t>& count, std::int64_t least,
             std::int64_t most) override {
    if (const auto value = take(key, count ? std::to_string(*count) : "null", true))
      count = value->is_null() ? std::nullopt : std::optional(value->integer(least, most));
  }
  void counts(std::string_view key, std::vector<std::int64_t>& counts, std::int64_t least,
              std::int64_t most) override {
    const auto list =
        take(key, yaml_list(counts, [](auto count) { return std::to_string(count); }));
    if (!list) return;
    counts.clear();
    for (const Value& entry : entries_of(*list)) counts.push_back(entry.integer(least, most));
  }
  void number(std::string_view key, double& number, double least, double most) override {
    if (const auto value = take(key, fmt::format("{}", number)))
      number = value->number(least, most);
  }
  void own_count(std::string_view key, std::optional<std::int64_t>& own, std::int64_t least,
                 std::int64_t most) override {
    count(key, own, least, most);
  }
  void own_number(std::string_view key, std::optional<double>& own, double least,
                  double most) override {
    if (const auto value = take(key, "null", true))
      own = value->is_null() ? std::nullopt : std::optional(value->number(least, most));
  }
  void text(std::string_view key, std::string& text) override {
    if (const auto value = take(key, text)) text = value->name();
  }

  void map(std::string_view key, const Describe& describe) override {
    keys_.push_back(key);
    const auto inner = map_ ? map_->find(key) : std::nullopt;
    for (const std::string& fallback :
         CatalogReader(inner, false, has_price_, diagnostics_).read(describe))
      defaults_.push_back(fmt::format("{}.{}", key, fallback));
  }

 private:
  void list(std::string_view key, const List& list) override {
    const auto value = take(key, fmt::format("({} entries)", list.size));
    if (!value) return;
    const auto read_entry = [&](const Value& entry, std::size_t i, bool is_new) {
      CatalogReader(entry, is_new, has_price_, diagnostics_).read([&](CatalogFields& fields) {
        list.describe(fields, i);
      });
    };
    if (!value->is_map()) {
      const std::vector<Value> entries = entries_of(*value);
      list.reset(entries.size());
      for (std::size_t i = 0; i < entries.size(); ++i) read_entry(entries[i], i, true);
      return;
    }
    std::vector<std::string> indexes(list.size);
    for (std::size_t i = 0; i < list.size; ++i) indexes[i] = std::to_string(i);
    value->allow_keys(Words(indexes.begin(), indexes.end()));
    for (std::size_t i = 0; i < list.size; ++i) {
      if (const auto entry = value->find(indexes[i])) read_entry(*entry, i, false);
    }
  }

  Money read_price(const Value& value) {
    has_price_ = true;
    return value.price(diagnostics_);
  }

  static std::vector<Value> entries_of(const Value& list) {
    std::vector<Value> entries;
    for (const Value entry : list.items()) entries.push_back(entry);
    if (entries.empty() || entries.size() > kMostEntries)
      list.reject(fmt::format("a list of 1 to {} entries", kMostEntries));
    return entries;
  }

  /// Allows the key and returns its value. If there is none, notes that `fallback` applies.
  std::optional<Value> take(std::string_view key, const std::string& fallback,
                            bool is_optional = false) {
    keys_.push_back(key);
    if (map_ && map_->has(key)) return map_->at(key);
    if (is_new_ && !is_optional && !missing_) missing_ = key;
    defaults_.push_back(fmt::format("{} {}", key, fallback));
    return std::nullopt;
  }

  std::optional<Value> map_;
  bool is_new_;
  bool& has_price_;
  Diagnostics& diagnostics_;
  Words keys_;
  std::optional<std::string_view> missing_;
  std::vector<std::string> defaults_;
};

class CatalogWriter final : public CatalogFields {
 public:
  explicit CatalogWriter(JsonWriter& json) : json_(json) {}

  void price(std::string_view key, Money& price) override { json_.member(key, price); }
  void price(std::string_view key, std::optional<Money>& price) override {
    if (price) json_.member(key, price);
  }
  void count(std::string_view key, std::int64_t& count, std::int64_t /*least*/,
             std::int64_t /*most*/) override {
    json_.member(key, count);
  }
  void count(std::string_view key, std::optional<std::int64_t>& count, std::int64_t /*least*/,
             std::int64_t /*most*/) override {
    json_.member(key, count);
  }
  void counts(std::string_view key, std::vector<std::int64_t>& counts, std::int64_t /*least*/,
              std::int64_t /*most*/) override {
    json_.list(key, counts, JsonWriter::Layout::one_line, [&](auto count) { json_.value(count); });
  }
  void number(std::string_view key, double& number, double /*least*/, double /*most*/) override {
    json_.member(key, number);
  }
  void own_count(std::string_view key, std::optional<std::int64_t>& own, std::int64_t /*least*/,
                 std::int64_t /*most*/) override {
    if (own) json_.member(key, *own);
  }
  void own_number(std::string_view key, std::optional<double>& own, double /*least*/,
                  double /*most*/) override {
    if (own) json_.member(key, *own);
  }
  void text(std::string_view key, std::string& text) override { json_.member(key, text); }

  void map(std::string_view key, const Describe& describe) override {
    json_.key(key).open_object();
    describe(*this);
    json_.close();
  }

 private:
  void list(std::string_view key, const List& list) override {
    json_.key(key).open_list();
    for (std::size_t i = 0; i < list.size; ++i) {
      json_.open_object();
      list.describe(*this, i);
      json_.close();
    }
    json_.close();
  }

  JsonWriter& json_;
};

}  // namespace

void read_catalog(const Value& root, const CatalogFields::Describe& describe,
                  Diagnostics& diagnostics) {
  bool has_price = false;
  const std::vector<std::string> defaults =
      CatalogReader(root.find("catalog"), false, has_price, diagnostics).read(describe);
  if (!has_price) note_default_prices(diagnostics);
  if (!defaults.empty())
    diagnostics.assumptions.push_back("catalog defaults: " + joined(defaults, ", "));
}

std::string listed_numbers(std::span<const double> numbers) {
  std::string text;
  for (const double number : numbers) text += fmt::format("{}{}", text.empty() ? "" : ", ", number);
  return text;
}

void write_catalog(JsonWriter& json, const CatalogFields::Describe& describe) {
  CatalogWriter(json).map("catalog", describe);
}

}  // namespace wdmplan
