#pragma once

#include <algorithm>
#include <array>

#include "cost/fiber_terms.hpp"
#include "cost/models/waveband/catalog.hpp"
#include "cost/problem_base.hpp"
#include "cost/route.hpp"
#include "graph/graph.hpp"

namespace wdmplan::waveband {

/// Identifies a turn: two links that meet at a node, which a path takes one after the other.
using TurnId = Id<struct TurnTag>;

/// Lightpaths of one size class on the same paths; `amount` counts them. A lightpath of class 1 is
/// one wavelength, of class 2 a band, and of class 3 a whole fiber.
struct BandRoute : Route {
  int size_class = 1;

  template <class Self>
  static auto connection_of(Self& route) {
    return std::tie(route.path, route.backup, route.size_class);
  }
};

/// The decision variables of a `waveband` plan.
struct WavebandSolution {
  std::vector<BandRoute> routes;
  std::optional<std::int64_t> ports;  ///< The port count that a plan file states, to be verified.
};

/// The numbers of paths of class 1 (`small`) and class 2 (`large`) on a turn, or of the groups that
/// they form. A group is `band_size` paths that are switched together, which saves ports.
struct Bands {
  Amount small = 0;
  Amount large = 0;
};

/// An immutable instance of the `waveband` model, shared by threads. Prices count both directions.
///
///   cost = sum over links of fibers * fiber_price + setup price + the delay of its wavelengths
///        + port * (the ports of fibers or of paths - saved_ports * groups)
///
/// The algorithms route *bundles*: the lightpaths of one demand and one class, of which each is one
/// unit. A demand that may not split is a bundle of a single unit, which holds all its lightpaths.
class Problem : public ProblemBase {
 public:
  /// The network and the demands must outlive the problem. Links have lengths.
  /// Throws std::overflow_error if a plan could exceed Money::limit().
  Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
          Protection protection, Architecture architecture);

  [[nodiscard]] const Catalog& catalog() const { return catalog_; }
  [[nodiscard]] Architecture architecture() const { return architecture_; }

  /// Returns the bundles, each as a demand whose amount counts units. The bundles of one
  /// original demand are consecutive.
  [[nodiscard]] const PerDemand<Demand>& bundles() const { return bundles_; }
  [[nodiscard]] DemandId demand_of(DemandId bundle) const { return origins_[bundle].demand; }
  /// Returns the lightpaths of one class in one unit of the bundle.
  [[nodiscard]] Amount lightpaths(DemandId bundle, int size_class) const {
    return origins_[bundle].lightpaths[size_class - 1];
  }
  /// Returns those of all classes.
  [[nodiscard]] Amount lightpaths(DemandId bundle) const {
    return lightpaths(bundle, 1) + lightpaths(bundle, 2) + lightpaths(bundle, 3);
  }
  /// Returns the wavelengths in one unit of the bundle.
  [[nodiscard]] Amount width(DemandId bundle) const { return origins_[bundle].width; }
  /// Converts routes of bundles to routes of the original demands.
  [[nodiscard]] std::vector<BandRoute> to_band_routes(std::vector<Route> routes) const;
  /// Converts routes of the original demands to routes of bundles. Each route's demand must have
  /// lightpaths of the route's class.
  [[nodiscard]] std::vector<Route> to_bundle_routes(std::span<const BandRoute> routes) const;

  [[nodiscard]] Amount fiber_size() const { return catalog_.band_size * catalog_.band_size; }
  [[nodiscard]] std::int64_t fibers(Amount load) const {
    return (load + fiber_size() - 1) / fiber_size();
  }
  /// Returns the ports that a fiber needs at one end of a link, for one direction. `ports_per_path`
  /// does the same for a path.
  [[nodiscard]] std::int64_t ports_per_fiber() const {
    return architecture_ == Architecture::oxc ? fiber_size() : 0;
  }
  [[nodiscard]] std::int64_t ports_per_path() const {
    return architecture_ == Architecture::oxc ? 0 : 1;
  }

