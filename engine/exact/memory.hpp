#pragma once

#include "engine/exact/formulation.hpp"

namespace wdmplan {

enum class Purpose { write, solve };

/// Throws InputError if the program would not fit this machine's memory, or a solver's indices.
void require_memory(const Formulation& formulation, Purpose purpose);

}  // namespace wdmplan
