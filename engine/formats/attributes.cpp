#include "engine/formats/attributes.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace wdmplan::formats {
namespace {

/// Tests whether a word of the name speaks of traffic, lengths, risks, PMD or routes.
bool suggests_design_data(std::string_view name, Role role) {
  static const Words of_networks = split_at(
      "srlg srg risk duct conduit pmd hut amplifier length distance mile demand traffic route path",
      " ");
  static const Words of_demands = split_at(
      "demand traffic rate route path backup protection max avoid through split diverse", " ");
  const Words& stems = role == Role::network ? of_networks : of_demands;
  const std::string lower = lower_case(name);
  return std::ranges::any_of(split_at(lower, " _-.([0123456789"), [&stems](std::string_view word) {
    if (word.ends_with('s')) word.remove_suffix(1);
    return std::ranges::count(stems, word) > 0;
  });
}

}  // namespace

AttributeReader::Meaning& AttributeReader::meaning_of(std::string_view name) {
  if (const auto known = meanings_.find(name); known != meanings_.end()) return known->second;
  const auto& columns = records_.options().columns;
  Meaning meaning{classify(name, role_), suggests_design_data(name, role_)};
  if (meaning.heading) {
    const Field field = meaning.heading->field;
    // A graph format's syntax gives the ends of its edges, so attributes with these names mean
    // something else.
    constexpr std::array kIgnored{Field::from, Field::to, Field::id, Field::rate, Field::type};
    if (columns[field]) meaning = {};
    if (std::ranges::count(kIgnored, field) > 0) meaning.heading.reset();
  }
  for (const auto& [key, field] : kFields) {
    if (is_fiber_term(field) && role_ == Role::network && !columns[field] && key == name)
      meaning = {heading_for(field, name), true};
  }
  for (const auto& [key, field] : kFields) {
    if (columns[field] != name) continue;
    if (is_service_rule(field))
      records_.fail(
          0, fmt::format("only a table can give `{}`; list the services in one, or in a scenario",
                         key));
    meaning = {heading_for(field, name), true};
  }
  return meanings_.emplace(name, std::move(meaning)).first->second;
}

void AttributeReader::set(Fields& fields, std::string_view name, std::string_view text) {
  const std::optional<Heading>& heading = meaning_of(name).heading;
  if (!heading) {
    if (!trimmed(text).empty()) skip(name, fields.line);
    return;
  }
  const Heading* alternative = fields.headings[heading->field];
  if (heading->field == Field::km && alternative != nullptr && alternative != &*heading &&
      alternative->is_vague == heading->is_vague && !std::exchange(has_two_lengths_, true)) {
    records_.warn(records_.location(fields.line),
                  fmt::format("both {} and {} could be the length, and a link's first is "
                              "used; choose with `network.columns.km`",
                              in_quotes(alternative->text), in_quotes(heading->text)));
  }
  fields.set(*heading, text);
}

bool AttributeReader::is_list(std::string_view name) {
  const std::optional<Heading>& heading = meaning_of(name).heading;
  return heading && (heading->field == Field::huts || heading->field == Field::srlg);
}

void AttributeReader::append(Fields& fields, std::string_view name, std::string_view item) {
  const std::optional<Heading>& heading = meaning_of(name).heading;
  if (!heading) return;
  fields.headings[heading->field] = &*heading;
  (fields[heading->field] += item) += ';';
}

void AttributeReader::skip(std::string_view name, std::size_t line) {
  if (!std::exchange(meaning_of(name).needs_warning, false)) return;
  records_.warn(
      records_.location(line),
      fmt::format(
          "{} is not read; if it is a value of each {}, give it there and name it in `{}.columns`",
          in_quotes(name), role_ == Role::network ? "link" : "demand",
          role_ == Role::network ? "network" : "demands"));
}

}  // namespace wdmplan::formats
