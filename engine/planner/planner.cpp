#include "engine/planner/planner.hpp"

#include <fmt/core.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include "engine/core/model.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/exact/exact.hpp"
#include "engine/growth/live_first.hpp"
#include "engine/growth/live_traffic.hpp"
#include "engine/planner/possible_demands.hpp"
#include "engine/verify/verify.hpp"
#include "graph/hop_bounds.hpp"

namespace wdmplan {
namespace {

using Clock = Control::Clock;

/// Returns the time to keep for verifying and writing the plan.
Seconds finishing_time(const Instance& instance, Seconds limit) {
  constexpr Seconds kFixed(0.01);
  constexpr Seconds kPerRecord(4e-6);  // These two hold on a 2 GHz core.
  constexpr Seconds kPerHop(9e-8);
  constexpr double kHopsPerHut = 1;
  const auto nodes = static_cast<double>(instance.network.nodes.size());
  const auto links = static_cast<double>(instance.network.links.size());
  const auto demands = static_cast<double>(instance.demands.size());
  double huts = 0;
  for (const Link& link : instance.network.links)
    huts += link.huts ? static_cast<double>(link.huts->size()) : 0;
  // Cheap routes are not the shortest, and backups are longer still.
  const double hops = typical_hops(Graph(instance.network)) *
                      (1 + kHopsPerHut * huts / std::max(links, 1.0)) *
                      (instance.protection == Protection::none ? 1.3 : 4);
  const Seconds plain = demands * (kPerRecord + hops * kPerHop);
  // That holds for one bare path for each demand. A plan with split demands, regenerators or
  // lightpaths may take several times as long, but the search gives up little of its time for that.
  constexpr double kCaution = 8;
  constexpr double kMostShareForCaution = 0.1;
  return kFixed + 3 * (nodes + links) * kPerRecord +
         std::max(plain, std::min(kCaution * plain, kMostShareForCaution * limit));
}

void apply_time_limit(const Scenario& scenario, Clock::time_point start, Control& control) {
  const auto limit = scenario.options.effective_time_limit();
  if (!limit) return;
  // An algorithm takes a moment to notice its deadline, above all on a busy machine.
  constexpr double kUsableShare = 0.99;
  const Seconds budget = kUsableShare * *limit - finishing_time(scenario.instance, *limit);
  const auto deadline = start + std::chrono::duration_cast<Clock::duration>(budget);
  control.deadline = std::min(deadline, control.deadline.value_or(deadline));
  if (!scenario.options.time_limit) return;
  // A complete plan that is a little late serves better than a part of one that is on time.
  constexpr double kMostOverrun = 0.1;
  constexpr Seconds kLeastForFirstPlan(0.5);
  control.cutoff->time =
      std::max(deadline + std::chrono::duration_cast<Clock::duration>(kMostOverrun * *limit),
               Clock::now() + std::chrono::duration_cast<Clock::duration>(kLeastForFirstPlan));
}

Design solve(const Scenario& scenario, const Control& control) {
  const std::int64_t cores = core_count();
  tbb::task_arena arena(
      static_cast<int>(std::min(cores, scenario.options.threads.value_or(cores))));
  return arena.execute([&] {
    return solve_for_possible_demands(scenario, control, [&control](const Scenario& possible) {
      if (possible.options.settings.algorithm == Algorithm::exact)
        return solve_exactly(possible, control);
      return possible.instance.model->solve(possible.instance, possible.options.settings, control);
    });
  });
}

Status status_of(const Design& design) {
  if (!design.unrouted.empty()) return Status::incomplete;
  return design.lower_bound == design.cost ? Status::optimal : Status::feasible;
}

/// Gives the plan a design for the scenario, and returns the rules that it breaks. The plan borrows
/// the scenario's instance, and keeps it if the design is valid.
Violations try_design(Scenario& scenario, const Control& control, Plan& plan) {
  plan.design = solve_live_first(scenario, control, solve);
  // A bound is on complete plans, and beside an incomplete one it would give a false gap.
  if (!plan.design.unrouted.empty()) plan.design.lower_bound.reset();
  plan.instance = std::move(scenario.instance);
  if (const auto stood = plan.instance.model->existing_cost())
    plan.design.total_cost = plan.design.cost + *stood;
  plan.status = status_of(plan.design);
  plan.algorithm = name_of(kAlgorithms, scenario.options.settings.algorithm);
  Diagnostics diagnostics;
  Violations violations = verify(plan, diagnostics);
  if (!violations.empty()) scenario.instance = std::move(plan.instance);
  return violations;
}

/// Replaces a design that failed the check by the best of a few earlier stages of planning that
/// passes: a short search, the search's first plan, and Min-Hop's. The search keeps only its best
/// plan, so they are made again.
void fall_back(Scenario& scenario, Control control, const Violation& fault, Plan& plan) {
  constexpr double kShare = 0.1;
  const std::string failure =
      fmt::format("{} made an invalid plan: {}", plan.algorithm, fault.to_string());
  Settings& settings = scenario.options.settings;
  if (const auto limit = scenario.options.effective_time_limit())
    control.deadline = Clock::now() + std::chrono::duration_cast<Clock::duration>(kShare * *limit);

  std::optional<std::int64_t> fewer = settings.iterations;
  if (fewer) fewer = static_cast<std::int64_t>(kShare * static_cast<double>(*fewer));

  struct Stage {
    Algorithm algorithm;
    std::optional<std::int64_t> iterations;
    std::string_view description;
  };
  for (const Stage& stage : {Stage{Algorithm::search, fewer, "the plan of a shorter search"},
                             Stage{Algorithm::search, 0, "the search's first plan"},
                             Stage{Algorithm::min_hop, std::nullopt, "Min-Hop's plan"}}) {
    settings.algorithm = stage.algorithm;
    settings.iterations = stage.iterations;
    plan.history.clear();
    Cutoff cutoff;  // Only an interrupt, since any whole plan is better than none.
    control.cutoff = &cutoff;
    if (!try_design(scenario, control, plan).empty()) continue;
    plan.design.warnings.push_back(
        fmt::format("internal error, please report it: {}. This is {}, which passes the check",
                    failure, stage.description));
    return;
  }
  throw std::logic_error(failure);
}

}  // namespace

Plan make_plan(Scenario scenario, Control control, Clock::time_point start) {
  Cutoff cutoff;
  if (control.cutoff == nullptr) control.cutoff = &cutoff;
  apply_time_limit(scenario, start, control);
  Plan plan;
  control.on_progress = [&, forward = std::move(control.on_progress)](const Progress& progress) {
    note_progress(plan.history, progress, Clock::now() - start);
    if (forward) forward(progress);
  };
  scenario.options.settings.stop_when_stalled = !scenario.options.time_limit;
  if (const Violations faults = try_design(scenario, control, plan); !faults.empty())
    fall_back(scenario, control, faults.front(), plan);
  // A solver may announce a plan and then fail to hand it over.
  std::erase_if(plan.history, [&](const Milestone& milestone) {
    return !plan.design.unrouted.empty() || milestone.cost < plan.design.cost ||
           milestone.lower_bound > plan.design.cost;
  });
  if (plan.design.unrouted.empty()) {
    note_progress(plan.history, {.cost = plan.design.cost, .lower_bound = plan.design.lower_bound},
                  Clock::now() - start);
  }
  record_live_traffic(plan);
  plan.warnings = std::move(scenario.warnings);
  for (const std::string& warning : plan.design.warnings) plan.warnings.push_back(warning);
  plan.elapsed = Clock::now() - start;
  return plan;
}

std::int64_t core_count() {
  return tbb::info::default_concurrency();
}

}  // namespace wdmplan
