#include "engine/core/model.hpp"

#include "engine/core/model_growth.hpp"

namespace wdmplan {

std::unique_ptr<ModelGrowth> Model::growth(const Instance& /*instance*/) const {
  return nullptr;
}

std::unique_ptr<Formulation> Model::formulate(const Instance& /*instance*/,
                                              FormulationKind /*kind*/) const {
  throw InputError("the " + std::string(name()) +
                   " model has no integer program to solve or export; use the algorithm `search`");
}

std::vector<TransparentSegment> Model::segments(const Plan& plan) const {
  std::vector<TransparentSegment> all;
  for_each_segment(plan, [&all](const TransparentSegment& segment) {
    if (segment.count > 0) all.push_back(segment);
  });
  return all;
}

PlanView Model::view(const Plan& plan) const {
  PlanView view{.usages = PerLink<PlanView::LinkUsage>(plan.instance.network.links.size())};
  for_each_segment(plan, [&view](const TransparentSegment& segment) {
    // If the segment begins at a hut, the one before it has loaded that link already.
    const std::size_t shared = std::holds_alternative<HutSite>(segment.from) ? 1 : 0;
    for (const LinkId link : segment.links.subspan(shared))
      view.usages[link].load += segment.count * segment.width;
  });
  complete_view(plan, view);
  return view;
}

}  // namespace wdmplan
