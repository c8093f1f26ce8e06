#include "engine/io/demand_reader.hpp"

#include <cmath>

#include "engine/support/limits.hpp"

namespace wdmplan {
namespace {

Path read_pin(const std::optional<Value>& pin, const NetworkNames& names) {
  Path path;
  if (!pin) return path;
  for (const Value link : pin->items()) path.push_back(names.links.at(link));
  return path;
}

}  // namespace

Demand read_demand_ends(const Value& entry, const NetworkNames& names) {
  entry.allow_keys({"from", "to", "amount", "path", "backup", "opaque", "rate"});
  return {.from = names.nodes.at(entry.at("from")),
          .to = names.nodes.at(entry.at("to")),
          .path = read_pin(entry.find("path"), names),
          .backup = read_pin(entry.find("backup"), names),
          .is_opaque = entry.find("opaque") && entry.at("opaque").boolean(),
          .rate = entry.find("rate")
                      ? std::optional(entry.at("rate").positive_number(limits::kGbps))
                      : std::nullopt};
}

Demand read_demand(const Value& entry, const NetworkNames& names, bool rounds_up) {
  Demand demand = read_demand_ends(entry, names);
  if (demand.from == demand.to) {
    entry.fail("a demand from " + in_quotes(entry.at("from").name()) +
               " to itself; correct an end or remove it");
  }
  if (!entry.has("amount")) return demand;
  const Value amount = entry.at("amount");
  demand.amount = rounds_up ? static_cast<Amount>(std::ceil(amount.number(0, limits::kAmount)))
                            : amount.integer(0, limits::kAmount);
  return demand;
}

}  // namespace wdmplan
