#include "engine/formats/records.hpp"

#include <fmt/core.h>

#include "engine/support/limits.hpp"
#include "engine/support/number.hpp"
#include "engine/support/text.hpp"

namespace wdmplan::formats {

Records::Records(std::string name, ReadOptions options, Diagnostics& diagnostics)
    : options_(std::move(options)), diagnostics_(diagnostics), parts_{std::move(name)} {}

void Records::enter(std::string name) {
  part_ = std::ranges::find(parts_, name) - parts_.begin();
  if (part_ == parts_.size()) parts_.push_back(std::move(name));
}

std::string Records::place(Location location) const {
  return wdmplan::place(parts_[location.part], location.line);
}

void Records::fail(Location location, const std::string& cause) const {
  throw InputError(place(location), cause);
}

void Records::fail(std::size_t line, const std::string& cause) const {
  fail(location(line), cause);
}

void Records::warn(Location location, std::string_view text) {
  diagnostics_.warnings.push_back(fmt::format("{}: {}", place(location), text));
}

void Records::assume(std::string_view text) {
  diagnostics_.assumptions.push_back(fmt::format("{}: {}", name(), text));
}

double Records::number(std::string_view text, std::size_t line, std::string_view what,
                       double most) const {
  const std::optional<double> value = parse_number(trimmed(text));
  if (value && *value >= 0 && *value <= most) return *value;
  fail(line, fmt::format("`{}` must be a number from 0 to {:g}{}, not {}", what, most,
                         text.find(',') == text.npos ? "" : ", written without commas",
                         text.empty() ? "empty" : in_quotes(text)));
}

void Records::expect_rows(std::size_t count) const {
  constexpr std::size_t kOtherRows = 1000;  // Titles, headers and comments.
  const bool are_demands = options_.role == Role::demands;
  check_count(count - std::min(count, kOtherRows), are_demands ? limits::kDemands : limits::kLinks,
              0, are_demands ? "demand" : "link");
}

void Records::set_attribute(Fields& fields, std::string_view name, std::string_view text) {
  auto known = attributes_.find(name);
  if (known == attributes_.end()) {
    std::optional<Heading> heading = classify(name, options_.role);
    // A graph format's syntax gives the ends of its edges, so attributes with these names mean
    // something else.
    constexpr std::array kIgnored{Field::from, Field::to, Field::id, Field::rate, Field::type};
    if (heading && (std::ranges::count(kIgnored, heading->field) > 0 ||
                    options_.columns[heading->field].has_value()))
      heading.reset();
    for (const auto& [key, field] : kFields) {
      if (options_.columns[field] == name) heading = heading_for(field, name);
    }
    known = attributes_.emplace(name, std::move(heading)).first;
  }
  if (!known->second) return;
  const Heading& heading = *known->second;
  const Heading* alternative = fields.headings[heading.field];
  if (heading.field == Field::km && alternative != nullptr && alternative != &heading &&
      alternative->is_vague == heading.is_vague && !std::exchange(has_two_lengths_, true)) {
    warn(location(fields.line),
         fmt::format("both {} and {} could be the length, and a link's first is "
                     "used; choose with `network.columns.km`",
                     in_quotes(alternative->text), in_quotes(heading.text)));
  }
  fields.set(heading, text);
}

void Records::add_node(const Fields& fields) {
  const std::string& key = fields[fields[Field::id].empty() ? Field::label : Field::id];
  check_name(key, fields.line, "a node's id");
  if (!fields[Field::label].empty()) check_name(fields[Field::label], fields.line, "a node's name");
  nodes.push_back({location(fields.line), key, fields[Field::label], point_of(fields)});
  check_count(nodes.size(), limits::kNodes, fields.line, "node");
}

void Records::add_link(const Fields& fields) {
  if (options_.role == Role::demands) return;
  LinkRecord record{
      location(fields.line), fields[Field::from], fields[Field::to], {fields[Field::id]}};
  const auto measure = [&](Field field, double most) {
    const double unit = factor(fields, field);
    return unit * number(fields[field], fields.line, name_of(kFields, field), most / unit);
  };
  Link& link = record.link;
  if (!fields[Field::km].empty()) link.length = Km(measure(Field::km, limits::kKm));
  if (!fields[Field::pmd].empty()) link.pmd = measure(Field::pmd, limits::kPmd);
  if (!fields[Field::huts].empty()) link.huts = huts_of(fields);
  for (const std::string_view group : split_at(fields[Field::srlg], ",;|[]'\"")) {
    if (!trimmed(group).empty()) link.risk_groups.emplace_back(trimmed(group));
  }
  add_link(std::move(record));
}

void Records::add_link(LinkRecord record) {
  const std::size_t line = record.location.line;
  check_name(record.from, line, "a link's first end");
  check_name(record.to, line, "a link's second end");
  if (!record.link.name.empty()) check_name(record.link.name, line, "a link's id");
  for (const std::string& group : record.link.risk_groups) check_name(group, line, "a risk group");
  links.push_back(std::move(record));
  check_count(links.size(), limits::kLinks, line, "link");
}

void Records::add_demand(const Fields& fields) {
  const auto measure = [&](Field field, double most) {
    return factor(fields, field) *
           number(fields[field], fields.line, name_of(kFields, field), most);
  };
  matrix.entries.push_back({matrix_name(fields, Field::from), matrix_name(fields, Field::to),
                            measure(Field::amount, limits::kVolume),
                            fields[Field::rate].empty() ? 0 : measure(Field::rate, limits::kGbps)});
  check_count(matrix.entries.size(), limits::kDemands, fields.line, "demand");
}

void Records::add_edge(const Fields& fields) {
  if (options_.role == Role::demands && !fields[Field::amount].empty()) add_demand(fields);
  add_link(fields);
}

void Records::check_name(std::string_view name, std::size_t line, std::string_view what) const {
  if (name.empty()) fail(line, fmt::format("{} is missing", what));
  if (name.size() > limits::kNameBytes || utf8_prefix(name) < name.size()) {
    fail(line, fmt::format("{} must be valid Unicode of at most {} bytes", what,
                           grouped(limits::kNameBytes)));
  }
}

void Records::check_count(std::size_t count, std::int64_t limit, std::size_t line,
                          std::string_view noun) const {
  if (std::cmp_greater(count, limit))
    fail(line, "this passes the limit of " + counted(limit, noun));
}

/// Returns the unit conversion factor of a field, and reports it on the first use of each heading.
double Records::factor(const Fields& fields, Field field) {
  const Heading* heading = fields.headings[field];
  const bool is_length = field == Field::km || field == Field::huts;
  if (is_length && options_.km_per_unit) return *options_.km_per_unit;
  if (heading == nullptr) return 1;
  const double unit = heading->factor.value_or(1);
  if (!explained_[field].insert(heading->text).second) return unit;

  const std::string name = in_quotes(heading->text);
  if (!heading->unknown_unit.empty() && (is_length || field == Field::pmd)) {
    fail(fields.line, fmt::format("{} is in no unit known here; {}", name,
                                  is_length ? "set `network.length_unit`" : "give it in ps/√km"));
  }
  if (is_length && unit != 1) {
    assume(fmt::format("{} is converted to km", name));
  } else if (field == Field::km && !heading->factor) {
    assume(fmt::format("{} is taken as the length in km", name));
  } else if (field == Field::amount && heading->factor) {
    matrix.is_in_gbps = true;
    if (unit != 1)
      warn(location(0), name + " is converted to Gbit/s, before `total`, `scale` and `unit` apply");
  } else if (field == Field::amount && (heading->unknown_unit.find("bit") != name.npos ||
                                        heading->unknown_unit.find("bps") != name.npos)) {
    warn(location(0),
         name + " may be in a unit of bits that is not known here, and is not converted");
  } else if (field == Field::amount && heading->is_vague) {
    assume(fmt::format("{} is taken as the amount", name));
  }
  return unit;
}

std::optional<Position> Records::point_of(const Fields& fields) {
  if (options_.role == Role::demands) return std::nullopt;
  const bool in_degrees = !fields[Field::lon].empty() || !fields[Field::lat].empty();
  const std::string& x = fields[in_degrees ? Field::lon : Field::x];
  const std::string& y = fields[in_degrees ? Field::lat : Field::y];
  if (x.empty() && y.empty()) return std::nullopt;
  if (x.empty() || y.empty()) {
    warn(location(fields.line), "the node has only one coordinate, which is not used");
    return std::nullopt;
  }
  const std::optional<double> lon = parse_number(x);
  const std::optional<double> lat = parse_number(y);
  if (!lon || !lat) {
    fail(fields.line, fmt::format("coordinates must be numbers such as 8.25, not {} and {}",
                                  in_quotes(x), in_quotes(y)));
  }
  if (in_degrees) coordinates = Coordinates::degrees;
  return Position{*lon, *lat};
}

std::vector<Km> Records::huts_of(const Fields& fields) {
  const double unit = factor(fields, Field::huts);
  std::vector<Km> huts;
  for (const std::string_view text : split_at(fields[Field::huts], " ;|[]")) {
    const Km hut(unit * number(text.substr(0, text.size() - (text.ends_with(',') ? 1 : 0)),
                               fields.line, "huts", limits::kKm / unit));
    if (hut <= (huts.empty() ? Km() : huts.back()))
      fail(fields.line, "`huts` must be in rising order of distance from the first end");
    huts.push_back(hut);
  }
  return huts;
}

std::uint32_t Records::matrix_name(const Fields& fields, Field end) {
  const std::string& text = fields[end];
  if (const auto known = matrix_names_.find(text); known != matrix_names_.end())
    return known->second;
  check_name(text, fields.line,
             end == Field::from ? "a demand's first end" : "a demand's second end");
  matrix.names.push_back({text, place(location(fields.line))});
  check_count(matrix.names.size(), limits::kNodes, fields.line, "node");
  return matrix_names_[text] = static_cast<std::uint32_t>(matrix.names.size() - 1);
}

}  // namespace wdmplan::formats
