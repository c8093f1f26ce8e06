#pragma once

#include "cost/models/lightpath/blueprint.hpp"
#include "engine/core/model.hpp"

namespace wdmplan::lightpath {

std::int64_t count_lightpaths(const Blueprint& blueprint);

/// The lightpaths and the links lit of a valid plan.
std::vector<Fact> optical_facts(const Network& network, const Blueprint& blueprint,
                                Amount wavelengths);

}  // namespace wdmplan::lightpath
