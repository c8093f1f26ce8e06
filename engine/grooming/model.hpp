#pragma once

#include "engine/grooming/keys.hpp"
#include "engine/models.hpp"

namespace wdmplan::grooming {

ModelKind model_kind();

std::shared_ptr<const Model> make_model(Keys keys);

/// A blueprint with its bill.
Design make_design(const Problem& problem, lightpath::Blueprint blueprint);

}  // namespace wdmplan::grooming
