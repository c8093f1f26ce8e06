#pragma once

#include <functional>

#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"
#include "engine/schema/name_index.hpp"

namespace wdmplan {

/// Reads the design of a plan file. What a `Design` cannot hold, such as a path over an unknown
/// link, is recorded as a fault. A design with faults must not be used.
class DesignReader {
 public:
  DesignReader(const Instance& instance, const NetworkNames& names, Violations& faults)
      : instance_(instance), names_(names), faults_(faults) {}

  Design read(const Value& root);

  // A model reads its own records with these. After a fault they return a placeholder.

  [[nodiscard]] const Instance& instance() const { return instance_; }
  Route route(const Value& entry);
  DemandId demand(const Value& index);
  NodeId node(const Value& id);
  LinkId link(const Value& id);
  Path path(const std::optional<Value>& list);
  std::int64_t whole(const Value& value, Rule rule);
  void fault(Rule rule, const Value& value, std::string_view cause);

 private:
  const Instance& instance_;
  const NetworkNames& names_;
  Violations& faults_;
};

}  // namespace wdmplan
