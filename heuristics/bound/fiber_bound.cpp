#include "heuristics/bound/fiber_bound.hpp"

#include <cmath>

#include "cost/path_router.hpp"
#include "heuristics/lightest.hpp"
#include "heuristics/step_cost/bound/lower_bound.hpp"

namespace wdmplan {
namespace {

/// A fiber costs one unit of money for each km, and each link is as long as its price.
Network priced_by_length(Network network, const PerLink<Money>& prices) {
  for (const LinkId link : prices.ids()) network.links[link].length = Km(prices[link].to_double());
  return network;
}

step_cost::Catalog fibers_only(Amount capacity) {
  return {capacity, capacity, std::nullopt, {}, {}, {}, {}, {}, Money::from_units(1)};
}

/// To the nearest millionth, unless rounding errors could lift it.
Money rounded_safely(double micros) {
  return Money::from_micros(std::llround(micros - 1e-13 * std::abs(micros)));
}

}  // namespace

struct FiberBound::Relaxed {
  Relaxed(const Network& given, Fibers fibers)
      : network(priced_by_length(given, fibers.prices)),
        demands(std::move(fibers.demands)),
        problem(network, demands, fibers_only(fibers.capacity), fibers.protection),
        hops(problem.graph()),
        bound(problem, hops) {}

  Network network;
  PerDemand<Demand> demands;
  step_cost::Problem problem;
  HopBounds hops;
  step_cost::LowerBound bound;
};

FiberBound::FiberBound(const Network& network, Fibers fibers, double others, double floor)
    : others_(rounded_safely(others)), floor_(std::max(rounded_safely(floor), Money())) {
  try {
    relaxed_ = std::make_unique<Relaxed>(network, std::move(fibers));
  } catch (const std::overflow_error&) {
    relaxed_.reset();
  }
}

FiberBound::~FiberBound() = default;

Money FiberBound::value() const {
  return std::max(floor_, others_ + (relaxed_ ? relaxed_->bound.value() : Money()));
}

bool FiberBound::has_settled() const {
  return !relaxed_ || relaxed_->bound.has_settled();
}

bool FiberBound::is_final() const {
  return !relaxed_ || relaxed_->bound.is_final();
}

void FiberBound::improve(Money best_cost) {
  relaxed_->bound.improve(best_cost - others_);
}

std::vector<double> least_weights(const Graph& graph, Protection protection,
                                  const PerDemand<Demand>& demands,
                                  const PerLink<double>& weights) {
  // Path searches need whole weights of at least 1. What that adds is taken off again.
  Weights whole;
  double added = 0;
  for (const double weight : weights) {
    whole.push_back(weigh(weight, graph));
    added += std::max(1 - weight, 0.0);
  }
  std::vector<double> least(demands.size());
  for_each_lightest(graph, protection == Protection::srlg ? Protection::link : protection,
                    requests_for(demands), whole,
                    [&](std::size_t i, Weight weight, const Connection& /*way*/) {
                      if (weight < kClosed) least[i] = static_cast<double>(weight) - added;
                    });
  return least;
}

}  // namespace wdmplan
