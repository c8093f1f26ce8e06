#include "engine/io/solve_options_reader.hpp"

#include <limits>

#include "engine/core/vocabulary.hpp"
#include "engine/exact/solver.hpp"

namespace wdmplan {
namespace {

constexpr std::int64_t kAny = std::numeric_limits<std::int64_t>::max();

using OptionReader = void (*)(const Value&, SolveOptions&);

// clang-format off
constexpr auto kSolveKeys = std::to_array<Named<OptionReader>>({
    {"algorithm",  [](auto& in, auto& out) { out.settings.algorithm = in.row_of(kAlgorithms).value; }},
    {"time_limit", [](auto& in, auto& out) { out.time_limit = Seconds(in.positive_number(1e9)); }},
    {"iterations", [](auto& in, auto& out) { out.settings.iterations = in.integer(0, kAny); }},
    {"seed",       [](auto& in, auto& out) { out.settings.seed = in.integer(0, kAny); }},
    {"threads",    [](auto& in, auto& out) { out.threads = in.integer(1, 4096); }},
    {"start",      [](auto& in, auto& out) { out.start_file = in.path(); }},
    {"k",          [](auto& in, auto& out) { out.settings.k = in.integer(1, 1'000'000); }},
    {"penalty",    [](auto& in, auto& out) { out.settings.penalty = in.number(0, 1e6); }},
    {"disjoint",   [](auto& in, auto& out) { out.settings.disjoint = in.row_of(kPairMethods).value; }},
    {"solver",     [](auto& in, auto& out) { out.exact.solver = in.row_of(solvers()).name; }},
    {"formulation",[](auto& in, auto& out) { out.exact.formulation = in.row_of(kFormulations).value; }},
    {"warm_start", [](auto& in, auto& out) { out.exact.warm_start = in.boolean(); }},
});
// clang-format on

}  // namespace

SolveOptions read_solve_options(const Value& solve, const Words& model_keys) {
  Words keys = names_of(kSolveKeys);
  keys.insert(keys.end(), model_keys.begin(), model_keys.end());
  solve.allow_keys(keys);
  SolveOptions options;
  for (const auto& [key, read] : kSolveKeys) {
    if (const auto value = solve.find(key)) read(*value, options);
  }
  return options;
}

}  // namespace wdmplan
