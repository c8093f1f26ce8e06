#include "engine/schema/default_prices.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/support/wording.hpp"

namespace wdmplan {
namespace {

constexpr std::string_view kDefaultPrices = "the catalog's prices are the normalised defaults";

}  // namespace

void note_default_prices(Diagnostics& diagnostics) {
  diagnostics.assumptions.emplace_back(kDefaultPrices);
}

void warn_of_link_prices(const Network& network, Diagnostics& diagnostics) {
  const std::int64_t priced = std::ranges::count_if(
      network.links, [](const Link& link) { return link.fiber_price > 0 || link.setup_price > 0; });
  if (priced == 0 || std::ranges::count(diagnostics.assumptions, kDefaultPrices) == 0) return;
  diagnostics.warnings.push_back(fmt::format(
      "there are prices on {}, but {}, which are in no currency; unless the links' prices are on "
      "that scale, give the equipment's in `catalog`, in the same currency and for the same period",
      counted(priced, "link"), kDefaultPrices));
}

}  // namespace wdmplan
