#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "graph/request.hpp"

namespace wdmplan {

using DemandId = Id<struct DemandTag>;
template <class T>
using PerDemand = IdVector<DemandId, T>;

/// The planner's own names and values for a service, such as its customer, in the order given.
using Tags = std::vector<std::pair<std::string, std::string>>;

/// What a carrier calls a demand, and has promised for it.
struct Service : PathConstraints {
  std::string id;  ///< Unique, or empty.
  Tags tags;
  std::optional<Protection> protection;  ///< Overrides the scenario's.
  std::optional<double> max_km;          ///< On each path, as is `max_ms`.
  std::optional<double> max_ms;
  bool may_split = true;
  /// The name of a group in which the working paths of different demands are disjoint, or empty.
  std::string diverse;
  Protection diversity = Protection::srlg;  ///< How disjoint. It is the same for the whole group.
  /// Set if the algorithms route one demand as several. These need not be diverse from each other.
  /// A part whose paths are all pinned is live traffic, which nothing may displace.
  std::optional<DemandId> part_of;

  /// Returns whether it restricts routes by more than their protection.
  [[nodiscard]] bool has_route_rules() const {
    return !PathConstraints::empty() || max_km || max_ms || !may_split || !diverse.empty();
  }
  friend bool operator==(const Service&, const Service&) = default;
};

/// Holds a `Service` by value, and shares it between copies until one is edited. Most demands have
/// none, and a plan may have millions, so the default takes no memory.
class SharedService {
 public:
  const Service& operator*() const { return service_ ? *service_ : kDefault; }
  const Service* operator->() const { return &**this; }
  /// Returns false if the service has never been edited, and so has only defaults.
  explicit operator bool() const { return service_ != nullptr; }

  /// Returns the service for writing. The reference is valid until this object is copied.
  Service& edit() {
    if (service_.use_count() != 1) service_ = std::make_shared<Service>(**this);
    return *service_;
  }

  friend bool operator==(const SharedService& a, const SharedService& b) {
    return a.service_ == b.service_ || *a == *b;
  }

 private:
  static inline const Service kDefault{};
  std::shared_ptr<Service> service_;
};

}  // namespace wdmplan
