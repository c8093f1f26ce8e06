#pragma once

#include <functional>

#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"
#include "engine/schema/name_index.hpp"

namespace wdmplan {

/// Reads the records of a plan's design. What a `Design` cannot hold, such as a path over an
/// unknown link, becomes a fault, and a design with faults is fit for nothing else.
class DesignReader {
 public:
  DesignReader(const Instance& instance, const NetworkNames& names, Violations& faults)
      : instance_(instance), names_(names), faults_(faults) {}

  Design read(const Value& root);

  // For a model's own records.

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
