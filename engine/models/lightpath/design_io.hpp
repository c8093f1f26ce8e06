#pragma once

#include "cost/models/lightpath/solution.hpp"
#include "engine/schema/design_reader.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan::lightpath {

/// How a model's plans spell a blueprint.
struct Spelling {
  std::string_view gbps_key;
  bool has_devices = false;    ///< A lightpath names its `device`.
  bool has_paths = false;      ///< Routes have `path` and `backup`, and no `via`.
  bool has_fractions = false;  ///< A route's amount need not be whole.
};

/// Writes `lightpaths` and `routes`.
void write_solution(JsonWriter& json, const Network& network, const LightpathSolution& solution,
                    const Spelling& spelling);
LightpathSolution read_solution(const Value& root, DesignReader& reader, const Spelling& spelling);

/// Makes it the design's details. The design's own routes get no paths from chains, and whole
/// amounts.
void attach(LightpathSolution solution, Design& design);

}  // namespace wdmplan::lightpath
