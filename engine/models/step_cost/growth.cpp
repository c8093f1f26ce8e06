#include "engine/models/step_cost/growth.hpp"

#include "cost/models/step_cost/bill.hpp"

namespace wdmplan::step_cost {
namespace {

class StepCostGrowth final : public ModelGrowth {
 public:
  StepCostGrowth(const Instance& instance, const ModelConfig& config)
      : instance_(instance), config_(config) {}

  [[nodiscard]] Amount capacity(LinkId link) const override {
    const Catalog& catalog = config_.catalog;
    return FiberTerms(instance_.network.links[link], catalog.max_fibers)
        .capacity(catalog.wavelengths);
  }

  [[nodiscard]] StandingEquipment standing_equipment(const Design& design) const override {
    StandingEquipment standing;
    if (!config_.existing) return standing;
    const Catalog& catalog = config_.catalog;
    const ExistingEquipment needed =
        existing_after(ModelConfig{catalog}.problem(instance_), design.routes);
    for (const NodeId id : needed.nodes.ids()) {
      const std::string& site = instance_.network.nodes[id].name;
      const ExistingEquipment::AtNode& stood = config_.existing->nodes[id];
      standing.add({"transponder", site, stood.transponders, catalog.transponder},
                   needed.nodes[id].transponders);
      standing.add(
          {"protection_switch", site, stood.protection_switches, catalog.protection_switch},
          needed.nodes[id].protection_switches);
    }
    for (const LinkId id : needed.links.ids()) {
      const Link& link = instance_.network.links[id];
      const ExistingEquipment::OnLink& stood = config_.existing->links[id];
      const auto [fibers, modules] = needed.links[id];
      standing.add({"oxc_base", link.name, 2 * stood.fibers, catalog.oxc_base}, 2 * fibers);
      standing.add({"oxc_upgrade", link.name, 2 * stood.modules, catalog.oxc_upgrade}, 2 * modules);
      if (catalog.fiber != Money())
        standing.add({"fiber", link.name, 2 * stood.fibers, catalog.fiber}, 2 * fibers);
      if (catalog.fiber_per_km != Money()) {
        const Money price = catalog.fiber_per_km.scaled(link.length->value());
        standing.add({"fiber_per_km", link.name, stood.fibers, price}, fibers);
      }
      standing.add_fiber_terms(link, stood.fibers, fibers);
    }
    return standing;
  }

 private:
  const Instance& instance_;
  const ModelConfig& config_;
};

}  // namespace

std::unique_ptr<ModelGrowth> make_growth(const Instance& instance, const ModelConfig& config) {
  return std::make_unique<StepCostGrowth>(instance, config);
}

}  // namespace wdmplan::step_cost
