// Maximises the Lagrangian bound of the `step-cost` model. Each pass solves the link subproblem,
// which buys equipment and sets a dual price on each link's capacity; routes every demand on its
// shortest path or disjoint pair at those prices; and updates the multipliers by the volume
// algorithm. A linking row says that one demand may use one link only if that link is lit.

#include "heuristics/bound/relaxation.hpp"

#include <cmath>
#include <numeric>

#include "cost/link_router.hpp"
#include "graph/parallel.hpp"

namespace wdmplan::step_cost {

Relaxation::Relaxation(const Problem& problem, const HopBounds& hops)
    : problem_(problem),
      link_subproblem_(problem),
      linking_rows_(problem.demands().size()),
      workers_([&problem] {
        const Graph& graph = problem.graph();
        return Worker{.finder = ConnectionFinder(graph),
                      .is_used = PerLink<char>(graph.link_count()),
                      .loads = PerLink<Amount>(graph.link_count())};
      }),
      recent_use_(problem.graph().link_count()),
      guide_{.bounds = &hops, .effort = Effort::quick()},
      has_route_rules_(has_route_rules(problem.demands())) {
  begin_pass();
}

Money Relaxation::value() const {
  return problem_.least_cost(best_ * link_subproblem_.unit());
}

void Relaxation::improve() {
  // Route one block of demands per call. A search visits each link at most a few times, so this
  // bounds the work.
  constexpr std::size_t kDemandsTimesLinks = 1 << 19;
  constexpr std::size_t kSearchesUnderRules = 8;
  const std::size_t searches = has_route_rules_ ? kSearchesUnderRules : 1;
  const std::size_t block = kDemandsTimesLinks / searches / (problem_.graph().link_count() + 1) + 1;
  const std::size_t first = next_demand_;
  next_demand_ = std::min(first + block, problem_.demands().size());

  std::vector<double> gains(next_demand_ - first);
  // Branches are solved in parallel with each other, so each uses only one thread.
  const std::size_t grain_size = is_restricted_ ? block : 8;
  parallel_ranges(gains.size(), grain_size, [&](std::size_t begin, std::size_t end) {
    Worker& worker = workers_.local();
    if (std::exchange(worker.pass, pass_) != pass_)
      worker.weights = link_subproblem_.capacity_prices();
    for (std::size_t i = begin; i < end; ++i) {
      gains[i] = route(worker, DemandId(first + i));
    }
  });
  pass_value_ += std::accumulate(gains.begin(), gains.end(), 0.0);
  best_ = std::max(best_, pass_value_);

  if (next_demand_ < problem_.demands().size()) return;
  end_pass();
  begin_pass();
}

/// Fixes some links as lit (with a fiber) or dark for one node of the branch and bound, and starts
/// from saved multipliers: those of the link subproblem first, and then those of the linking rows.
void Relaxation::restrict(const PerLink<Lighting>& lighting, const Prices& prices) {
  link_subproblem_.restrict(lighting);
  auto price = prices.begin();
  std::uint32_t row = 0;
  link_subproblem_.for_each_row([&](Multiplier& multiplier, RowKind /*kind*/) {
    const bool is_listed = price != prices.end() && !price->link && price->row_or_demand == row;
    multiplier = {is_listed ? (price++)->value : 0};
    ++row;
  });
  for (std::vector<LinkingRow>& rows : linking_rows_) rows.clear();
  for (; price != prices.end(); ++price) {
    const LinkId link(*price->link);
    if (lighting[link] == Lighting::free)
      linking_rows_[DemandId(price->row_or_demand)].push_back({link, {price->value}});
  }

  is_restricted_ = true;
  ascent_ = VolumeAscent::warm_started();
  best_ = 0;
  recent_passes_ = 0;
  begin_pass();
}

Relaxation::Prices Relaxation::best_prices() {
  Prices prices;
  std::uint32_t row = 0;
  link_subproblem_.for_each_row([&](const Multiplier& multiplier, RowKind /*kind*/) {
    if (multiplier.centre != 0)
      prices.push_back({row, std::nullopt, static_cast<float>(multiplier.centre)});
    ++row;
  });
  for (const DemandId id : linking_rows_.ids()) {
    for (const LinkingRow& linking : linking_rows_[id]) {
      if (linking.multiplier.centre == 0) continue;
      prices.push_back({static_cast<std::uint32_t>(id.index()),
                        static_cast<std::uint16_t>(linking.link.index()),
                        static_cast<float>(linking.multiplier.centre)});
    }
  }
  prices.shrink_to_fit();
  return prices;
}

/// Solves the link subproblem, and starts the pass's value from it and an underestimate of each
/// demand's routing cost. The value is therefore a valid bound throughout the pass.
void Relaxation::begin_pass() {
  PerLink<double> linking_multipliers(problem_.graph().link_count());
  for (const std::vector<LinkingRow>& rows : linking_rows_) {
    for (const LinkingRow& linking : rows)
      linking_multipliers[linking.link] += linking.multiplier.value;
  }
  pass_value_ = link_subproblem_.solve(linking_multipliers);
  const Weight lightest = link_subproblem_.capacity_prices().empty()
                              ? kClosed
                              : std::ranges::min(link_subproblem_.capacity_prices());
  guide_.lightest = lightest < kClosed ? lightest : 0;
  for (const DemandId id : problem_.demands().ids()) pass_value_ += estimate(id);
  best_ = std::max(best_, pass_value_);
  next_demand_ = 0;
  ++pass_;
}

/// Computes the subgradient from the routed loads, updates the running means of link use, and steps
/// the multipliers.
void Relaxation::end_pass() {
  PerLink<Amount> loads(problem_.graph().link_count());
  for (Worker& worker : workers_) {
    for (const LinkId link : loads.ids()) loads[link] += std::exchange(worker.loads[link], 0);
  }
  link_subproblem_.compute_violations(loads);
  constexpr double kPassesToAverage = 50;
  recent_passes_ = std::min(recent_passes_ + 1, kPassesToAverage);
  for (const LinkId link : loads.ids()) {
    Use& use = recent_use_[link];
    use.lit += ((link_subproblem_.is_lit(link) ? 1 : 0) - use.lit) / recent_passes_;
    use.load += (static_cast<double>(loads[link]) - use.load) / recent_passes_;
  }
  if (std::isinf(pass_value_)) return;
  ascent_.update(pass_value_, [this](const auto& visit) {
    link_subproblem_.for_each_row(visit);
    for (std::vector<LinkingRow>& rows : linking_rows_) {
      for (LinkingRow& linking : rows) visit(linking.multiplier, RowKind{});
    }
  });

  // Drop the linking rows that are slack and have a zero multiplier. They return if violated.
  constexpr double kClearlySlack = -0.02;
  for (std::vector<LinkingRow>& rows : linking_rows_) {
    std::erase_if(rows, [](const LinkingRow& linking) {
      return linking.multiplier.centre == 0 && linking.multiplier.direction < kClearlySlack;
    });
  }
}

/// Returns a lower bound on a demand's routing cost: its fewest hops at the lowest capacity price.
double Relaxation::estimate(DemandId id) const {
  const Demand& demand = problem_.demands()[id];
  const Amount paths = demand.amount * (problem_.is_protected(id) ? 2 : 1);
  return static_cast<double>(paths) * static_cast<double>(guide_.estimate(demand.to, demand.from));
}

/// Solves a demand's routing subproblem at the current prices. Returns the amount by which its cost
/// exceeds `estimate`, or infinity if the demand has no route.
double Relaxation::route(Worker& worker, DemandId id) {
  const Demand& demand = problem_.demands()[id];
  if (demand.amount == 0) return 0;
  // Undercharging a multiplier keeps the bound valid, so it may be rounded down and capped.
  constexpr double kHighestMultiplier = 0x1p43;
  const auto amount = static_cast<double>(demand.amount);
  for (const LinkingRow& linking : linking_rows_[id]) {
    worker.weights[linking.link] +=
        static_cast<Weight>(std::min(linking.multiplier.value / amount, kHighestMultiplier));
  }
  const Weight weight =
      worker.finder.lower_bound(problem_.request(id), worker.weights, worker.route, guide_);
  for (const LinkingRow& linking : linking_rows_[id])
    worker.weights[linking.link] = link_subproblem_.capacity_prices()[linking.link];
  if (weight == kClosed) return HUGE_VAL;

  note_violations(worker, id);
  return amount * static_cast<double>(weight) - estimate(id);
}

/// Adds the worker's route to its link loads, and sets the violations of the demand's linking rows.
/// Generates a row for each dark link on the route that has none yet.
void Relaxation::note_violations(Worker& worker, DemandId id) {
  for_each_link(worker.route, [&](LinkId link) {
    worker.loads[link] += problem_.demands()[id].amount;
    worker.is_used[link] = 1;
  });
  for (LinkingRow& linking : linking_rows_[id]) {
    linking.multiplier.violation = std::exchange(worker.is_used[linking.link], 0) -
                                   (link_subproblem_.is_lit(linking.link) ? 1 : 0);
  }
  for_each_link(worker.route, [&](LinkId link) {
    if (std::exchange(worker.is_used[link], 0) != 0 && !link_subproblem_.is_lit(link)) {
      linking_rows_[id].push_back({link, {.violation = 1}});
    }
  });
}

}  // namespace wdmplan::step_cost
