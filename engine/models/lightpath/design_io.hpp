#pragma once

#include "cost/models/lightpath/solution.hpp"
#include "engine/schema/design_reader.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan::lightpath {

/// The keys in which the plan files of the two-layer models differ.
struct SolutionFormat {
  std::string_view gbps_key;
  bool has_devices = false;    ///< A lightpath names its `device`, and has circuits of one rate.
  bool has_paths = false;      ///< Routes have `path` and `backup`, and no `via`.
  bool has_fractions = false;  ///< A route's amount need not be whole.
};

/// Writes `lightpaths` and `routes`.
void write_solution(JsonWriter& json, const Instance& instance, const LightpathSolution& solution,
                    const SolutionFormat& format);
LightpathSolution read_solution(const Value& root, DesignReader& reader,
                                const SolutionFormat& format);

/// Stores the solution as the design's details, and fills `Design::routes`. A virtual route appears
/// there without a path, and with its amount rounded.
void attach(LightpathSolution solution, Design& design);

}  // namespace wdmplan::lightpath
