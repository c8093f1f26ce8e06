// Times GLA beside a straightforward GLA on boost::dijkstra_shortest_paths.

#include <benchmark/benchmark.h>
#include <tbb/task_arena.h>

#include <iostream>

#include "bench/boost_gla.hpp"
#include "engine/io/scenario_reader.hpp"
#include "engine/models/step_cost/model.hpp"
#include "heuristics/models/step_cost/solve.hpp"

namespace wdmplan::bench {
namespace {

void time_boost(benchmark::State& state, const step_cost::Problem* problem) {
  while (state.KeepRunning()) state.counters["cost"] = boost_gla(*problem).cost.to_double();
}

void time_fast(benchmark::State& state, const step_cost::Problem* problem) {
  tbb::task_arena arena(static_cast<int>(state.range(0)));
  while (state.KeepRunning()) {
    arena.execute([&] {
      state.counters["cost"] =
          solve(*problem, {.algorithm = Algorithm::gla}, {}).solution.score.cost.to_double();
    });
  }
}

void add_benchmarks(const std::string& name, const step_cost::Problem& problem) {
  benchmark::RegisterBenchmark((name + "/boost").c_str(), time_boost, &problem)
      ->Iterations(1)
      ->Repetitions(1)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
  benchmark::RegisterBenchmark((name + "/wdmplan").c_str(), time_fast, &problem)
      ->ArgName("threads")
      ->Arg(1)
      ->Arg(2)
      ->Repetitions(9)
      ->ReportAggregatesOnly()
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

int run(const std::string& path) {
  Diagnostics diagnostics;
  const Instance instance = read_scenario(path, {}, diagnostics).instance;
  for (const Demand& demand : instance.demands) {
    if (demand.amount != 1 || !demand.path.empty() || !demand.backup.empty()) {
      throw InputError(path, "the yardstick takes only unit demands without pins");
    }
  }
  const step_cost::Catalog& catalog = step_cost::config_of(instance).catalog;
  const step_cost::Problem plain(instance.network, instance.demands, catalog, Protection::none);
  const step_cost::Problem guarded(instance.network, instance.demands, catalog, Protection::link);
  add_benchmarks("gla/unprotected", plain);
  add_benchmarks("gla/protected", guarded);
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}

}  // namespace
}  // namespace wdmplan::bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (argc != 2) {
    std::cerr << "Usage: gla_bench SCENARIO [--benchmark_...]\n";
    return 2;
  }
  try {
    return wdmplan::bench::run(argv[1]);
  } catch (const wdmplan::InputError& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 2;
  }
}
