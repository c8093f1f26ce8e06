#include "engine/sweep/fingerprint.hpp"

#include <fmt/core.h>

#include <sstream>

#include "engine/core/model.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/support/text.hpp"

namespace wdmplan::sweep {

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
  return fingerprint(text.str());
}

}  // namespace wdmplan::sweep
