#pragma once

#include "cost/models/grooming/problem.hpp"
#include "engine/core/scenario.hpp"
#include "engine/document/value.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan::grooming {

/// The first is the default.
inline constexpr auto kArchitectures = std::to_array<Named<Architecture>>({
    {"semi-transparent", Architecture::semi_transparent},
    {"transparent", Architecture::transparent},
    {"opaque", Architecture::opaque},
});

/// What a scenario or plan says to this model.
struct Keys {
  Catalog catalog;
  Architecture architecture = Architecture::semi_transparent;

  /// The instance must outlive the problem.
  [[nodiscard]] Problem problem(const Instance& instance) const;
};

/// Also gives each demand its default rate.
Keys read_keys(const Value& root, Instance& instance, Remarks& remarks);
void write_keys(JsonWriter& json, const Keys& keys);

}  // namespace wdmplan::grooming
