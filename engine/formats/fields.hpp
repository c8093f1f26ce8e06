#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "engine/support/named.hpp"

namespace wdmplan::formats {

/// Which key of a scenario a file stands under.
enum class Role { network, demands };

/// What a column or an attribute can tell about a node, a link or a demand.
enum class Field { id, label, lon, lat, x, y, type, from, to, km, huts, pmd, srlg, amount, rate };

constexpr auto kFields = std::to_array<Named<Field>>({
    {"id", Field::id},
    {"name", Field::label},
    {"lon", Field::lon},
    {"lat", Field::lat},
    {"x", Field::x},
    {"y", Field::y},
    {"type", Field::type},
    {"from", Field::from},
    {"to", Field::to},
    {"km", Field::km},
    {"huts", Field::huts},
    {"pmd", Field::pmd},
    {"srlg", Field::srlg},
    {"amount", Field::amount},
    {"rate", Field::rate},
});

template <class T>
struct PerField : std::array<T, kFields.size()> {
  T& operator[](Field field) { return this->at(static_cast<std::size_t>(field)); }
  const T& operator[](Field field) const { return this->at(static_cast<std::size_t>(field)); }
};

/// What the name of a column or an attribute says.
struct Heading {
  std::string text;
  Field field = Field::id;
  bool is_vague = false;  ///< Such as "weight". It gives way to any other name for its field.
  /// Its unit in km, Gbit/s or ps/√km, if it names one.
  std::optional<double> factor;
  std::string unknown_unit;  ///< What it has in brackets, if that is no unit of its field.
};

/// Empty if the name is none of the usual ones. Case, spaces and punctuation do not matter.
std::optional<Heading> classify(std::string_view name, Role role);

/// A heading for a field that the user chose, with whatever unit the name ends in.
Heading heading_for(Field field, std::string_view name);

/// Lower case, with letters and digits only: "Node A" is "nodea".
std::string squashed(std::string_view text);

/// Without spaces at the ends, no-break spaces included.
std::string_view trimmed(std::string_view text);

/// One node, link or demand, as text. A field that is empty is missing.
struct Fields {
  /// Fills a field, unless a name that is no more vague has. The heading must outlive this.
  void offer(const Heading& heading, std::string_view text);
  void reset(std::size_t new_line);

  std::string& operator[](Field field) { return texts[field]; }
  const std::string& operator[](Field field) const { return texts[field]; }

  std::size_t line = 0;
  PerField<std::string> texts;
  PerField<const Heading*> headings{};  ///< Null where the format itself fixes the meaning.
};

}  // namespace wdmplan::formats
