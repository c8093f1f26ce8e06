#pragma once

#include <memory>

#include "cost/models/line/existing_equipment.hpp"
#include "cost/models/line/link_covers.hpp"
#include "cost/models/line/optics.hpp"
#include "cost/models/line/solution.hpp"
#include "cost/problem_base.hpp"
#include "graph/graph.hpp"

namespace wdmplan::line {

/// An immutable `line` instance, which threads may share. A hut is a site along a link that can
/// hold amplifiers and regenerators. With existing equipment subtracted from each count,
///
///   cost = terminals * terminal + regenerators * regenerator
///        + sum over links of cover(load, amplified huts + 2, 2)
///        + sum over huts of cover(regenerators there, 1, 2)
///
/// where cover(n, a, m) is the cost of the cheapest equipment sizes that hold n wavelengths, each
/// size needing a amplifiers and m muxes. On a link each size is a fiber, which also pays the
/// link's `fiber_price` and counts towards its `max_fibers`; the first pays its `setup_price`.
class Problem : public ProblemBase {
 public:
  /// The network and the demands must outlive the problem. Every link has its length, huts and pmd.
  /// Throws std::overflow_error, with a message for the user, if a plan could pass Money::limit().
  Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
          Protection protection, Architecture architecture, ExistingEquipment existing,
          KeptRegenerators kept_regenerators = {});

  /// Returns a copy in which every demand is converted at every node.
  [[nodiscard]] Problem as_opaque() const;

  /// Fixes a link's amplified huts, as if it were already in use. All their spans must be valid.
  void keep_huts(LinkId link, Huts huts) { existing_.huts[link] = std::move(huts); }

  [[nodiscard]] const Catalog& catalog() const { return catalog_; }
  [[nodiscard]] const Optics& optics() const { return optics_; }
  [[nodiscard]] const Sites& sites() const { return optics_.sites(); }
  [[nodiscard]] const ExistingEquipment& existing() const { return existing_; }
  [[nodiscard]] Amount total_amount() const { return total_amount_; }

  [[nodiscard]] bool has_kept_regenerators() const { return !kept_regenerators_.empty(); }
  /// Returns the sites at which a path of the demand must be regenerated, or null if they are free.
  [[nodiscard]] const Regenerators* kept_regenerators(DemandId demand, const Path& path) const;

  /// Returns whether the demand is converted electrically at every node.
  [[nodiscard]] bool is_opaque(DemandId demand) const {
    return architecture_ == Architecture::opaque || demands()[demand].is_opaque;
  }
  /// Returns whether every demand is opaque.
  [[nodiscard]] bool is_opaque() const;

  /// Returns the terms of a link's new fibers: the limit that the existing ones leave, and no
  /// `setup_price` if there are any.
  [[nodiscard]] const FiberTerms& new_fiber_terms(LinkId link) const {
    return link_covers_[link]->terms();
  }
  /// Returns the wavelengths that the link's existing fibers hold, as far as its limit allows them.
  [[nodiscard]] Amount free_capacity(LinkId link) const;
  /// Returns the most wavelengths that the link can carry: 0 if it is unusable, and at least
  /// `FiberTerms::kUnlimited` if it has no limit.
  [[nodiscard]] Amount load_limit(LinkId link) const;
  /// Returns the cover for the link's load beyond its `free_capacity`.
  [[nodiscard]] const Cover& link_cover(LinkId link, std::size_t amplified_huts) const {
    return link_covers_[link]->of(amplified_huts);
  }
  [[nodiscard]] const Cover& hut_cover() const { return hut_cover_; }

  [[nodiscard]] Money terminal_cost(NodeId node, Amount terminals) const {
    return std::max<Amount>(terminals - existing_.terminals[node], 0) * catalog_.terminal;
  }
  /// Returns the cost of the new regenerators at a site, and at a hut of their amplifiers and
  /// muxes.
  [[nodiscard]] Money regeneration_cost(SiteId site, Amount wavelengths) const {
    const Money cost =
        std::max<Amount>(wavelengths - existing_.regenerators[site], 0) * catalog_.regenerator;
    if (!sites().is_hut(site)) return cost;
    return cost + hut_cover_(wavelengths - existing_.hut_capacity[site]).cost;
  }
  /// Returns a common divisor of the prices, so every plan's cost is a multiple of it.
  [[nodiscard]] Money price_divisor() const;

 private:
  Catalog catalog_;
  Architecture architecture_;
  ExistingEquipment existing_;
  Optics optics_;
  Amount total_amount_;
  KeptRegenerators kept_regenerators_;
  PerLink<std::shared_ptr<const LinkCovers>> link_covers_;
  Cover hut_cover_;
};

/// Returns the huts that a link may amplify: the existing ones if it is in use, and otherwise all.
Huts available_huts(const Sites& sites, const ExistingEquipment& existing, LinkId link);

}  // namespace wdmplan::line
