#include "engine/growth/matching.hpp"

#include <map>
#include <string_view>
#include <tuple>
#include <unordered_map>

#include "engine/schema/record_keys.hpp"

namespace wdmplan {
namespace {

/// Numbers the kinds of demand: those of one kind have the same rules, protection and pins.
class DemandKinds {
 public:
  std::size_t of(Demand demand, Protection scenarios) {
    const Protection protection = demand.protection_or(scenarios);
    if (demand.service) {
      demand.service.edit().id.clear();
      demand.service.edit().protection.reset();
    }
    if (demand.to < demand.from) {
      std::ranges::reverse(demand.path);
      std::ranges::reverse(demand.backup);
    }
    const std::size_t service_class = classes_.try_emplace(demand, classes_.size()).first->second;
    return kinds_
        .try_emplace({service_class, protection, demand.path, demand.backup}, kinds_.size())
        .first->second;
  }

 private:
  std::map<Demand, std::size_t, ServiceClassOrder> classes_;
  std::map<std::tuple<std::size_t, Protection, Path, Path>, std::size_t> kinds_;
};

class DemandMatcher {
 public:
  DemandMatcher(const Instance& old, const Instance& instance, const Translation& translation)
      : old_(old), instance_(instance), translation_(translation) {}

  std::vector<DemandMatch> run() && {
    match_ids();
    for (const Pass pass : {Pass::same_kind, Pass::any_kind, Pass::surplus}) {
      match_ends(pass, false, false);
      match_ends(pass, false, true);
      match_ends(pass, true, false);
    }
    std::ranges::stable_sort(matches_, {}, [](const DemandMatch& match) {
      return std::pair(match.is_surplus, match.old_demand);
    });
    return std::move(matches_);
  }

 private:
  enum class Pass { same_kind, any_kind, surplus };

  /// A demand that has no match by id.
  struct Candidate {
    DemandId id;
    std::tuple<NodeId, NodeId, std::optional<double>> ends_and_rate;
    std::size_t kind = 0;
    bool has_id = false;
    Amount left = 0;
    bool is_paired = false;
  };

  /// Matches the demands that have the same id, and lists the others as candidates.
  void match_ids() {
    std::unordered_map<std::string_view, DemandId> by_id;
    for (const DemandId id : instance_.demands.ids()) {
      const std::string& name = instance_.demands[id].service->id;
      if (!name.empty()) by_id.emplace(name, id);
    }
    PerDemand<char> is_matched(instance_.demands.size());
    for (const DemandId id : old_.demands.ids()) {
      const Demand& old = old_.demands[id];
      if (const auto same = by_id.extract(old.service->id)) {
        is_matched[same.mapped()] = 1;
        add(id, same.mapped(), std::min(old.amount, instance_.demands[same.mapped()].amount),
            false);
      } else if (const std::optional<Demand> translated = translation_.demand(old)) {
        old_candidates_.push_back(candidate(id, *translated, old_.protection));
      }
    }
    for (const DemandId id : is_matched.ids()) {
      if (is_matched[id] == 0)
        new_candidates_.push_back(candidate(id, instance_.demands[id], instance_.protection));
    }
  }

  Candidate candidate(DemandId id, const Demand& demand, Protection protection) {
    return {id,
            {std::min(demand.from, demand.to), std::max(demand.from, demand.to), demand.rate},
            kinds_.of(demand, protection),
            !demand.service->id.empty(),
            demand.amount};
  }

  /// Sorts the open candidates of both sides, and matches those with equal keys in their order.
  void match_ends(Pass pass, bool old_has_id, bool new_has_id) {
    const auto key_of = [pass](const Candidate* one) {
      return std::pair(one->ends_and_rate, pass == Pass::same_kind ? one->kind : 0);
    };
    const auto is_open = [pass](const Candidate& one) {
      return pass == Pass::surplus ? one.left > 0 : !one.is_paired;
    };
    const auto open_ones = [&](std::vector<Candidate>& candidates, bool has_id) {
      std::vector<Candidate*> open;
      for (Candidate& one : candidates) {
        if (one.has_id == has_id && is_open(one)) open.push_back(&one);
      }
      std::ranges::stable_sort(open, {}, key_of);
      return open;
    };
    const std::vector<Candidate*> olds = open_ones(old_candidates_, old_has_id);
    if (olds.empty()) return;
    const std::vector<Candidate*> news = open_ones(new_candidates_, new_has_id);
    for (std::size_t i = 0, j = 0; i < olds.size() && j < news.size();) {
      if (!is_open(*olds[i]) || key_of(olds[i]) < key_of(news[j])) {
        ++i;
      } else if (!is_open(*news[j]) || key_of(news[j]) < key_of(olds[i])) {
        ++j;
      } else {
        const Amount amount = std::min(olds[i]->left, news[j]->left);
        add(olds[i]->id, news[j]->id, amount, pass == Pass::surplus);
        for (Candidate* one : {olds[i], news[j]}) {
          one->left -= amount;
          one->is_paired = true;
        }
      }
    }
  }

  void add(DemandId old, DemandId id, Amount amount, bool is_surplus) {
    const bool is_reversed = translation_.node(old_.demands[old].from) == instance_.demands[id].to;
    matches_.push_back({old, id, amount, is_reversed, is_surplus});
  }

  const Instance& old_;
  const Instance& instance_;
  const Translation& translation_;
  DemandKinds kinds_;
  std::vector<Candidate> old_candidates_;
  std::vector<Candidate> new_candidates_;
  std::vector<DemandMatch> matches_;
};

}  // namespace

std::vector<DemandMatch> match_demands(const Instance& old, const Instance& instance,
                                       const Translation& translation) {
  return DemandMatcher(old, instance, translation).run();
}

}  // namespace wdmplan
