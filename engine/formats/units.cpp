#include "engine/formats/units.hpp"

#include <span>

#include "engine/formats/phrase.hpp"

namespace wdmplan::formats {
namespace {

constexpr auto kLengthUnits = std::to_array<Named<double>>({
    {" km kms kilometer kilometers kilometre kilometres ", 1},
    {" m meter meters metre metres ", 1e-3},
    {" mi mile miles ", 1.609344},
    {" ft feet ", 3.048e-4},
});

constexpr auto kTrafficUnits = std::to_array<Named<double>>({
    {" bps bits bitsec bitssec ", 1e-9},
    {" kbps kbits kbitsec kbitssec kbit kbs ", 1e-6},
    {" mbps mbits mbitsec mbitssec mbit mbs ", 1e-3},
    {" gbps gbits gbitsec gbitssec gbit gbs ", 1},
    {" tbps tbits tbitsec tbitssec tbit tbs ", 1e3},
});

constexpr auto kTimeUnits = std::to_array<Named<double>>({
    {" ms msec msecs millisecond milliseconds ", 1},
    {" us usec µs μs µsec μsec microsecond microseconds ", 1e-3},
    {" s sec second seconds ", 1e3},
});

constexpr auto kPmdUnits = std::to_array<Named<double>>({
    {" pskm pssqrtkm ps√km pskm12 pskm05 ", 1},
    {" ssqrtm s√m ", 3.1622776601683795e13},
});

/// These follow a number, but in a header they could mean anything.
constexpr auto kShortTrafficUnits = std::to_array<Named<double>>({
    {" m mb ", 1e-3},
    {" g gb ge gbe gig gige ", 1},
    {" t tb te tbe ", 1e3},
});

constexpr auto kSignals = std::to_array<Named<std::string_view>>({
    {" ge gbe gige odu0 ", "1"},
    {" otu1 odu1 stm16 oc48 ", "2.5"},
    {" otu2 odu2 otu2e odu2e stm64 oc192 ", "10"},
    {" otu3 odu3 stm256 oc768 ", "40"},
    {" otu4 odu4 ", "100"},
});

template <class T>
std::optional<T> look_up(std::span<const Named<T>> table, std::string_view word) {
  for (const auto& [names, value] : table) {
    if (is_among(word, names)) return value;
  }
  return std::nullopt;
}

std::span<const Named<double>> units_of(Field field) {
  if (field == Field::km || field == Field::huts || field == Field::max_km) return kLengthUnits;
  if (field == Field::max_ms) return kTimeUnits;
  if (field == Field::amount || field == Field::rate) return kTrafficUnits;
  if (field == Field::pmd) return kPmdUnits;
  return {};
}

}  // namespace

std::optional<double> factor_of(Field field, std::string_view unit) {
  if (unit.starts_with("in")) unit.remove_prefix(2);
  return look_up(units_of(field), unit);
}

Quantity quantity_in(std::string_view cell, Field field) {
  const bool is_traffic = field == Field::amount || field == Field::rate;
  std::size_t end = cell.find_first_of("0123456789.");
  if (end != 0) {
    const auto gbps =
        is_traffic ? look_up<std::string_view>(kSignals, squashed(cell)) : std::nullopt;
    return gbps ? Quantity{*gbps, "G"} : Quantity{cell};
  }
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto is_exponent = [cell](std::size_t at) {
    return (cell[at] == 'e' || cell[at] == 'E') && cell.find_first_of("+-", at) == at + 1;
  };
  const auto is_micro = [cell](std::size_t at) {
    return cell.substr(at, 2) == "µ" || cell.substr(at, 2) == "μ";
  };
  while (end < cell.size() && (!is_letter(cell[end]) || is_exponent(end)) && !is_micro(end)) ++end;
  if (end == cell.size()) return {cell};
  const std::string_view number = trimmed(cell.substr(0, end));
  const std::string unit = squashed(cell.substr(end));
  if (field == Field::amount && is_among(unit, " x waves wavelengths lambdas channels circuits "))
    return {number};
  std::optional<double> factor = factor_of(field, unit);
  if (!factor && is_traffic) factor = look_up<double>(kShortTrafficUnits, unit);
  return factor ? Quantity{number, cell.substr(end), *factor} : Quantity{cell};
}

}  // namespace wdmplan::formats
