#include "engine/planner/planner.hpp"

#include <fmt/core.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include "engine/core/model.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/exact/exact.hpp"
#include "engine/verify/verify.hpp"
#include "graph/hop_bounds.hpp"

namespace wdmplan {
namespace {

using Clock = Control::Clock;

/// Returns the time to keep for verifying and writing the plan.
Seconds finishing_time(const Instance& instance, Seconds limit) {
  constexpr Seconds kFixed(0.01);
  constexpr Seconds kPerRecord(3.5e-6);  // These two hold on a 2 GHz core.
  constexpr Seconds kPerHop(7e-8);
  const auto nodes = static_cast<double>(instance.network.nodes.size());
  const auto links = static_cast<double>(instance.network.links.size());
  const auto demands = static_cast<double>(instance.demands.size());
  // Cheap routes are not the shortest, and backups are longer still.
  const double hops =
      typical_hops(Graph(instance.network)) * (instance.protection == Protection::none ? 1.3 : 4);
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
}

Design solve(const Scenario& scenario, const Control& control) {
  const std::int64_t cores = core_count();
  tbb::task_arena arena(
      static_cast<int>(std::min(cores, scenario.options.threads.value_or(cores))));
  return arena.execute([&] {
    if (scenario.options.settings.algorithm == Algorithm::exact)
      return solve_exactly(scenario, control);
    return scenario.instance.model->solve(scenario.instance, scenario.options.settings, control);
  });
}

Status status_of(const Design& design) {
  if (!design.unrouted.empty()) return Status::incomplete;
  return design.lower_bound == design.cost ? Status::optimal : Status::feasible;
}

}  // namespace

Plan make_plan(Scenario scenario, Control control, Clock::time_point start) {
  apply_time_limit(scenario, start, control);
  Plan plan;
  control.on_progress = [&, forward = std::move(control.on_progress)](const Progress& progress) {
    note_progress(plan.history, progress, Clock::now() - start);
    if (forward) forward(progress);
  };
  scenario.options.settings.stop_when_stalled = !scenario.options.time_limit;
  plan.design = solve(scenario, control);
  // A bound is on complete plans, and beside an incomplete one it would give a false gap.
  if (!plan.design.unrouted.empty()) plan.design.lower_bound.reset();
  // A solver may announce a plan and then fail to hand it over.
  std::erase_if(plan.history, [&](const Milestone& milestone) {
    return !plan.design.unrouted.empty() || milestone.cost < plan.design.cost ||
           milestone.lower_bound > plan.design.cost;
  });
  if (plan.design.unrouted.empty()) {
    note_progress(plan.history, {.cost = plan.design.cost, .lower_bound = plan.design.lower_bound},
                  Clock::now() - start);
  }
  plan.instance = std::move(scenario.instance);
  plan.warnings = std::move(scenario.warnings);
  if (const auto stood = plan.instance.model->existing_cost())
    plan.design.total_cost = plan.design.cost + *stood;
  plan.status = status_of(plan.design);
  plan.algorithm = name_of(kAlgorithms, scenario.options.settings.algorithm);

  Diagnostics diagnostics;
  if (const Violations violations = verify(plan, diagnostics); !violations.empty()) {
    throw std::logic_error(
        fmt::format("{} made an invalid plan: {}", plan.algorithm, violations.front().to_string()));
  }
  plan.elapsed = Clock::now() - start;
  return plan;
}

std::int64_t core_count() {
  return tbb::info::default_concurrency();
}

}  // namespace wdmplan
