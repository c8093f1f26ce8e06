#include "engine/formats/records.hpp"

#include <fmt/core.h>

#include "engine/formats/units.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/number.hpp"
#include "engine/support/text.hpp"
#include "engine/support/unicode.hpp"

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

void Records::tally(Location location, std::string_view before, std::string_view noun,
                    std::string_view after) {
  auto known = std::ranges::find_if(tallies_, [&](const Tally& one) {
    return one.before == before && one.noun == noun && one.after == after;
  });
  if (known == tallies_.end())
    known = tallies_.insert(
        known, Tally{location, std::string(before), std::string(noun), std::string(after)});
  ++known->count;
}

void Records::report_tallies() {
  for (const Tally& one : std::exchange(tallies_, {}))
    warn(one.first, fmt::format("{} {}{}", one.before, counted(one.count, one.noun), one.after));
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

void Records::add_node(const Fields& fields) {
  const std::string& id = fields[fields[Field::id].empty() ? Field::label : Field::id];
  NodeRecord node{location(fields.line), checked_name(id, fields.line, "a node's id")};
  if (!fields[Field::label].empty())
    node.label = checked_name(fields[Field::label], fields.line, "a node's name");
  node.point = point_of(fields);
  node.is_respelling = first_spellings_.emplace(node.key, id).first->second != id;
  if (!fields[Field::srlg].empty() && options_.role == Role::network)
    tally(node.location, "ignored the risk groups of", "node", "; only links can be in one");
  nodes.push_back(std::move(node));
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
  if (!fields[Field::pmd].empty())
    link.pmd = plausible_pmd(fields, measure(Field::pmd, limits::kPmd));
  if (!fields[Field::huts].empty()) link.huts = huts_of(fields);
  for (const std::string_view group : split_at(fields[Field::srlg], ",;|[]'\"")) {
    if (!trimmed(group).empty()) link.risk_groups.emplace_back(trimmed(group));
  }
  read_fiber_terms(fields, link);
  add_link(std::move(record));
}

void Records::read_fiber_terms(const Fields& fields, Link& link) const {
  const auto price = [&](Field field) {
    if (fields[field].empty()) return 0.0;
    return Money::from_double(
               number(fields[field], fields.line, name_of(kFields, field), limits::kPrice))
        .to_double();
  };
  link.fiber_price = price(Field::fiber_price);
  link.setup_price = price(Field::setup_price);
  const std::string& fibers = fields[Field::max_fibers];
  if (fibers.empty()) return;
  link.max_fibers = parse_integer(fibers);
  if (!link.max_fibers || *link.max_fibers < 0 || *link.max_fibers > limits::kFiberSize) {
    fail(fields.line, fmt::format("`max_fibers` must be a whole number from 0 to {}, not {}",
                                  grouped(limits::kFiberSize), in_quotes(fibers)));
  }
}

/// Converts a PMD without a unit from s/√m, as GNPy writes it, if no fiber has so few ps/√km.
double Records::plausible_pmd(const Fields& fields, double pmd) {
  constexpr double kLeastPmd = 1e-9;
  const Heading* heading = fields.headings[Field::pmd];
  if (pmd == 0 || pmd >= kLeastPmd || heading == nullptr || heading->factor) return pmd;
  if (explained_[Field::pmd].insert("").second) {
    warn(location(fields.line),
         in_quotes(heading->text) +
             " is too small for ps/√km, and is read as s/√m; add the unit to its name");
  }
  return pmd * factor_of(Field::pmd, "s√m").value_or(1);
}

void Records::add_link(LinkRecord record) {
  const std::size_t line = record.location.line;
  record.from = checked_name(record.from, line, "a link's first end");
  record.to = checked_name(record.to, line, "a link's second end");
  Link& link = record.link;
  if (!link.name.empty()) link.name = checked_name(link.name, line, "a link's id");
  for (std::string& group : link.risk_groups) group = checked_name(group, line, "a risk group");
  links.push_back(std::move(record));
  check_count(links.size(), limits::kLinks, line, "link");
}

void Records::add_demand(const Fields& fields) {
  const auto measure = [&](Field field, double most) {
    return factor(fields, field) *
           number(fields[field], fields.line, name_of(kFields, field), most);
  };
  matrix.entries.push_back({matrix_name(fields[Field::from], fields.line, "a demand's first end"),
                            matrix_name(fields[Field::to], fields.line, "a demand's second end"),
                            measure(Field::amount, limits::kVolume),
                            fields[Field::rate].empty() ? 0 : measure(Field::rate, limits::kGbps)});
  check_count(matrix.entries.size(), limits::kDemands, fields.line, "demand");
}

void Records::add_edge(const Fields& fields) {
  if (!fields[Field::amount].empty()) {
    const Heading* heading = fields.headings[Field::amount];
    if (options_.role == Role::demands) {
      add_demand(fields);
    } else if (heading != nullptr && !heading->is_vague) {
      tally(location(fields.line), "ignored the amount on", "link",
            "; if it is the traffic, give this file as `demands` too");
    }
  }
  add_link(fields);
}

std::string Records::checked_name(std::string_view name, std::size_t line,
                                  std::string_view what) const {
  std::string canonical =
      name.size() > limits::kNameBytes ? std::string(name) : canonical_name(name);
  if (canonical.empty()) fail(line, fmt::format("{} is missing", what));
  if (canonical.size() > limits::kNameBytes || utf8_prefix(canonical) < canonical.size()) {
    fail(line, fmt::format("{} must be valid Unicode of at most {} bytes", what,
                           grouped(limits::kNameBytes)));
  }
  return canonical;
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
  if (is_length && options_.km_per_unit && (heading == nullptr || !heading->is_unit_final))
    return *options_.km_per_unit;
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

std::uint32_t Records::matrix_name(const std::string& text, std::size_t line,
                                   std::string_view what) {
  if (const auto known = matrix_names_.find(text); known != matrix_names_.end())
    return known->second;
  const auto [entry, is_new] = matrix_names_.emplace(
      checked_name(text, line, what), static_cast<std::uint32_t>(matrix.names.size()));
  const std::uint32_t index = entry->second;
  if (is_new) matrix.names.push_back({entry->first, place(location(line))});
  check_count(matrix.names.size(), limits::kNodes, line, "node");
  return matrix_names_[text] = index;
}

}  // namespace wdmplan::formats
