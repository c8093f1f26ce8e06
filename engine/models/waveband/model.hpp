#pragma once

#include "engine/schema/model_kind.hpp"
#include "heuristics/models/waveband/solve.hpp"

namespace wdmplan::waveband {

ModelKind model_kind();

std::shared_ptr<const Model> make_model(const Catalog& catalog, Architecture architecture);

/// A blueprint with its bill.
Design make_design(const Problem& problem, WavebandSolution solution);

}  // namespace wdmplan::waveband
