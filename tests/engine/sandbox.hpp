#pragma once

#include <gmock/gmock.h>

#include <functional>
#include <string>
#include <vector>

#include "engine/core/scenario.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan {

/// A ring A-B-C-D with links AB, BC, CD and DA, on lines 1 to 7 of a scenario.
inline const std::string kRing = R"(network:
  nodes: [A, B, C, D]
  links:
    - {id: AB, from: A, to: B, km: 10, srlg: [duct]}
    - {id: BC, from: B, to: C, km: 20}
    - {id: CD, from: C, to: D, km: 30, srlg: [duct]}
    - {id: DA, from: D, to: A, km: 40}
)";

/// A test with a temporary folder of its own.
class Sandbox : public testing::Test {
 protected:
  Sandbox();
  ~Sandbox() override;

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ + '/' + name; }
  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& content);
  [[nodiscard]] std::string read(const std::string& name) const;

  /// Reads the text as the file "s.yaml", with `--set` assignments.
  Scenario load(const std::string& text, const std::vector<std::string>& assignments = {});
  /// The message that `load` fails with.
  std::string refusal(const std::string& text, const std::vector<std::string>& assignments = {});

  Diagnostics diagnostics;

 private:
  std::string folder_;
};

/// The message of the InputError that the action throws, or "accepted".
std::string input_error_of(const std::function<void()>& action);

/// Each demand as "A-B 3".
std::vector<std::string> demand_list(const Scenario& scenario);

/// The text with the first `from` changed to `to`. Throws if there is none.
std::string replaced(std::string text, const std::string& from, const std::string& to);

}  // namespace wdmplan
