#include "engine/models/step_cost/view.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cost/models/step_cost/bill.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::step_cost {
namespace {

constexpr std::size_t kFullestShown = 5;

std::string describe_load(const Problem& problem, LinkId id, Amount load) {
  const Network& network = problem.network();
  const Link& link = network.links[id];
  const std::int64_t fibers = problem.fibers(load);
  return fmt::format("{} ({} - {}): {} of {} wavelengths on {}", link.name,
                     network.nodes[link.from].name, network.nodes[link.to].name, grouped(load),
                     grouped(fibers * problem.catalog().wavelengths), counted(fibers, "fiber"));
}

}  // namespace

void for_each_hop(const Plan& plan, const SegmentVisitor& visit) {
  for (std::size_t i = 0; i < plan.design.routes.size(); ++i) {
    const Route& route = plan.design.routes[i];
    for (const bool is_backup : {false, true}) {
      NodeId from = plan.instance.demands[route.demand].from;
      for (const LinkId& link : is_backup ? route.backup : route.path) {
        const NodeId to = plan.instance.network.links[link].opposite(from);
        visit({{&link, 1}, from, to, route.amount, 1, {.index = i, .is_backup = is_backup}});
        from = to;
      }
    }
  }
}

std::vector<SummaryRow> link_summary(const Problem& problem, std::span<const Route> routes) {
  const PerLink<Amount> load = link_loads(problem.graph(), routes);
  std::vector<LinkId> lit;
  std::int64_t fibers = 0;
  for (const LinkId link : load.ids()) {
    if (load[link] > 0) lit.push_back(link);
    fibers += problem.fibers(load[link]);
  }
  std::vector<SummaryRow> rows{
      {"Links lit", fmt::format("{} of {}, with {}", grouped(std::ssize(lit)),
                                grouped(std::ssize(load)), counted(fibers, "fiber"))}};

  std::ranges::sort(lit, {}, [&load](LinkId link) { return std::pair(-load[link], link); });
  lit.resize(std::min(lit.size(), kFullestShown));
  for (const LinkId link : lit) {
    rows.push_back(
        {link == lit.front() ? "Fullest" : "", describe_load(problem, link, load[link])});
  }
  return rows;
}

}  // namespace wdmplan::step_cost
