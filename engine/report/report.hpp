#pragma once

#include <iosfwd>
#include <string>

#include "engine/core/plan.hpp"

/// What can be made of a plan that `verify` has passed, or of a sweep.
namespace wdmplan::report {

using Writer = void (*)(std::ostream& out, const Plan& plan);

void write_html(std::ostream& out, const Plan& plan);
void write_svg(std::ostream& out, const Plan& plan);
/// A node or link without coordinates has no geometry.
void write_geojson(std::ostream& out, const Plan& plan);
void write_bill_csv(std::ostream& out, const Plan& plan);
void write_routes_csv(std::ostream& out, const Plan& plan);
void write_lightpaths_csv(std::ostream& out, const Plan& plan);

/// The writer for a format's name or, without one, for the ending of a file's name. Throws
/// InputError if there is none.
Writer writer_for(const std::optional<std::string>& format, const std::string& path);

/// A page of cost against each parameter. Throws InputError if the folder has no results.
void write_sweep_html(std::ostream& out, const std::string& folder);

}  // namespace wdmplan::report
