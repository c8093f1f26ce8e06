#pragma once

#include "engine/io/json_writer.hpp"
#include "engine/io/value.hpp"
#include "engine/scenario.hpp"
#include "heuristics/line/solve.hpp"

namespace wdmplan::line {

/// The first is the default.
inline constexpr auto kArchitectures = std::to_array<Named<Architecture>>({
    {"all-optical", Architecture::all_optical},
    {"opaque", Architecture::opaque},
});

/// What a scenario or plan says to this model.
struct Keys {
  Catalog catalog;
  Architecture architecture = Architecture::all_optical;
  LineDesign design = LineDesign::joint;
  std::optional<Standing> standing;
  Money standing_cost;

  [[nodiscard]] Standing standing_in(const Network& network) const {
    return standing ? *standing : Standing(network);
  }
  /// The instance must outlive the problem.
  [[nodiscard]] Problem problem(const Instance& instance) const;
};

/// Also gives each link its default huts and pmd, and warns of those that nothing can light.
Keys read_keys(const Value& root, Instance& instance, Remarks& remarks);
void write_keys(JsonWriter& json, const Network& network, const Keys& keys);

}  // namespace wdmplan::line
