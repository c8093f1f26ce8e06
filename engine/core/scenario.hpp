#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cost/demand.hpp"
#include "heuristics/settings.hpp"

namespace wdmplan {

class Model;
struct Growth;

using Seconds = std::chrono::duration<double>;

/// What is to be designed, with every default and derived value filled in.
struct Instance {
  std::shared_ptr<const Model> model;
  Network network;
  PerDemand<Demand> demands;
  Protection protection = Protection::none;
  /// The links come from a table or another tool's file, so a key that they lack was not left out
  /// by choice.
  bool is_network_imported = false;
  std::shared_ptr<const Growth> growth;  ///< The live traffic, if this is an upgrade that has any.
};

enum class FormulationKind {
  strong,  ///< With the tightest relaxation that we know.
  paper,   ///< As the model's paper states it.
};

struct ExactOptions {
  std::optional<std::string> solver;  ///< Empty: the first that is installed.
  FormulationKind formulation = FormulationKind::strong;
  bool warm_start = true;
};

/// How an instance is to be solved: a scenario's `solve` map.
struct SolveOptions {
  static constexpr Seconds kDefaultTimeLimit{10};

  Settings settings;
  ExactOptions exact;
  std::optional<Seconds> time_limit;      ///< As the user gave it.
  std::optional<std::int64_t> threads;    ///< Empty: all cores.
  std::optional<std::string> start_file;  ///< The plan that `settings.start` was read from.

  /// Returns the time limit in force. An iteration count alone lifts the default limit, so that
  /// runs repeat exactly.
  [[nodiscard]] std::optional<Seconds> effective_time_limit() const {
    return time_limit || settings.iterations ? time_limit : kDefaultTimeLimit;
  }
};

struct Scenario {
  Instance instance;
  SolveOptions options;
  std::vector<std::string> warnings;  ///< From reading its files. The plan keeps them.
};

}  // namespace wdmplan