  /// A link's prices for one direction: a fiber without its ports, and the delay of one wavelength.
  struct LinkPrices {
    Money fiber;
    Money delay;
    Money backup_delay;
  };
  [[nodiscard]] const LinkPrices& prices(LinkId link) const { return prices_[link]; }
  [[nodiscard]] Money fiber_price(LinkId link) const {
    return 2 * (prices_[link].fiber + 2 * ports_per_fiber() * catalog_.port) +
           terms_[link].fiber_price;
  }
  [[nodiscard]] const FiberTerms& terms(LinkId link) const { return terms_[link]; }
  [[nodiscard]] Money link_cost(LinkId link, std::int64_t fibers) const {
    return fibers * fiber_price(link) + terms_[link].setup_cost(fibers);
  }
  /// Returns the price of the ports that one path needs on one link.
  [[nodiscard]] Money hop_price() const { return 4 * ports_per_path() * catalog_.port; }
  [[nodiscard]] Money group_saving() const { return 2 * catalog_.saved_ports() * catalog_.port; }
  /// Returns the delay cost of one wavelength on these paths.
  [[nodiscard]] Money delay_price(const Path& working, const Path& backup) const;
  /// Returns a sum of money that divides every plan's cost, so that bounds can be rounded up.
  [[nodiscard]] Money price_divisor() const;

  [[nodiscard]] bool forms_groups() const { return architecture_ >= Architecture::subpath; }
  /// Returns the groups that the paths on a turn form. Under `heterogeneous`, each group of class 1
  /// also counts as a path of class 2.
  [[nodiscard]] Bands groups(Bands paths) const {
    const Amount small = paths.small / catalog_.band_size;
    const bool nests = architecture_ == Architecture::heterogeneous;
    return {small, (paths.large + (nests ? small : 0)) / catalog_.band_size};
  }
  [[nodiscard]] std::size_t turn_count() const { return turn_count_; }
  /// Returns the turn between two different links at a node, in either order. Requires
  /// `forms_groups()`.
  [[nodiscard]] TurnId turn(NodeId node, LinkId one, LinkId other) const {
    const auto [low, high] = std::minmax({place(node, one), place(node, other)});
    return TurnId(first_turn_[node] + high * (high - 1) / 2 + low);
  }
  /// Visits each turn of a bundle's paths, unless its lightpaths cannot form groups.
  template <class Paths, class Visitor>
  void for_each_turn(DemandId bundle, const Paths& paths, const Visitor& visit) const {
    if (!forms_groups() || lightpaths(bundle) == lightpaths(bundle, 3)) return;
    for (const Path* path : {&paths.path, &paths.backup}) {
      NodeId node = bundles_[bundle].from;
      for (std::size_t i = 1; i < path->size(); ++i) {
        node = graph_.opposite((*path)[i - 1], node);
        visit(turn(node, (*path)[i - 1], (*path)[i]));
      }
    }
  }

 private:
  struct Origin {
    DemandId demand;
    int size_class;  ///< The largest in the bundle.
    Amount width;
    std::array<Amount, 3> lightpaths{};  ///< In one unit, by class.
  };

  /// Returns the link's index among the arcs of `node`, which is one of its ends.
  [[nodiscard]] std::size_t place(NodeId node, LinkId link) const {
    return places_[link][graph_.from(link) == node ? 0 : 1];
  }
  void add_bundles(DemandId id);
  void number_turns();

  Catalog catalog_;
  Architecture architecture_;
  PerDemand<Demand> bundles_;
  PerDemand<Origin> origins_;
  PerLink<LinkPrices> prices_;
  PerLink<FiberTerms> terms_;
  PerLink<std::array<std::uint32_t, 2>> places_;
  PerNode<std::size_t> first_turn_;
  std::size_t turn_count_ = 0;
};

}  // namespace wdmplan::waveband
