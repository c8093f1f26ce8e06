#pragma once

#include "engine/schema/model_kind.hpp"

namespace wdmplan {

/// Returns every model. The first is the default.
std::span<const ModelKind> model_kinds();

/// Returns the kind that a `model` value names, or the default. Throws InputError for an unknown
/// name.
const ModelKind& model_kind(std::optional<Value> name);

}  // namespace wdmplan
