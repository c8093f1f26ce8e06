#pragma once

#include "cost/lightpath/blueprint.hpp"
#include "engine/picture.hpp"
#include "engine/scenario.hpp"

namespace wdmplan::lightpath {

/// Both layers, and the opacity of the nodes where demands or lightpaths end.
Picture picture_of(const Instance& instance, Blueprint blueprint, Amount wavelengths);

}  // namespace wdmplan::lightpath
