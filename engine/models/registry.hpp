#pragma once

#include "engine/schema/model_kind.hpp"

namespace wdmplan {

/// The first is the default.
std::span<const ModelKind> model_kinds();

/// The kind that a `model` value names, or the default. Throws InputError for an unknown name.
const ModelKind& model_kind(std::optional<Value> name);

}  // namespace wdmplan
