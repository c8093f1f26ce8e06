#include "engine/model.hpp"

#include "engine/io/design_reader.hpp"
#include "engine/io/plan_writer.hpp"

namespace wdmplan {

void Model::write_design(JsonWriter& json, const Plan& plan) const {
  json.records("routes", plan.design.routes,
               [&](const Route& route) { write_route(json, plan.instance.network, route); });
}

void Model::read_design(const Value& root, DesignReader& reader, Design& design) const {
  for (const Value entry : root.at("routes").items()) design.routes.push_back(reader.route(entry));
}

}  // namespace wdmplan
