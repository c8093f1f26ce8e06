#include "cost/models/line/problem.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>

#include "cost/route_size.hpp"

namespace wdmplan::line {
namespace {

/// Returns the total demand, or throws if a cost could overflow. The test prices, in floating
/// point, a plan that converts every wavelength at every site of a long route.
Amount checked_total(const Network& network, const PerDemand<Demand>& demands,
                     const Catalog& catalog, std::size_t route_links) {
  double wavelengths = 0;
  for (const Demand& demand : demands) wavelengths += static_cast<double>(demand.amount);
  double box = 0;
  double widest = 0;
  double rate = HUGE_VAL;
  for (const Size& size : catalog.sizes) {
    const double price = 2 * (size.amplifier + size.mux).to_double();
    box = std::max(box, price);
    widest = std::max(widest, static_cast<double>(size.wavelengths));
    rate = std::min(rate, price / static_cast<double>(size.wavelengths));
  }
  // A link's terms may force dearer sizes, but none dearer than the widest alone.
  if (std::ranges::any_of(network.links, [](const Link& link) {
        return link.max_fibers || link.fiber_price > 0;
      })) {
    const Size size = std::ranges::max(catalog.sizes, {}, &Size::wavelengths);
    rate = 2 * (size.amplifier + size.mux).to_double() / widest;
  }
  std::vector<double> stops;
  stops.reserve(network.links.size());
  for (const Link& link : network.links)
    stops.push_back(static_cast<double>(link.huts->size()) + 1);
  const double on_a_route = 1 + sum_of_largest(stops, route_links);
  const double in_all = 1 + sum_of_largest(stops, stops.size());
  const double conversion = 2 * catalog.terminal.to_double() + catalog.regenerator.to_double();
  const double boxes_in_a_table = widest + 256;  // For the largest load in a `Cover`'s table.
  const double fibers = static_cast<double>(route_links) * wavelengths / widest + boxes_in_a_table;
  require_within_limit(wavelengths,
                       on_a_route * wavelengths * (conversion + rate) +
                           in_all * boxes_in_a_table * box + most_link_charges(network, fibers),
                       "wavelengths");
  return static_cast<Amount>(wavelengths);
}

}  // namespace

Huts available_huts(const Sites& sites, const ExistingEquipment& existing, LinkId link) {
  if (existing.huts[link]) return *existing.huts[link];
  Huts huts(sites.last_stop(link) - 1);
  std::iota(huts.begin(), huts.end(), 1);
  return huts;
}

Problem::Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
                 Protection protection, Architecture architecture, ExistingEquipment existing,
                 KeptRegenerators kept_regenerators)
    : ProblemBase(network, demands, protection),
      catalog_(catalog),
      architecture_(architecture),
      existing_(std::move(existing)),
      optics_(network, catalog),
      total_amount_(
          checked_total(network, demands, catalog, most_route_links(graph_, demands, protection))),
      kept_regenerators_(std::move(kept_regenerators)),
      hut_cover_(catalog.sizes, 1) {
  std::map<std::tuple<std::int64_t, Money, Money>, std::shared_ptr<LinkCovers>> by_terms;
  for (const LinkId link : graph_.links()) {
    const Huts huts = available_huts(sites(), existing_, link);
    if (!optics_.light(link, huts)) is_usable_[link] = 0;

    FiberTerms terms(network.links[link]);
    if (network.links[link].max_fibers)
      terms.max_fibers -= std::min(terms.max_fibers, existing_.fibers[link]);
    terms.setup_price = terms.setup_cost(1, existing_.fibers[link]);
    auto& covers = by_terms[{terms.max_fibers, terms.fiber_price, terms.setup_price}];
    if (!covers) covers = std::make_shared<LinkCovers>(catalog.sizes, terms);
    covers->allow_huts(huts.size());
    link_covers_.push_back(covers);
  }
}

Amount Problem::free_capacity(LinkId link) const {
  const std::int64_t fibers = existing_.fibers[link];
  const std::int64_t limit = network().links[link].max_fibers.value_or(fibers);
  // The widest of the existing fibers hold at least the mean of all.
  return limit >= fibers ? existing_.link_capacity[link]
                         : limit * (existing_.link_capacity[link] / fibers);
}

Amount Problem::load_limit(LinkId link) const {
  if (!is_usable(link)) return 0;
  return free_capacity(link) + new_fiber_terms(link).capacity(catalog_.widest_size());
}

const Regenerators* Problem::kept_regenerators(DemandId demand, const Path& path) const {
  const auto kept = kept_regenerators_.find(demand);
  if (kept == kept_regenerators_.end() || path.empty()) return nullptr;
  if (path == demands()[demand].path) return &kept->second.regenerators;
  return path == demands()[demand].backup ? &kept->second.backup_regenerators : nullptr;
}

Problem Problem::as_opaque() const {
  Problem opaque = *this;
  // The sites of an all-optical path do not suit it once it is converted at every node.
  std::erase_if(opaque.kept_regenerators_,
                [this](const auto& kept) { return !is_opaque(kept.first); });
  opaque.architecture_ = Architecture::opaque;
  return opaque;
}

bool Problem::is_opaque() const {
  return architecture_ == Architecture::opaque ||
         std::ranges::all_of(demands(), &Demand::is_opaque);
}

Money Problem::price_divisor() const {
  std::int64_t micros = std::gcd(catalog_.terminal.micros(), catalog_.regenerator.micros());
  for (const Size& size : catalog_.sizes)
    micros = std::gcd(micros, std::gcd(size.amplifier.micros(), 2 * size.mux.micros()));
  for (const LinkId link : graph_.links()) {
    const FiberTerms& terms = new_fiber_terms(link);
    micros = std::gcd(micros, std::gcd(terms.fiber_price.micros(), terms.setup_price.micros()));
  }
  return Money::from_micros(std::max<std::int64_t>(micros, 1));
}

}  // namespace wdmplan::line
