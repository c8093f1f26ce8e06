#pragma once

#include "cost/models/lightpath/blueprint.hpp"
#include "engine/models/ip_over_wdm/keys.hpp"
#include "engine/schema/model_kind.hpp"

namespace wdmplan::ip_over_wdm {

ModelKind model_kind();

std::shared_ptr<const Model> make_model(Keys keys);

/// A blueprint with its bill.
Design make_design(const Problem& problem, lightpath::Blueprint blueprint);

}  // namespace wdmplan::ip_over_wdm
