#pragma once

#include "engine/models/waveband/config.hpp"
#include "engine/schema/model_kind.hpp"
#include "heuristics/models/waveband/solve.hpp"

namespace wdmplan::waveband {

ModelKind model_kind();

std::shared_ptr<const Model> make_model(const ModelConfig& config);

/// Prices a solution, and returns it as a design with its bill.
Design make_design(const Problem& problem, WavebandSolution solution);

}  // namespace wdmplan::waveband
