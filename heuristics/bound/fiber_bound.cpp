// Implements a lower bound for models whose cost splits into independent parts. Each part is a
// network design problem that buys only fibers, and gets the Lagrangian bound of the `step-cost`
// model. The result is their sum plus a constant for all other costs.

#include "heuristics/bound/fiber_bound.hpp"

#include <cmath>

#include "cost/path_router.hpp"
#include "graph/batch_shortest_paths.hpp"
#include "heuristics/bound/lower_bound.hpp"

namespace wdmplan {
namespace {

/// Rounds to the nearest millionth, after subtracting a margin so that floating-point error cannot
/// raise the bound.
Money rounded_safely(double micros) {
  return Money::from_micros(std::llround(micros - 1e-13 * std::abs(micros)));
}

}  // namespace

/// One fibers-only problem and its bound. `bound` is empty if the problem's costs would overflow.
struct FiberBound::Part {
  explicit Part(step_cost::Fibers given) : fibers(std::move(given)), problem(fibers.problem()) {
    if (problem) bound.emplace(*problem, hops.emplace(problem->graph()));
  }

  [[nodiscard]] Money value() const { return std::max(fibers.least_cost, bound->value()); }

  step_cost::Fibers fibers;
  std::optional<step_cost::Problem> problem;
  std::optional<HopBounds> hops;
  std::optional<step_cost::LowerBound> bound;
};

FiberBound::FiberBound(std::vector<step_cost::Fibers> parts, Money divisor, double others,
                       double floor)
    : divisor_(divisor),
      others_(rounded_safely(others)),
      floor_(std::max(rounded_safely(floor), Money())) {
  for (step_cost::Fibers& fibers : parts) {
    if (auto part = std::make_unique<Part>(std::move(fibers)); part->bound)
      parts_.push_back(std::move(part));
  }
}

FiberBound::~FiberBound() = default;

Money FiberBound::sum() const {
  Money total = others_;
  for (const auto& part : parts_) total += part->value();
  return total;
}

Money FiberBound::value() const {
  const Money bound = std::max(floor_, sum());
  return std::max(bound, round_up(as_estimate(bound), divisor_));
}

bool FiberBound::has_settled() const {
  return std::ranges::all_of(parts_, [](const auto& part) { return part->bound->has_settled(); });
}

bool FiberBound::is_final() const {
  return std::ranges::all_of(parts_, [](const auto& part) { return part->bound->is_final(); });
}

void FiberBound::improve(Money best_cost) {
  // Branch only after every part's root relaxation has converged. A part's upper bound is the best
  // cost minus the lower bounds on everything else.
  const bool branches = has_settled();
  for (const auto& part : parts_) {
    step_cost::LowerBound& bound = *part->bound;
    if (branches ? !bound.is_final() : !bound.has_settled())
      bound.improve(best_cost - sum() + part->value());
  }
}

std::vector<double> least_weights(const Graph& graph, Protection protection,
                                  const PerDemand<Demand>& demands, const PerLink<double>& weights,
                                  const Control& control) {
  // Path searches need integer weights of at least 1. Subtract the most that this can add to a
  // route, so that the result stays a lower bound.
  Weights whole;
  double added = 0;
  for (const double weight : weights) {
    whole.push_back(weigh(weight, graph));
    added += std::max(1 - weight, 0.0);
  }
  std::vector<double> least(demands.size(), -added);
  std::vector<Request> requests = requests_for(demands, protection);
  for (Request& request : requests) request = request.relaxed();
  batch_shortest_paths(
      graph, requests, whole,
      [&](std::size_t i, Weight weight, const Connection& /*connection*/) {
        if (weight < kClosed) least[i] = static_cast<double>(weight) - added;
      },
      {}, std::bind_front(&Control::is_late, &control));
  return least;
}

}  // namespace wdmplan
