#include "engine/growth/equipment_change.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string_view>
#include <tuple>

#include "engine/core/model.hpp"
#include "engine/core/model_growth.hpp"

namespace wdmplan {
namespace {

/// Adds and subtracts bills, by site, item and type. A line keeps the first price that it is given.
class EquipmentSum {
 public:
  EquipmentSum& plus(const Bill& bill) { return count(bill, 1); }
  EquipmentSum& minus(const Bill& bill) { return count(bill, -1); }

  [[nodiscard]] Bill positive_lines() const {
    Bill bill;
    for (const auto& [key, line] : lines_) buy(bill, line);
    return bill;
  }

 private:
  EquipmentSum& count(const Bill& bill, std::int64_t sign) {
    for (const BillLine& line : bill) {
      const auto [entry, is_new] = lines_.try_emplace({line.site, line.item, line.type}, line);
      if (is_new) entry->second.quantity = 0;
      entry->second.quantity += sign * line.quantity;
    }
    return *this;
  }

  std::map<std::tuple<std::string, std::string, std::string>, BillLine> lines_;
};

StandingEquipment standing_before(const Plan& plan) {
  const auto model = plan.instance.model->growth(plan.instance);
  return model ? model->standing_equipment(plan.design) : StandingEquipment();
}

/// Returns the node or link at which a line's equipment is. A hut counts as its link.
std::string_view place_of(const BillLine& line) {
  return std::string_view(line.site).substr(0, line.site.rfind(" km "));
}

std::set<std::string_view> places_of(const Bill& bill) {
  std::set<std::string_view> places;
  for (const BillLine& line : bill) places.insert(place_of(line));
  return places;
}

}  // namespace

EquipmentChange compare_equipment(const Plan& old, const Plan& plan) {
  const StandingEquipment old_stood = standing_before(old);
  const StandingEquipment stood = standing_before(plan);
  const Bill installed = EquipmentSum().plus(old.design.bill).plus(old_stood.all).positive_lines();
  const Bill used = EquipmentSum().plus(installed).minus(old_stood.idle).positive_lines();

  const Money old_total = old.design.cost + old.instance.model->existing_cost().value_or(Money());
  const std::set<std::string_view> old_places = places_of(installed);
  const std::set<std::string_view> places = places_of(stood.all);
  const bool builds_on_old = !places.empty() && plan.instance.model->existing_cost() == old_total &&
                             std::ranges::includes(old_places, places);
  EquipmentSum to_add;
  EquipmentSum to_free;
  to_add.plus(plan.design.bill);
  if (builds_on_old) {
    // The record of what stood has capacities and not sizes, so only the bill is exact.
    Bill gone = used;
    std::erase_if(gone, [&](const BillLine& line) { return places.contains(place_of(line)); });
    Bill idle_already = old_stood.idle;
    std::erase_if(idle_already,
                  [&](const BillLine& line) { return !places.contains(place_of(line)); });
    to_free.plus(gone).plus(stood.idle).minus(idle_already);
  } else {
    to_add.plus(stood.all).minus(installed);
    to_free.plus(used).minus(plan.design.bill).minus(stood.all).plus(stood.idle);
  }
  return {to_add.positive_lines(), to_free.positive_lines()};
}

}  // namespace wdmplan
