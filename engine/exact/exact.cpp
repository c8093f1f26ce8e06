// Implements `--algorithm exact`: runs a short search for a warm start, solves the model's integer
// program with an external solver, and combines the two results.

#include "engine/exact/exact.hpp"

#include <fmt/core.h>

#include <cmath>

#include "engine/core/model.hpp"
#include "engine/exact/formulation.hpp"
#include "engine/exact/solver_run.hpp"

namespace wdmplan {
namespace {

using Clock = Control::Clock;
using Verdict = SolverReport::Verdict;

/// Solvers work in floating point, to tolerances, and print nine digits or more.
constexpr double kRelativeError = 1e-7;

bool is_about(Money cost, double figure) {
  return std::abs(cost.to_double() - figure) <= kRelativeError * (figure + 1);
}

/// Returns a solver's figure as money, unless it is too large for that.
std::optional<Money> as_money(std::optional<double> figure) {
  if (!figure || std::abs(*figure) >= Money::limit().to_double()) return std::nullopt;
  return Money::from_double(*figure);
}

/// Describes the solver's plan by the solver's own cost. The model's price is lower where the
/// solution has equipment that its routes do not need.
std::string describe_solution(double solvers_cost, Money price) {
  const std::optional<Money> own = as_money(solvers_cost);
  if (!own || is_about(price, solvers_cost)) return "a plan of cost " + grouped(price);
  return fmt::format("a plan of cost {} ({} as the model prices it)", grouped(*own),
                     grouped(price));
}

class ExactRun {
 public:
  ExactRun(const Scenario& scenario, const Control& control)
      : scenario_(scenario),
        control_(control),
        installed_(find_solver(scenario.options.exact.solver)),
        formulation_(scenario.instance.model->formulate(scenario.instance,
                                                        scenario.options.exact.formulation)) {
    require_memory(*formulation_, Purpose::solve);
  }

  Design run() && {
    if (scenario_.options.exact.warm_start) best_ = search();
    if (has_time_to_build()) {
      take(solve());
    } else {
      note("was not started, as the time left is too short to write its program");
    }
    Design design = best_ ? std::move(*best_) : nothing_routed();
    design.notes.insert(design.notes.end(), notes_.begin(), notes_.end());
    return design;
  }

 private:
  /// Runs a short search, which leaves most of the time to the solver.
  [[nodiscard]] Design search() const {
    constexpr double kShareOfTime = 0.1;
    constexpr std::chrono::seconds kLongest(30);
    Settings settings = scenario_.options.settings;
    settings.algorithm = Algorithm::search;
    settings.stop_when_stalled = true;
    Control control = control_.with_share_of_time(kShareOfTime);
    if (control.deadline) control.deadline = std::min(*control.deadline, Clock::now() + kLongest);
    return scenario_.instance.model->solve(scenario_.instance, settings, control);
  }

  [[nodiscard]] bool has_time_to_build() const {
    constexpr Seconds kPerTerm(1.5e-6);
    return !control_.interrupted() &&
           (!control_.deadline ||
            formulation_->term_estimate() * kPerTerm < *control_.deadline - Clock::now());
  }

  [[nodiscard]] bool has_plan() const { return best_ && best_->unrouted.empty(); }

  SolverOutcome solve() {
    report({});
    const IntegerProgram& program = formulation_->build(has_plan() ? &*best_ : nullptr);
    std::optional<Values> start;
    if (has_plan()) start = formulation_->encode(*best_);
    assert(!start || program.is_feasible(*start));
    return run_solver(installed_, program, std::move(start), scenario_.options.settings.seed,
                      control_, [this](const SolverReport& news) { report(news); });
  }

  void report(const SolverReport& news) const {
    Progress progress{.phase = installed_.solver->title,
                      .cost = as_money(news.cost),
                      .lower_bound = bound_of(news)};
    if (has_plan()) {
      progress.cost = std::min(progress.cost.value_or(best_->cost), best_->cost);
      progress.lower_bound = std::max(progress.lower_bound, best_->lower_bound);
    }
    control_.report(progress);
  }

  [[nodiscard]] std::optional<Money> bound_of(const SolverReport& news) const {
    if (!news.bound || formulation_->restriction()) return std::nullopt;
    return formulation_->round_up(*news.bound * (1 - kRelativeError));
  }

  void take(const SolverOutcome& outcome) {
    const SolverReport& said = outcome.report;
    if (!outcome.failure.empty()) note(outcome.failure);
    std::optional<Money> bound = bound_of(said);
    std::optional<Design> found;
    if (outcome.solution) found = formulation_->decode(*outcome.solution);
    const std::optional<std::string> restriction = formulation_->restriction();
    if (restriction) note("was given " + *restriction + ", so it can prove no lower bound");
    if (found && !restriction && said.verdict == Verdict::optimal && said.cost &&
        is_about(found->cost, *said.cost)) {
      bound = found->cost;
    }

    const bool is_infeasible = said.verdict == Verdict::infeasible;
    const std::string summary =
        fmt::format("found {}, and proved {}",
                    found ? describe_solution(outcome.solution_cost, found->cost) : "no plan",
                    bound ? "a bound of " + grouped(*bound) : "no bound");
    if (found && (!has_plan() || found->cost < best_->cost)) {
      if (best_) found->lower_bound = best_->lower_bound;
      best_ = std::move(found);
    }
    if (is_infeasible && restriction) {
      note("found no plan among them; this one is the search's");
      if (!best_) best_ = search();
    } else if (has_plan() && (is_infeasible || bound > best_->cost)) {
      note("claimed more than a checked plan allows, so its bound is not used");
    } else if (is_infeasible) {
      if (!best_) best_ = search();
      note(has_plan() ? "found no plan; this one is the search's"
                      : "proved that no complete plan exists; this one is the search's");
    } else {
      if (outcome.failure.empty() || bound) note(summary);
      if (!best_) best_ = nothing_routed();
      best_->lower_bound = std::max(best_->lower_bound, bound);
    }
  }

  [[nodiscard]] Design nothing_routed() const {
    Design design = scenario_.instance.model->idle_design(scenario_.instance);
    const PerDemand<Demand>& demands = scenario_.instance.demands;
    const std::string reason =
        fmt::format("{} found no plan, and `warm_start` is off", installed_.solver->title);
    for (const DemandId id : demands.ids()) {
      if (demands[id].amount > 0) design.unrouted.push_back({id, demands[id].amount, reason});
    }
    return design;
  }

  void note(std::string_view what) {
    notes_.push_back(fmt::format("{} {}.", installed_.solver->title, what));
  }

  const Scenario& scenario_;
  const Control& control_;
  InstalledSolver installed_;
  std::unique_ptr<Formulation> formulation_;
  std::optional<Design> best_;
  std::vector<std::string> notes_;
};

}  // namespace

Design solve_exactly(const Scenario& scenario, const Control& control) {
  return ExactRun(scenario, control).run();
}

}  // namespace wdmplan
