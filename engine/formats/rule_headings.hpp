#pragma once

#include "engine/formats/fields.hpp"

namespace wdmplan::formats {

/// Recognises the usual names of a link's fiber terms and a service's rules, such as "Lease Price
/// (USD/yr)" and "Max Latency (ms)". Every word must be known: "Lease Price per km" is no match.
std::optional<Heading> classify_rule(std::string_view text);

/// Makes the heading for a column that the user assigned to such a field, with the unit it names.
Heading rule_heading_for(Field field, std::string_view text);

constexpr std::string_view kCurrencyCodes =
    " usd eur gbp chf cad aud jpy cny inr sek nok dkk pln brl euro euros dollars ";

/// Overwrites each currency sign with spaces.
std::string without_currency_signs(std::string_view text);

}  // namespace wdmplan::formats
