#pragma once

#include "cost/step_cost/catalog.hpp"
#include "engine/models.hpp"

namespace wdmplan::step_cost {

/// The model of Duelli, Pluntke and Menth (2008): links cost by the fiber and by the module.
ModelKind model_kind();

std::shared_ptr<const Model> make_model(const Catalog& catalog);

/// Throws std::bad_cast if the instance is of another model.
const Catalog& catalog_of(const Instance& instance);

}  // namespace wdmplan::step_cost
