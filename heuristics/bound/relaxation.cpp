#include "heuristics/bound/relaxation.hpp"

#include <tbb/parallel_for.h>

#include <cmath>
#include <numeric>

#include "cost/link_router.hpp"

namespace wdmplan::step_cost {

Relaxation::Relaxation(const Problem& problem, const HopBounds& hops)
    : problem_(problem),
      links_(problem),
      fees_(problem.demands().size()),
      workers_([&problem] {
        const bool has_risks = problem.protection() == Protection::srlg;
        const Graph& graph = problem.graph();
        return Worker{.finder = {graph, has_risks ? Protection::link : problem.protection()},
                      .is_used = PerLink<char>(graph.link_count()),
                      .loads = PerLink<Amount>(graph.link_count())};
      }),
      recent_use_(problem.graph().link_count()),
      guide_{.bounds = &hops} {
  begin_pass();
}

Money Relaxation::value() const {
  return problem_.least_cost(best_ * links_.unit());
}

void Relaxation::improve() {
  // A search visits some of the links, so this bounds the work of one call.
  constexpr std::size_t kDemandsTimesLinks = 1 << 19;
  const std::size_t block = kDemandsTimesLinks / (problem_.graph().link_count() + 1) + 1;
  const std::size_t first = next_demand_;
  next_demand_ = std::min(first + block, problem_.demands().size());

  std::vector<double> gains(next_demand_ - first);
  // Branches run side by side, so each keeps to one thread.
  const std::size_t grain = is_restricted_ ? block : 8;
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, gains.size(), grain),
                    [&](const auto& range) {
                      Worker& worker = workers_.local();
                      if (std::exchange(worker.pass, pass_) != pass_)
                        worker.weights = links_.rents();
                      for (std::size_t i = range.begin(); i < range.end(); ++i) {
                        gains[i] = route(worker, DemandId(first + i));
                      }
                    });
  pass_value_ += std::accumulate(gains.begin(), gains.end(), 0.0);
  best_ = std::max(best_, pass_value_);

  if (next_demand_ < problem_.demands().size()) return;
  end_pass();
  begin_pass();
}

void Relaxation::restrict(const PerLink<Lighting>& lighting, const Prices& prices) {
  links_.restrict(lighting);
  auto price = prices.begin();
  std::uint32_t row = 0;
  links_.for_each_row([&](Multiplier& multiplier, RowKind /*kind*/) {
    const bool is_listed = price != prices.end() && !price->link && price->row_or_demand == row;
    multiplier = {is_listed ? (price++)->value : 0};
    ++row;
  });
  for (std::vector<Fee>& fees : fees_) fees.clear();
  for (; price != prices.end(); ++price) {
    const LinkId link(*price->link);
    if (lighting[link] == Lighting::free)
      fees_[DemandId(price->row_or_demand)].push_back({link, {price->value}});
  }

  is_restricted_ = true;
  ascent_ = VolumeAscent::near_the_top();
  best_ = 0;
  recent_passes_ = 0;
  begin_pass();
}

Relaxation::Prices Relaxation::best_prices() {
  Prices prices;
  std::uint32_t row = 0;
  links_.for_each_row([&](const Multiplier& multiplier, RowKind /*kind*/) {
    if (multiplier.centre != 0)
      prices.push_back({row, std::nullopt, static_cast<float>(multiplier.centre)});
    ++row;
  });
  for (const DemandId id : fees_.ids()) {
    for (const Fee& fee : fees_[id]) {
      if (fee.price.centre == 0) continue;
      prices.push_back({static_cast<std::uint32_t>(id.index()),
                        static_cast<std::uint16_t>(fee.link.index()),
                        static_cast<float>(fee.price.centre)});
    }
  }
  prices.shrink_to_fit();
  return prices;
}

void Relaxation::begin_pass() {
  PerLink<double> income(problem_.graph().link_count());
  for (const std::vector<Fee>& fees : fees_) {
    for (const Fee& fee : fees) income[fee.link] += fee.price.value;
  }
  pass_value_ = links_.solve(income);
  const Weight lightest = links_.rents().empty() ? kClosed : std::ranges::min(links_.rents());
  guide_.lightest = lightest < kClosed ? lightest : 0;
  for (const Demand& demand : problem_.demands()) pass_value_ += estimate(demand);
  best_ = std::max(best_, pass_value_);
  next_demand_ = 0;
  ++pass_;
}

void Relaxation::end_pass() {
  PerLink<Amount> loads(problem_.graph().link_count());
  for (Worker& worker : workers_) {
    for (const LinkId link : loads.ids()) loads[link] += std::exchange(worker.loads[link], 0);
  }
  links_.measure(loads);
  constexpr double kMemory = 50;
  recent_passes_ = std::min(recent_passes_ + 1, kMemory);
  for (const LinkId link : loads.ids()) {
    Use& use = recent_use_[link];
    use.lit += ((links_.is_lit(link) ? 1 : 0) - use.lit) / recent_passes_;
    use.load += (static_cast<double>(loads[link]) - use.load) / recent_passes_;
  }
  if (std::isinf(pass_value_)) return;
  ascent_.update(pass_value_, [this](const auto& visit) {
    links_.for_each_row(visit);
    for (std::vector<Fee>& fees : fees_) {
      for (Fee& fee : fees) visit(fee.price, RowKind{});
    }
  });

  constexpr double kClearlySlack = -0.02;
  for (std::vector<Fee>& fees : fees_) {
    std::erase_if(fees, [](const Fee& fee) {
      return fee.price.centre == 0 && fee.price.direction < kClearlySlack;
    });
  }
}

double Relaxation::estimate(const Demand& demand) const {
  const Amount paths = demand.amount * (problem_.is_protected() ? 2 : 1);
  return static_cast<double>(paths) * static_cast<double>(guide_.estimate(demand.to, demand.from));
}

/// Routes a demand at the current prices, and returns how far that exceeds its estimate.
double Relaxation::route(Worker& worker, DemandId id) {
  const Demand& demand = problem_.demands()[id];
  if (demand.amount == 0) return 0;
  // Charging less than a fee keeps the bound valid, so it may be rounded down and capped.
  constexpr double kHighestFee = 0x1p43;
  const auto amount = static_cast<double>(demand.amount);
  for (const Fee& fee : fees_[id]) {
    worker.weights[fee.link] +=
        static_cast<Weight>(std::min(fee.price.value / amount, kHighestFee));
  }
  const Weight weight = worker.finder.cheapest(request_for(demand), worker.weights,
                                               worker.route.path, worker.route.backup, guide_);
  for (const Fee& fee : fees_[id]) worker.weights[fee.link] = links_.rents()[fee.link];
  if (weight == kClosed) return HUGE_VAL;

  note_violations(worker, id);
  return amount * static_cast<double>(weight) - estimate(demand);
}

void Relaxation::note_violations(Worker& worker, DemandId id) {
  for_each_link(worker.route, [&](LinkId link) {
    worker.loads[link] += problem_.demands()[id].amount;
    worker.is_used[link] = 1;
  });
  for (Fee& fee : fees_[id]) {
    fee.price.violation =
        std::exchange(worker.is_used[fee.link], 0) - (links_.is_lit(fee.link) ? 1 : 0);
  }
  for_each_link(worker.route, [&](LinkId link) {
    if (std::exchange(worker.is_used[link], 0) != 0 && !links_.is_lit(link)) {
      fees_[id].push_back({link, {.violation = 1}});
    }
  });
}

}  // namespace wdmplan::step_cost
