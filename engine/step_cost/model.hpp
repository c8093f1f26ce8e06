#pragma once

#include "engine/models.hpp"

namespace wdmplan::step_cost {

/// The model of Duelli, Pluntke and Menth (2008): links cost by the fiber and by the module.
ModelKind model_kind();

}  // namespace wdmplan::step_cost
