#pragma once

#include <iosfwd>
#include <string>

#include "engine/core/plan.hpp"

/// Pages, maps and tables of a sweep, or of a plan that `verify` has passed.
namespace wdmplan::report {

using Writer = void (*)(std::ostream& out, const Plan& plan);

void write_html(std::ostream& out, const Plan& plan);
void write_svg(std::ostream& out, const Plan& plan);
/// A node or link without coordinates has no geometry.
void write_geojson(std::ostream& out, const Plan& plan);
/// Writes the same, and then a feature for each path of each route and lightpath.
void write_routes_geojson(std::ostream& out, const Plan& plan);
void write_bill_csv(std::ostream& out, const Plan& plan);
void write_routes_csv(std::ostream& out, const Plan& plan);
void write_lightpaths_csv(std::ostream& out, const Plan& plan);

/// Returns the writer for a format's name or, without one, for the ending of a file's name. Throws
/// InputError if there is none.
Writer writer_for(const std::optional<std::string>& format, const std::string& path);

/// Writes a page of cost against each parameter. Throws InputError if the folder has no results.
void write_sweep_html(std::ostream& out, const std::string& folder);

}  // namespace wdmplan::report
