#pragma once

#include "engine/models/line/keys.hpp"
#include "engine/schema/model_kind.hpp"

namespace wdmplan::line {

inline constexpr std::string_view kName = "line";

ModelKind model_kind();

std::shared_ptr<const Model> make_model(Keys keys);
/// The instance must be of this model.
const Keys& keys_of(const Instance& instance);

/// A blueprint with its bill.
Design make_design(const Problem& problem, Blueprint blueprint);
/// The design must be of this model, or route nothing.
const Blueprint& blueprint_of(const Design& design);

}  // namespace wdmplan::line
