#pragma once

#include "engine/core/model.hpp"
#include "engine/models/line/keys.hpp"

namespace wdmplan::line {

/// The links lit, the huts used, where regenerators stand, and the longest and tightest segments.
std::vector<Fact> line_facts(const Plan& plan, const Keys& keys);

}  // namespace wdmplan::line
