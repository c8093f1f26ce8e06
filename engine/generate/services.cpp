#include "engine/generate/services.hpp"

#include <fmt/core.h>

#include <cmath>

#include "engine/generate/demands.hpp"
#include "graph/diverse_search.hpp"

namespace wdmplan {
namespace {

class RuleMaker {
 public:
  RuleMaker(const Network& network, Protection protection, Random& random)
      : graph_(network),
        weights_(graph_.lengths()),
        finder_(graph_),
        diverse_(graph_, weights_),
        protection_(protection),
        random_(random) {}

  void add_rules(const std::vector<Demand*>& demands) {
    constexpr std::array kRules{&RuleMaker::limit_km,     &RuleMaker::limit_ms,
                                &RuleMaker::limit_hops,   &RuleMaker::protect,
                                &RuleMaker::avoid_node,   &RuleMaker::avoid_link,
                                &RuleMaker::pass_through, &RuleMaker::forbid_split};
    std::size_t turn = 0;
    for (std::size_t i = 0; i < demands.size(); ++i) {
      const std::size_t rule = turn++ % (kRules.size() + 1);
      if (rule == kRules.size() && i + 1 < demands.size() &&
          pair_up(*demands[i], *demands[i + 1])) {
        ++i;
        continue;
      }
      Demand& demand = *demands[i];
      if (!find_route(demand)) {
        forbid_split(demand);
      } else if (rule == kRules.size() || !(this->*kRules[rule])(demand)) {
        find_route(demand);
        limit_km(demand);
      }
    }
  }

 private:
  bool find_route(const Demand& demand) {
    return finder_.cheapest(request_for(demand, protection_), weights_, route_.path,
                            route_.backup) < kClosed;
  }

  /// Replaces the demand by a changed copy, if that has a route.
  bool adopt(const Demand& changed, Demand& demand) {
    if (!find_route(changed)) return false;
    demand = changed;
    return true;
  }

  double with_slack(double need) { return need * (1.1 + 0.4 * random_.uniform()); }
  [[nodiscard]] double longer_km() const {
    return Graph::to_km(
        std::max(weight_of(route_.path, weights_), weight_of(route_.backup, weights_)));
  }
  /// Draws an inner node of the working path, which must have two links or more.
  NodeId inner_node(const Demand& demand) {
    NodeId node = demand.from;
    const std::size_t hops = 1 + random_.below(route_.path.size() - 1);
    for (std::size_t i = 0; i < hops; ++i) node = graph_.opposite(route_.path[i], node);
    return node;
  }

  // These start from the demand's shortest route, and return false if it cannot have the rule.

  bool limit_km(Demand& demand) {
    demand.service.edit().max_km = std::ceil(with_slack(longer_km()));
    return true;
  }
  bool limit_ms(Demand& demand) {
    demand.service.edit().max_ms = std::ceil(with_slack(longer_km()) * kMsPerKm * 1000) / 1000;
    return true;
  }
  bool limit_hops(Demand& demand) {
    const auto hops = static_cast<double>(std::max(route_.path.size(), route_.backup.size()));
    demand.service.edit().max_hops = static_cast<std::int64_t>(std::ceil(with_slack(hops)));
    return true;
  }
  bool protect(Demand& demand) {
    const Protection kind = random_.pick(kDisjointKinds);
    Demand changed = demand;
    changed.service.edit().protection = kind == protection_ ? Protection::none : kind;
    return adopt(changed, demand);
  }
  bool avoid_node(Demand& demand) {
    if (route_.path.size() < 2) return false;
    Demand changed = demand;
    changed.service.edit().avoid_nodes = {inner_node(demand)};
    return adopt(changed, demand);
  }
  bool avoid_link(Demand& demand) {
    Demand changed = demand;
    changed.service.edit().avoid_links = {random_.pick(route_.path)};
    return adopt(changed, demand);
  }
  /// Takes the node from a detour, so that the rule may change the route.
  bool pass_through(Demand& demand) {
    Demand detoured = demand;
    if (!avoid_link(detoured) || route_.path.size() < 2) return false;
    demand.service.edit().through = {inner_node(demand)};
    return true;
  }
  // NOLINTNEXTLINE(readability-convert-member-functions-to-static): it stands in a list of members.
  bool forbid_split(Demand& demand) {
    demand.service.edit().may_split = false;
    return true;
  }

  bool pair_up(Demand& one, Demand& other) {
    const Protection kind = random_.pick(kDisjointKinds);
    diverse_.start(kind);
    const auto joins = [this](const Demand& demand, std::size_t owner) {
      Request request = request_for(demand, protection_);
      request.is_diverse = true;
      return diverse_.add(request, owner);
    };
    if (!joins(one, 0) || !joins(other, 1)) return false;
    ++pairs_;
    for (Demand* demand : {&one, &other}) {
      Service& service = demand->service.edit();
      service.diverse = fmt::format("pair-{}", pairs_);
      service.diversity = kind;
    }
    return true;
  }

  static constexpr std::array kDisjointKinds{Protection::link, Protection::node, Protection::srlg};

  Graph graph_;
  Weights weights_;
  ConnectionFinder finder_;
  DiverseSearch diverse_;
  Protection protection_;
  Random& random_;
  Connection route_;
  std::size_t pairs_ = 0;
};

}  // namespace

void add_random_rules(const Network& network, Protection protection, double share,
                      PerDemand<Demand>& demands, Random& random) {
  const std::vector<std::uint64_t> indexes = sample_share(share, demands.size(), random);
  std::vector<Demand*> chosen;
  chosen.reserve(indexes.size());
  for (const std::uint64_t index : indexes) {
    chosen.push_back(&demands[DemandId(index)]);
    chosen.back()->service.edit().id = fmt::format("S{}", chosen.size());
  }
  RuleMaker(network, protection, random).add_rules(chosen);
}

}  // namespace wdmplan
