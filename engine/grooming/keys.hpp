#pragma once

#include "cost/grooming/problem.hpp"
#include "engine/io/json_writer.hpp"
#include "engine/io/value.hpp"
#include "engine/scenario.hpp"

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
