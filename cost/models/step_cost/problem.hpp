#pragma once

#include <algorithm>
#include <limits>

#include "cost/demand.hpp"
#include "cost/models/step_cost/catalog.hpp"
#include "cost/models/step_cost/existing_equipment.hpp"
#include "cost/problem_base.hpp"
#include "graph/graph.hpp"

namespace wdmplan::step_cost {

/// A frozen `step-cost` scenario and its tariff. Threads share it freely.
///
///   cost = sum over routed wavelengths of their transponders and protection switches
///        + sum over links of fibers(load) * fiber_price(link) + modules(load) * module_price()
///
/// What stands already is taken off each count.
class Problem : public ProblemBase {
 public:
  /// The capacity of a link without a fiber limit.
  static constexpr Amount kUnlimited = std::numeric_limits<Amount>::max() / 4;

  /// The network and the demands must outlive the problem. The caller has checked that prices are
  /// not negative, that pins are paths between their demand's ends, that two pins are disjoint,
  /// and that every link has a length if `fiber_per_km` is set.
  /// Throws std::overflow_error, with a message for the user, if a plan could pass Money::limit().
  Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
          Protection protection, const std::optional<ExistingEquipment>& existing = std::nullopt);

  [[nodiscard]] const Catalog& catalog() const { return catalog_; }
  [[nodiscard]] bool is_protected() const { return protection_ != Protection::none; }
  [[nodiscard]] const ExistingEquipment& existing() const { return existing_; }
  [[nodiscard]] Amount total_amount() const { return total_amount_; }

  /// The most wavelengths that one link can carry.
  [[nodiscard]] Amount link_capacity() const { return link_capacity_; }
  /// The most that any plan puts on one link. A route crosses a link at most once.
  [[nodiscard]] Amount max_load() const { return std::min(link_capacity_, total_amount_); }
  [[nodiscard]] std::int64_t modules_per_fiber() const { return modules_per_fiber_; }
  [[nodiscard]] std::int64_t fibers(Amount load) const {
    return (load + catalog_.wavelengths - 1) / catalog_.wavelengths;
  }
  /// Fibers fill one after the other, and a module serves one fiber.
  [[nodiscard]] std::int64_t modules(Amount load) const {
    const Amount rest = load % catalog_.wavelengths;
    return load / catalog_.wavelengths * modules_per_fiber_ +
           (rest + catalog_.module_size - 1) / catalog_.module_size;
  }

  /// The part of `fibers` and of `modules` that has to be bought.
  [[nodiscard]] std::int64_t new_fibers(LinkId link, Amount load) const {
    return std::max<std::int64_t>(fibers(load) - existing_.links[link].fibers, 0);
  }
  [[nodiscard]] std::int64_t new_modules(LinkId link, Amount load) const {
    return std::max<std::int64_t>(modules(load) - existing_.links[link].modules, 0);
  }
  /// What ends at a node needs.
  [[nodiscard]] ExistingEquipment::AtNode equipment_for(Amount wavelengths) const {
    return {is_protected() ? 2 * wavelengths : wavelengths, is_protected() ? wavelengths : 0};
  }

  /// Transponders and protection switches for so many wavelengths. If some stand and not all
  /// traffic is routed, this only serves to rank plans; the bill has the true cost.
  [[nodiscard]] Money end_cost(Amount routed) const {
    return std::max(routed * wavelength_price_ - existing_ends_, Money());
  }
  /// One lit fiber, with its base units at both ends.
  [[nodiscard]] Money fiber_price(LinkId link) const { return fiber_price_[link]; }
  /// One module: an upgrade unit at each end.
  [[nodiscard]] Money module_price() const { return 2 * catalog_.oxc_upgrade; }
  [[nodiscard]] Money link_cost(LinkId link, Amount load) const {
    return new_fibers(link, load) * fiber_price(link) + new_modules(link, load) * module_price();
  }
  /// For another model's use of the search: each node also pays by the fibers that meet at it. Each
  /// table starts at none, and fibers beyond it are very dear. There is then no lower bound.
  void price_nodes(PerNode<std::vector<Money>> tables);
  [[nodiscard]] bool prices_nodes() const { return !node_costs_.empty(); }
  [[nodiscard]] Money node_cost(NodeId node, std::int64_t fibers) const {
    const std::vector<Money>& table = node_costs_[node];
    const std::int64_t beyond = std::max<std::int64_t>(fibers + 1 - std::ssize(table), 0);
    return table[fibers - beyond] + beyond * overflow_price_;
  }

  /// The cost of a plan that routes so many wavelengths, with these loads.
  [[nodiscard]] Money cost(const PerLink<Amount>& loads, Amount routed) const;
  /// The least cost of a complete plan whose links cost at least so many millionths. Their cost is
  /// a multiple of the prices' common divisor, so a bound on it can be rounded up.
  [[nodiscard]] Money least_cost(double link_micros) const;

 private:
  Catalog catalog_;
  ExistingEquipment existing_;
  Amount total_amount_ = 0;
  Amount link_capacity_ = kUnlimited;
  std::int64_t modules_per_fiber_;
  Money wavelength_price_;
  Money existing_ends_;  ///< What a complete plan saves on transponders and protection switches.
  PerLink<Money> fiber_price_;
  PerNode<std::vector<Money>> node_costs_;
  Money overflow_price_;
  std::int64_t price_divisor_ = 0;  ///< In millionths.
};

}  // namespace wdmplan::step_cost
