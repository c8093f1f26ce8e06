#pragma once

#include <any>
#include <string_view>
#include <vector>

#include "cost/bill.hpp"
#include "cost/route.hpp"
#include "engine/core/scenario.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

/// The best complete plan's cost, and the bound, at one moment of a run.
struct Milestone {
  Seconds time{0};
  Money cost;
  std::optional<Money> lower_bound;
};

/// Adds a milestone if the cost or the bound has changed. The history is thinned to about fifty
/// milestones for each tenfold of time, and always keeps the latest.
void note_progress(std::vector<Milestone>& history, const Progress& progress, Seconds time);

enum class Status {
  optimal,     ///< Complete, and its cost equals the lower bound.
  feasible,    ///< Complete.
  incomplete,  ///< Some traffic is unrouted.
};

/// A solution of an instance. Nothing in it is to be trusted until `verify` has passed it.
struct Design {
  std::vector<Route> routes;
  std::vector<Unrouted> unrouted;
  Bill bill;
  Money cost;
  std::optional<Money> lower_bound;  ///< On the cost of every complete design.
  std::vector<std::string> notes;    ///< Sentences for the user.
  std::optional<Money> total_cost;   ///< With the existing equipment, if the model has upgrades.
  std::any details;                  ///< The model's own form of the design, if it has one.
  /// What the user would wrongly expect of this design. The planner adds them to the plan's.
  std::vector<std::string> warnings;

  /// Returns a design with this bill, and the bill's total as its cost.
  static Design priced(Bill bill) {
    const Money cost = total(bill);
    return {.bill = std::move(bill), .cost = cost};
  }
  /// Takes over the unrouted traffic, the bound and the notes of an algorithm's result.
  template <class SolveResult>
  Design with_outcome_of(SolveResult result) && {
    unrouted = std::move(result.unrouted);
    lower_bound = result.lower_bound;
    notes = std::move(result.notes);
    return std::move(*this);
  }
  /// Returns `details`. A design that has none routes nothing, and gives an empty `Details`.
  template <class Details>
  [[nodiscard]] const Details& details_as() const {
    static const Details kEmpty{};
    return details.has_value() ? std::any_cast<const Details&>(details) : kEmpty;
  }
};

/// Returns the optimality gap, in percent of the cost.
inline double gap_percent(Money cost, Money lower_bound) {
  return cost == Money() ? 0 : 100 * (cost - lower_bound).to_double() / cost.to_double();
}

/// What an upgrade does with the traffic that the plan before it carries.
struct LiveTraffic {
  Amount amount = 0;
  Amount moved = 0;
  Amount dropped = 0;

  friend bool operator==(const LiveTraffic&, const LiveTraffic&) = default;
};

/// The content of a plan file.
struct Plan {
  static constexpr std::string_view kFormat = "wdmplan-plan";
  static constexpr std::int64_t kVersion = 1;

  Instance instance;
  Design design;
  Status status = Status::feasible;
  std::string algorithm;
  Seconds elapsed{0};
  std::vector<Milestone> history;
  std::vector<std::string> warnings;        ///< About the input, and then about the design.
  std::optional<LiveTraffic> live_traffic;  ///< Set if `existing` named a plan.
  /// With `keep: routes`, how much of each route was fixed. The bound holds for plans that keep it.
  std::optional<std::vector<Amount>> kept;
};

}  // namespace wdmplan
