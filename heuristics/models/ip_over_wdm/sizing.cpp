#include "heuristics/models/ip_over_wdm/sizing.hpp"

#include <set>

#include "cost/models/ip_over_wdm/ledger.hpp"
#include "heuristics/models/ip_over_wdm/cut_table.hpp"
#include "heuristics/models/ip_over_wdm/fit_flow.hpp"
#include "heuristics/route_search/ledger_walker.hpp"
#include "heuristics/route_search/rerouting.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

using lightpath::Layers;
using lightpath::OpticalLedger;
using lightpath::OpticalProblem;

/// Lightpaths that satisfy every cut, under change; see the `Workspace` concept. A move adds or
/// drops a few, makes up for what the cuts then lack, and drops what they no longer need.
class SizingSpace {
 public:
  using Best = Layers;

  SizingSpace(const Problem& problem, const lightpath::Seeds& seeds, Layers start)
      : problem_(&problem),
        seeds_(&seeds),
        cuts_(problem),
        counts_(seeds.tolls.size()),
        optical_(OpticalLedger(problem.optical())),
        rerouting_(optical_.ledger()),
        best_(std::move(start)) {
    const Ledger upper = lightpath::book(Ledger(problem, seeds.tolls, {}), best_);
    // With no traffic to settle, a cold walk would only stand still.
    const Quote hot = std::max(upper.temper().hot, optical_.ledger().temper().hot);
    temper_ = {hot, 0.4 * hot};
    for (const LinkId pair : counts_.ids()) {
      for (std::size_t speed = 0; speed < problem.speeds().size(); ++speed)
        change({pair, speed, upper.counts(pair)[speed]});
    }
    for (const Route& route : best_.lightpaths) optical_.add(route);
    upper_cost_ = upper.cost();
    commit();
  }

  [[nodiscard]] std::size_t decisions() const { return 4 * counts_.size() + 20; }
  [[nodiscard]] std::size_t memory_use() const { return optical_.layout().memory_use(); }
  [[nodiscard]] Temper temper() const { return temper_; }
  [[nodiscard]] Score score() const { return {0, upper_cost_ + optical_.ledger().cost()}; }
  [[nodiscard]] Quote energy(const Climate& climate) const {
    return quote(upper_cost_) + optical_.energy(climate);
  }

  bool make_move(Random& random, const Climate& climate) {
    constexpr double kOpticalMoves = 0.15;
    if (random.chance(kOpticalMoves)) {
      const Amount lightpaths = optical_.layout().routed();
      rerouting_.make_any(optical_, random, below(climate));
      return optical_.layout().routed() == lightpaths;
    }
    disturb(random);
    if (!mend(random)) return false;
    if (random.chance(0.85)) trim(random);
    // Where a speed is no whole number of units, trimming may overshoot.
    return !cuts_.shortest() && price_upper_layer() && match_lightpaths(random, climate);
  }

  void commit() {
    optical_.commit();
    log_.clear();
    cost_before_ = upper_cost_;
    if (score() < best_.score && !unfit_.contains(counts_)) record();
  }
  void roll_back() {
    optical_.roll_back();
    for (const Change& done : log_) apply({done.pair, done.speed, -done.count});
    log_.clear();
    upper_cost_ = cost_before_;
  }

  [[nodiscard]] Score best_score() const { return best_.score; }
  [[nodiscard]] Layers take_best() && { return std::move(best_); }

 private:
  struct Change {
    LinkId pair;
    std::size_t speed;
    Amount count;
  };

  [[nodiscard]] const Graph& overlay() const { return problem_->optical().overlay(); }
  [[nodiscard]] Climate below(Climate climate) const {
    climate.ceiling -= quote(upper_cost_);
    return climate;
  }
  [[nodiscard]] std::size_t any_speed(Random& random) const {
    return random.below(problem_->speeds().size());
  }
  [[nodiscard]] Amount units_of(std::size_t speed) const {
    return std::max<Amount>(problem_->units_in(speed == 0 ? BySpeed{1, 0} : BySpeed{0, 1}), 1);
  }
  static Amount all_or_some(Amount count, Random& random) {
    return random.chance(0.5)
               ? count
               : 1 + static_cast<Amount>(random.uniform() * static_cast<double>(count));
  }

  void apply(const Change& wanted) {
    BySpeed& counts = counts_[wanted.pair];
    const Amount before = problem_->units_in(counts);
    counts[wanted.speed] += wanted.count;
    cuts_.widen(wanted.pair, problem_->units_in(counts) - before);
  }
  void change(const Change& wanted) {
    if (wanted.count != 0) apply(log_.emplace_back(wanted));
  }

  void disturb(Random& random) {
    LinkId pair(random.below(counts_.size()));
    do {
      const std::size_t speed = any_speed(random);
      const Amount count = counts_[pair][speed];
      if (count == 0 || random.chance(0.15)) {
        change({pair, speed, 1});
      } else {
        change({pair, speed, random.chance(0.5) ? -1 : -all_or_some(count, random)});
      }
      pair = Rerouting<OpticalLedger>::any_link_near(overlay(), pair, random);
    } while (random.chance(0.5));
  }

