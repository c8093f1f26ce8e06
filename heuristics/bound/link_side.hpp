#pragma once

#include "graph/weight.hpp"
#include "heuristics/bound/cuts.hpp"
#include "heuristics/bound/volume.hpp"

namespace wdmplan::step_cost {

/// What a branch of the bound has settled about a link.
enum class Lighting : char { free, lit, dark };

/// The half of the relaxation that buys equipment, given what the other half pays for it.
///
/// Each link lights up or not, and takes whole fibers and modules. It earns a rent for each
/// wavelength of room, a fee for being lit, and a reward from each cut that it helps to fill. The
/// lit links must hold a forest that is large enough to join the demands. Prices are in the units
/// of `unit()`.
class LinkSide {
 public:
  explicit LinkSide(const Problem& problem);

  /// In millionths. It gives rents about ten digits, whatever the catalog's currency.
  [[nodiscard]] double unit() const { return unit_; }

  void restrict(const PerLink<Lighting>& lighting) { lighting_ = lighting; }

  /// Sets the rents, chooses the equipment, and returns its price less all that it earns, plus what
  /// the cuts ask for.
  double solve(const PerLink<double>& fees);
  [[nodiscard]] const Weights& rents() const { return rents_; }
  [[nodiscard]] bool is_lit(LinkId link) const { return choices_[link].equipment.lit > 0; }

  /// Notes how far the last choice breaks each row, given the loads that the demands chose.
  void measure(const PerLink<Amount>& loads);

  template <class Visitor>
  void for_each_row(const Visitor& visit) {
    for (Multiplier& discount : discounts_) visit(discount, discount_kind_);
    for (Multiplier& surcharge : surcharges_) visit(surcharge, RowKind{1});
    for (Equipment<Multiplier>& reward : rewards_) {
      visit(reward.lit, RowKind{0.5});
      visit(reward.fibers, RowKind{0.5});
      visit(reward.modules, RowKind{0.25});
    }
  }

 private:
  struct Choice {
    Equipment<double> equipment;
    double room = 0;
    double value = 0;
  };

  [[nodiscard]] bool has_many_fibers() const { return most_fibers_ > 1; }
  void equip(LinkId link, const Equipment<double>& credit);
  double choose_lit_links();

  const Problem& problem_;
  double unit_;
  double most_fibers_;  ///< That any plan lights on one link.
  std::vector<Cut> cuts_;
  std::size_t forest_size_;

  /// How far each rent lies below the price of a wavelength on a full fiber. Counting from there
  /// turns the steep edge of the bound at that price into a plain floor of zero.
  PerLink<Multiplier> discounts_;
  RowKind discount_kind_;
  /// On each fiber, for the row that limits their number. With one fiber a link there is no such
  /// edge, and the discount may be negative instead.
  PerLink<Multiplier> surcharges_;
  std::vector<Equipment<Multiplier>> rewards_;  ///< For each cut.
  PerLink<Lighting> lighting_;
  Weights rents_;
  PerLink<Choice> choices_;
};

}  // namespace wdmplan::step_cost
