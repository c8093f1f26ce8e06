#pragma once

#include "engine/models/grooming/keys.hpp"
#include "engine/schema/model_kind.hpp"

namespace wdmplan::grooming {

ModelKind model_kind();

std::shared_ptr<const Model> make_model(Keys keys);

/// A blueprint with its bill.
Design make_design(const Problem& problem, lightpath::Blueprint blueprint);

}  // namespace wdmplan::grooming
