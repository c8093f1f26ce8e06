#pragma once

#include <array>

#include "engine/core/plan.hpp"
#include "engine/support/named.hpp"
#include "heuristics/settings.hpp"

// The words of scenarios, flags and plans. Readers, writers and the help all use these tables.
namespace wdmplan {

inline constexpr auto kAlgorithms = std::to_array<Named<Algorithm>>({
    {"min-hop", Algorithm::min_hop},
    {"greedy", Algorithm::greedy},
    {"gla", Algorithm::gla},
    {"k-gla", Algorithm::k_gla},
    {"search", Algorithm::search},
    {"exact", Algorithm::exact},
});

inline constexpr auto kFormulations = std::to_array<Named<FormulationKind>>({
    {"strong", FormulationKind::strong},
    {"paper", FormulationKind::paper},
});

inline constexpr auto kPairMethods = std::to_array<Named<PairMethod>>({
    {"suurballe", PairMethod::suurballe},
    {"two-step", PairMethod::two_step},
});

inline constexpr auto kProtections = std::to_array<Named<Protection>>({
    {"none", Protection::none},
    {"link", Protection::link},
    {"node", Protection::node},
    {"srlg", Protection::srlg},
});

inline constexpr auto kStatuses = std::to_array<Named<Status>>({
    {"optimal", Status::optimal},
    {"feasible", Status::feasible},
    {"incomplete", Status::incomplete},
});

}  // namespace wdmplan
