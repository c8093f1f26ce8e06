#pragma once

#include "cost/models/lightpath/blueprint.hpp"
#include "engine/core/picture.hpp"
#include "engine/core/scenario.hpp"

namespace wdmplan::lightpath {

/// Both layers, and the opacity of the nodes where demands or lightpaths end.
Picture picture_of(const Instance& instance, Blueprint blueprint, Amount wavelengths);

}  // namespace wdmplan::lightpath
