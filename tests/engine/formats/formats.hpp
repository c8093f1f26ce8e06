#pragma once

#include "engine/support/text.hpp"
#include "tests/engine/plans.hpp"

namespace wdmplan {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// The files in `samples/` all hold one network of four nodes and five links, or its demands.
inline std::string sample(const std::string& name) {
  return read_bytes(WDMPLAN_SAMPLES "/" + name);
}

class Formats : public PlanSandbox {
 protected:
  /// Each link of a file as "A-B 100".
  std::vector<std::string> links_of(const std::string& text,
                                    const std::vector<std::string>& assignments = {}) {
    const Network network = load(text, assignments).instance.network;
    std::vector<std::string> lines;
    for (const Link& link : network.links) {
      std::ostringstream line;
      line << network.nodes[link.from].name << '-' << network.nodes[link.to].name;
      if (link.length) line << ' ' << link.length->value();
      lines.push_back(line.str());
    }
    return lines;
  }

  /// The demands of a file, on the ring A-B-C-D.
  std::vector<std::string> demands_of(const std::string& text,
                                      const std::vector<std::string>& assignments = {}) {
    write("d", text);
    return demand_list(load(kRing + "demands: d", assignments));
  }
};

}  // namespace wdmplan
