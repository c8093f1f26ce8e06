#pragma once

#include <functional>

#include "cost/models/lightpath/solution.hpp"
#include "engine/core/model.hpp"
#include "engine/core/plan_view.hpp"
#include "engine/core/scenario.hpp"

namespace wdmplan::lightpath {

std::int64_t count_lightpaths(const LightpathSolution& solution);

/// Says how many lightpaths, lit links and fibers a valid plan has.
std::vector<SummaryRow> optical_summary(const Network& network, const LightpathSolution& solution,
                                        Amount wavelengths);

/// Visits the path and the backup of each lightpath, each as one segment.
void for_each_lightpath(const LightpathSolution& solution, const SegmentVisitor& visit);

/// Adds the traffic, the lightpaths, the lit fibers, and the opacity of each node where lightpaths
/// end. A model of circuits says how many one lightpath holds; otherwise the traffic is in Gbit/s.
void add_layers(const Instance& instance, LightpathSolution solution, Amount wavelengths,
                PlanView& view, const std::function<Amount(const Lightpath&)>& circuits_in = {});

}  // namespace wdmplan::lightpath