  bool mend(Random& random) {
    constexpr int kMostRounds = 8;
    const std::size_t favourite = any_speed(random);
    const bool mixes_speeds = random.chance(0.4);
    for (int round = 0; round < kMostRounds; ++round) {
      const std::optional<CutTable::Cut> cut = cuts_.shortest();
      if (!cut) return true;
      LinkId pair = random.pick(cut->pairs);
      if (counts_[pair] == BySpeed{} && random.chance(0.5)) pair = random.pick(cut->pairs);
      const std::size_t speed = mixes_speeds ? any_speed(random) : favourite;
      change({pair, speed, all_or_some(1 + (cut->lack - 1) / units_of(speed), random)});
    }
    return false;
  }

  /// The pairs that the move has widened come last, or it would mostly be undone.
  void trim(Random& random) {
    order_.clear();
    for (const LinkId pair : counts_.ids()) {
      if (counts_[pair] != BySpeed{}) order_.push_back(pair);
    }
    random.shuffle(order_);
    std::ranges::partition(order_, [this](LinkId pair) { return lack(pair) <= 0; });
    for (const LinkId pair : order_) {
      for (std::size_t speed = problem_->speeds().size(); speed-- > 0;) {
        if (const Amount count = counts_[pair][speed]; count > 0)
          change({pair, speed, -std::min(count, cuts_.slack(pair) / units_of(speed))});
      }
    }
  }

  /// False if no router fits a PoP.
  bool price_upper_layer() {
    upper_cost_ = {};
    for (const BySpeed& counts : counts_) upper_cost_ += problem_->price_of(counts);
    for (const NodeId node : problem_->network().nodes.ids()) {
      if (!problem_->is_pop(node)) continue;
      BySpeed ends{};
      for (const Arc arc : overlay().arcs(node)) ends = ends + counts_[arc.link];
      const auto router = problem_->router_for(problem_->own_demand(node), ends);
      if (!router) return false;
      upper_cost_ += router->cost;
    }
    return true;
  }

  [[nodiscard]] Amount lack(LinkId pair) const {
    return counts_[pair][0] + counts_[pair][1] -
           optical_.layout().routed(OpticalProblem::demand_of(pair));
  }

  bool match_lightpaths(Random& random, const Climate& climate) {
    for (const Change& done : log_)
      lightpath::drop_lightpaths(optical_, done.pair, -lack(done.pair), random);
    if (energy(climate) > climate.ceiling) return false;
    rerouting_.begin(random, climate);
    for (const Change& done : log_) {
      const Amount wanted = lack(done.pair);
      if (wanted == 0) continue;
      const DemandId demand = OpticalProblem::demand_of(done.pair);
      if (seeds_->ways[done.pair].path.empty()) return false;
      rerouting_.suggest(optical_.ledger(), demand, seeds_->ways[done.pair]);
      if (rerouting_.place(optical_, random, demand, wanted) > 0) return false;
    }
    const Amount lightpaths = optical_.layout().routed();
    rerouting_.relieve(optical_, random, below(climate));
    return optical_.layout().routed() == lightpaths;
  }

  void record() {
    PerLink<Amount> capacity;
    for (const BySpeed& counts : counts_) capacity.push_back(problem_->units_in(counts));
    auto chains = fit_flow(overlay(), problem_->overlay_demands(), capacity);
    if (!chains) {
      unfit_.insert(counts_);
      return;
    }
    best_ = {std::move(*chains), optical_.layout().routes(), {}, score()};
    const Ledger usual = lightpath::book(Ledger(*problem_, seeds_->tolls, {}), best_);
    for (const LinkId pair : counts_.ids())
      best_.choices.push_back(static_cast<int>(counts_[pair][1] - usual.counts(pair)[1]));
  }

  const Problem* problem_;
  const lightpath::Seeds* seeds_;
  Temper temper_;
  CutTable cuts_;
  PerLink<BySpeed> counts_;
  Money upper_cost_;
  Money cost_before_;
  Worksheet<OpticalLedger> optical_;
  Rerouting<OpticalLedger> rerouting_;
  std::vector<Change> log_;  ///< Of the move on trial.
  std::vector<LinkId> order_;
  std::set<PerLink<BySpeed>> unfit_;  ///< Numbers of lightpaths for which no flow was found.
  Layers best_;
};

}  // namespace

bool can_resize(const Problem& problem) {
  std::size_t pops = 0;
  for (const NodeId node : problem.network().nodes.ids()) pops += problem.is_pop(node) ? 1 : 0;
  return problem.has_routers() && pops >= 2 && pops <= CutTable::kMostPops &&
         problem.optical().overlay().link_count() > 0;
}

SearchResult<Layers> resize_lightpaths(const Problem& problem, const lightpath::Seeds& seeds,
                                       Layers start, const lightpath::MakeBound& make_bound,
                                       const Settings& settings, const Control& control) {
  // A move here is that much quicker than one that reroutes traffic.
  constexpr std::int64_t kMovesPerIteration = 4;
  constexpr std::int64_t kMost = std::numeric_limits<std::int64_t>::max() / kMovesPerIteration;
  Settings own = settings;
  if (own.iterations) own.iterations = kMovesPerIteration * std::min(*own.iterations, kMost);
  return anneal(SizingSpace(problem, seeds, std::move(start)), false, make_bound, own, control);
}

}  // namespace wdmplan::ip_over_wdm
