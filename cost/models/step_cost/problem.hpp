#pragma once

#include <algorithm>

#include "cost/demand.hpp"
#include "cost/fiber_terms.hpp"
#include "cost/models/step_cost/catalog.hpp"
#include "cost/models/step_cost/existing_equipment.hpp"
#include "cost/problem_base.hpp"
#include "graph/graph.hpp"

namespace wdmplan::step_cost {

/// An immutable instance of the `step-cost` model, with its cost function. Threads share it freely.
///
///   cost = sum over routed wavelengths of their transponders and protection switches
///        + sum over links of fibers(load) * fiber_price(link) + modules(load) * module_price()
///        + the setup price of each link that is lit
///
/// Existing equipment is subtracted from each count.
class Problem : public ProblemBase {
 public:
  /// The capacity of a link without a fiber limit.
  static constexpr Amount kUnlimited = FiberTerms::kUnlimited;

  /// The network and the demands must outlive the problem. The caller has checked that prices are
  /// not negative, that pins are paths between their demand's ends, that two pins are disjoint,
  /// and that every link has a length if `fiber_per_km` is set.
  /// Throws std::overflow_error, with a message for the user, if a plan could exceed
  /// Money::limit().
  Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
          Protection protection, const std::optional<ExistingEquipment>& existing = std::nullopt);

  [[nodiscard]] const Catalog& catalog() const { return catalog_; }
  /// Returns whether any demand has a backup.
  [[nodiscard]] bool is_protected() const { return is_protected_; }
  [[nodiscard]] bool is_protected(DemandId demand) const {
    return demands()[demand].protection_or(protection_) != Protection::none;
  }
  [[nodiscard]] const FiberTerms& terms(LinkId link) const { return terms_[link]; }
  [[nodiscard]] const ExistingEquipment& existing() const { return existing_; }
  [[nodiscard]] Amount total_amount() const { return total_amount_; }

  /// Returns the most wavelengths that a link can carry.
  [[nodiscard]] Amount link_capacity(LinkId link) const { return link_capacity_[link]; }
  /// Returns an upper bound on a link's load, given that a route crosses it at most once.
  [[nodiscard]] Amount max_load(LinkId link) const {
    return std::min(link_capacity_[link], total_amount_);
  }
  /// Returns the greatest such bound of any link.
  [[nodiscard]] Amount max_load() const { return max_load_; }
  [[nodiscard]] std::int64_t modules_per_fiber() const { return modules_per_fiber_; }
  [[nodiscard]] std::int64_t fibers(Amount load) const {
    return (load + catalog_.wavelengths - 1) / catalog_.wavelengths;
  }
  /// Returns the modules (OXC upgrade units at each end) that a load needs. Fibers fill one after
  /// the other, and a module serves only one fiber.
  [[nodiscard]] std::int64_t modules(Amount load) const {
    const Amount rest = load % catalog_.wavelengths;
    return load / catalog_.wavelengths * modules_per_fiber_ +
           (rest + catalog_.module_size - 1) / catalog_.module_size;
  }

  /// Returns the fibers to buy, beyond the existing ones. `new_modules` does the same for modules.
  [[nodiscard]] std::int64_t new_fibers(LinkId link, Amount load) const {
    return std::max<std::int64_t>(fibers(load) - existing_.links[link].fibers, 0);
  }
  [[nodiscard]] std::int64_t new_modules(LinkId link, Amount load) const {
    return std::max<std::int64_t>(modules(load) - existing_.links[link].modules, 0);
  }
  /// Adds the transponders and protection switches for an amount of a demand to its two ends.
  void equip_ends(DemandId demand, Amount amount, PerNode<ExistingEquipment::AtNode>& nodes) const;
  /// Returns the price of that equipment for one wavelength.
  [[nodiscard]] Money wavelength_price(DemandId demand) const {
    return is_protected(demand) ? 4 * catalog_.transponder + 2 * catalog_.protection_switch
                                : 2 * catalog_.transponder;
  }
  /// Returns the sum of those prices over all traffic.
  [[nodiscard]] Money all_end_prices() const { return all_end_prices_; }
  /// Returns the cost of transponders and protection switches whose prices sum to `end_prices`. If
  /// there is existing equipment and some traffic is unrouted, this only serves to rank plans; the
  /// bill has the true cost.
  [[nodiscard]] Money end_cost(Money end_prices) const {
    return std::max(end_prices - reused_end_cost_, Money());
  }
  /// Returns the price of lighting a link at all. One that is in use has none.
  [[nodiscard]] Money setup_price(LinkId link) const { return setup_price_[link]; }
  /// Returns the price of one lit fiber, with its OXC base units at both ends.
  [[nodiscard]] Money fiber_price(LinkId link) const { return fiber_price_[link]; }
  /// Returns the price of one module: an OXC upgrade unit at each end of a link.
  [[nodiscard]] Money module_price() const { return 2 * catalog_.oxc_upgrade; }
  [[nodiscard]] Money link_cost(LinkId link, Amount load) const {
    return new_fibers(link, load) * fiber_price(link) + new_modules(link, load) * module_price() +
           (load > 0 ? setup_price(link) : Money());
  }
  /// Adds node costs, so that another model can reuse the `step-cost` search. `tables[node][n]` is
  /// the cost of a node at which n fibers meet, and each fiber beyond the table's end pays a high
  /// penalty. No lower bound is available for such a problem.
  void price_nodes(PerNode<std::vector<Money>> tables);
  [[nodiscard]] bool prices_nodes() const { return !node_costs_.empty(); }
  [[nodiscard]] Money node_cost(NodeId node, std::int64_t fibers) const {
    const std::vector<Money>& table = node_costs_[node];
    const std::int64_t beyond = std::max<std::int64_t>(fibers + 1 - std::ssize(table), 0);
    return table[fibers - beyond] + beyond * overflow_price_;
  }

  /// Returns the cost of a plan with these link loads, whose wavelengths' prices sum to
  /// `end_prices`.
  [[nodiscard]] Money cost(const PerLink<Amount>& loads, Money end_prices) const;
  /// Turns a lower bound on the links' cost, in millionths, into one on the cost of a complete
  /// plan. Link costs are multiples of the prices' greatest common divisor, so the bound is rounded
  /// up.
  [[nodiscard]] Money least_cost(double link_micros) const;

 private:
  Catalog catalog_;
  ExistingEquipment existing_;
  Amount total_amount_ = 0;
  Amount max_load_ = 0;
  bool is_protected_;
  PerLink<FiberTerms> terms_;
  PerLink<Amount> link_capacity_;
  std::int64_t modules_per_fiber_;
  Money all_end_prices_;
  /// The value of the existing transponders and protection switches that a complete plan reuses.
  Money reused_end_cost_;
  PerLink<Money> fiber_price_;
  PerLink<Money> setup_price_;
  PerNode<std::vector<Money>> node_costs_;
  Money overflow_price_;            ///< For each fiber beyond the end of a node's cost table.
  std::int64_t price_divisor_ = 0;  ///< In millionths.
};

}  // namespace wdmplan::step_cost
