#include "engine/models/registry.hpp"

#include <array>

#include "engine/models/grooming/model.hpp"
#include "engine/models/ip_over_wdm/model.hpp"
#include "engine/models/line/model.hpp"
#include "engine/models/step_cost/model.hpp"
#include "engine/models/waveband/model.hpp"

namespace wdmplan {

std::span<const ModelKind> model_kinds() {
  static const std::array kinds{
      step_cost::model_kind(),   line::model_kind(),     grooming::model_kind(),
      ip_over_wdm::model_kind(), waveband::model_kind(),
  };
  return kinds;
}

const ModelKind& model_kind(std::optional<Value> name) {
  const std::span kinds = model_kinds();
  if (!name) return kinds.front();
  const auto kind = std::ranges::find(kinds, name->text(), &ModelKind::name);
  if (kind == kinds.end()) {
    name->fail("this wdmplan has no model " + in_quotes(name->text()) + "; " +
               suggest(name->text(), names_of(kinds)));
  }
  return *kind;
}

}  // namespace wdmplan
