#include "engine/sweep/fingerprint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "engine/core/model.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/growth/growth.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/support/text.hpp"

namespace wdmplan::sweep {
namespace {

void write_kept_route(JsonWriter& json, const Network& network, const LiveRoute& route) {
  const auto write_site = [&](const SegmentEnd& site) {
    const auto* hut = std::get_if<HutSite>(&site);
    json.value(hut != nullptr ? network.links[hut->link].name
                              : network.nodes[std::get<NodeId>(site)].name);
    if (hut != nullptr) json.value(hut->km.value());
  };
  json.member("demand", static_cast<std::int64_t>(route.demand.index()));
  json.member("amount", route.amount);
  write_path(json, network, "path", route.path);
  write_path(json, network, "backup", route.backup);
  json.list("regenerators", route.regenerators, JsonWriter::Layout::one_line, write_site);
  json.list("backup_regenerators", route.backup_regenerators, JsonWriter::Layout::one_line,
            write_site);
}

}  // namespace
namespace {

/// Removes the counts of existing fibers from the text of a `line` scenario. They matter only under
/// `max_fibers`, and the fingerprints in the sweep folders of version 1 do not cover them.
std::string without_fiber_counts(std::string_view text) {
  constexpr std::string_view kKey = R"(, "fibers": )";
  std::string rest;
  for (std::size_t at = text.find(kKey); at != std::string_view::npos; at = text.find(kKey)) {
    rest += text.substr(0, at);
    text.remove_prefix(text.find_first_not_of("0123456789", at + kKey.size()));
  }
  return rest.append(text);
}

}  // namespace

std::string fingerprint(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001B3;
  return fmt::format("{:016x}", hash);
}

std::string fingerprint(const Scenario& scenario) {
  const Instance& instance = scenario.instance;
  const SolveOptions& options = scenario.options;
  const Settings& settings = options.settings;
  std::ostringstream text;
  JsonWriter json(text);
  json.open_object();
  json.member("model", instance.model->name());
  json.member("method", instance.model->method());
  json.member("protection", name_of(kProtections, instance.protection));
  write_instance(json, instance);
  if (const KeptRoutes* kept = kept_routes_of(instance)) {
    json.records("kept", kept->routes,
                 [&](const LiveRoute& route) { write_kept_route(json, instance.network, route); });
  }
  json.member("algorithm", name_of(kAlgorithms, settings.algorithm));
  json.member("time_limit", options.time_limit.value_or(Seconds(0)).count());
  json.member("iterations", settings.iterations);
  json.member("seed", static_cast<std::int64_t>(settings.seed));
  json.member("threads", options.threads);
  json.member("k", static_cast<std::int64_t>(settings.k.value_or(0)));
  json.member("penalty", settings.penalty);
  json.member("disjoint", name_of(kPairMethods, settings.disjoint));
  json.member("solver", options.exact.solver);
  json.member("formulation", name_of(kFormulations, options.exact.formulation));
  json.key("warm_start").boolean(options.exact.warm_start);
  if (options.start_file) json.member("start", fingerprint(read_bytes(*options.start_file)));
  json.close();
  const bool has_limits = std::ranges::any_of(
      instance.network.links, [](const Link& link) { return link.max_fibers.has_value(); });
  if (instance.model->name() == "line" && !has_limits)
    return fingerprint(without_fiber_counts(text.str()));
  return fingerprint(text.str());
}

}  // namespace wdmplan::sweep
