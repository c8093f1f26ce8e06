#pragma once

#include "cost/link_router.hpp"

namespace wdmplan {

/// The part of a `Ledger` that only passes on what its problem says.
template <class Problem>
class LedgerBase {
 public:
  /// The problem, and the demands that the algorithms are to route, must outlive the ledger.
  LedgerBase(const Problem& problem, const PerDemand<Demand>& demands, const Pricing& pricing)
      : problem_(&problem), pricing_(pricing), demands_(&demands) {}

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Graph& graph() const { return problem_->graph(); }
  [[nodiscard]] Protection protection() const { return problem_->protection(); }
  [[nodiscard]] const Pricing& pricing() const { return pricing_; }

  [[nodiscard]] std::size_t demand_count() const { return demands_->size(); }
  [[nodiscard]] const Demand& demand(DemandId id) const { return (*demands_)[id]; }
  [[nodiscard]] Amount amount(DemandId id) const { return demand(id).amount; }
  [[nodiscard]] Request request(DemandId id) const { return request_for(demand(id)); }
  [[nodiscard]] int pin_count(DemandId id) const { return demand(id).pin_count(protection()); }

 protected:
  const Problem* problem_;
  Pricing pricing_;

 private:
  const PerDemand<Demand>* demands_;
};

}  // namespace wdmplan
