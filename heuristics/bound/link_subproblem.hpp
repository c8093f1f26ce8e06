#pragma once

#include "graph/weight.hpp"
#include "heuristics/bound/cuts.hpp"
#include "heuristics/bound/volume.hpp"

namespace wdmplan::step_cost {

/// The branching decision on a link: undecided, fixed as lit (it has a fiber), or fixed as dark.
enum class Lighting : char { free, lit, dark };

/// The subproblem of the Lagrangian relaxation that buys equipment. The other subproblems route the
/// demands at the capacity prices that this one sets.
///
/// Each link is either dark, or lit with whole fibers and modules. Its reduced cost is the cost of
/// that equipment, adjusted by the multipliers of four kinds of relaxed row:
/// - capacity (load <= capacity): subtracts a dual price for each wavelength of capacity;
/// - linking (a demand uses only lit links): subtracts the demands' multipliers if the link is lit;
/// - cut set (a cut has enough equipment): subtracts the multipliers of each cut that has the link;
/// - fiber limit: adds a multiplier for each fiber.
///
/// The lit links must contain a forest large enough to connect the demands. Prices are in multiples
/// of `unit()`.
class LinkSubproblem {
 public:
  /// The highest cost of lighting any link with one fiber and one module, in price units.
  static constexpr double kResolution = 0x1p40;

  explicit LinkSubproblem(const Problem& problem);

  /// Returns the price unit in millionths of money. It gives integer capacity prices about ten
  /// digits, whatever the catalog's currency.
  [[nodiscard]] double unit() const { return unit_; }

  /// Fixes links as lit or dark, for one node of the branch and bound.
  void restrict(const PerLink<Lighting>& lighting) { lighting_ = lighting; }

  /// Sets the capacity prices and chooses the equipment. Returns its reduced cost plus the constant
  /// terms of the relaxed rows. The argument is the sum of each link's linking multipliers.
  double solve(const PerLink<double>& linking_multipliers);
  /// Returns each link's dual price for one wavelength; `kClosed` if the link is fixed as dark.
  [[nodiscard]] const Weights& capacity_prices() const { return capacity_prices_; }
  [[nodiscard]] bool is_lit(LinkId link) const { return choices_[link].equipment.lit > 0; }

  /// Computes the subgradient: each row's violation by the last solution and the given link loads.
  void compute_violations(const PerLink<Amount>& loads);

  /// Calls `visit(multiplier, kind)` for every capacity, fiber-limit and cut row, in a fixed order.
  template <class Visitor>
  void for_each_row(const Visitor& visit) {
    for (const LinkId link : discounts_.ids()) visit(discounts_[link], discount_kind(link));
    for (Multiplier& multiplier : fiber_limit_multipliers_) visit(multiplier, RowKind{1});
    for (Equipment<Multiplier>& cut : cut_multipliers_) {
      visit(cut.lit, RowKind{0.5});
      visit(cut.fibers, RowKind{0.5});
      visit(cut.modules, RowKind{0.25});
    }
  }

 private:
  /// The equipment chosen for one link.
  struct Choice {
    Equipment<double> equipment;
    double capacity = 0;  ///< In wavelengths.
    double reduced_cost = 0;
  };

  [[nodiscard]] bool has_many_fibers(LinkId link) const { return most_fibers_[link] > 1; }
  [[nodiscard]] RowKind discount_kind(LinkId link) const {
    return {discount_scale_, has_many_fibers(link) ? 0 : -8 * kResolution};
  }
  void equip(LinkId link, const Equipment<double>& credit);
  double choose_lit_links();

  const Problem& problem_;
  double unit_;
  PerLink<double> most_fibers_;  ///< The most that any plan needs or may light.
  std::vector<Cut> cuts_;
  std::size_t forest_size_;

  /// The capacity multipliers, each stored as the amount by which the dual price lies below the
  /// cost per wavelength of a full fiber. The bound falls steeply above that cost, and this change
  /// of variable turns the steep edge into a simple constraint, discount >= 0. On a link with at
  /// most one fiber there is no such edge, and the discount may be negative.
  PerLink<Multiplier> discounts_;
  double discount_scale_;
  /// The multipliers of the rows that limit each link's fibers. Unused on a link with one.
  PerLink<Multiplier> fiber_limit_multipliers_;
  std::vector<Equipment<Multiplier>> cut_multipliers_;  ///< For each cut.
  PerLink<Lighting> lighting_;
  Weights capacity_prices_;
  PerLink<Choice> choices_;
};

}  // namespace wdmplan::step_cost
