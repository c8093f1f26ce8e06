#include "heuristics/models/line/hut_moves.hpp"

namespace wdmplan::line {

bool HutMoves::make_any(const Trial& trial) {
  const std::optional<StrandId> strand = Rerouting<Ledger>::any_strand(trial.sheet, trial.random);
  if (!strand) return false;
  trial.rerouting.begin(trial.random, trial.climate);
  const double draw = trial.random.uniform();
  if (draw < 0.75) {
    return relight(trial,
                   Rerouting<Ledger>::any_link_of(trial.sheet.layout()[*strand], trial.random));
  }
  if (draw < 0.93) return reroute_and_refit(trial, *strand);
  fit_to(trial, *strand);
  return trial.editor.mend(trial.sheet);
}

/// Gives one link other huts. Strands that then need more regenerators may look for another way.
bool HutMoves::relight(const Trial& trial, LinkId link) {
  const auto& [sheet, editor, rerouting, random, climate] = trial;
  const Line& now = *sheet.ledger().lines()[link];
  const std::size_t had = now.huts.size();
  if (random.chance(0.25)) {
    editor.set(sheet, link, random.pick((*ladders_)[link]));
  } else if (std::optional<Huts> huts = any_huts(link, now.huts, random)) {
    editor.set(sheet, link, std::move(*huts));
  }
  if (editor.changes().empty()) return false;

  if (random.chance(0.8)) {
    const bool may_gain = sheet.ledger().lines()[link]->huts.size() >= had;
    return editor.mend(sheet, may_gain ? kNoQuote : climate.ceiling);
  }
  editor.mend(sheet);
  constexpr std::size_t kMostRerouted = 4;
  if (editor.burdened().size() > kMostRerouted) return true;
  for (const StrandId strand : editor.burdened()) {
    const Amount amount = sheet.layout()[strand].amount;
    if (amount > 0) rerouting.take(sheet, strand, amount);
  }
  rerouting.put_back(sheet, random, link);
  return true;
}

/// Drops, adds or slides one amplifier, or selects huts afresh on both sides of some hut.
std::optional<Huts> HutMoves::any_huts(LinkId link, Huts huts, Random& random) const {
  const Optics& optics = problem_->optics();
  const Stop last = optics.sites().last_stop(link);
  if (last == 1) return std::nullopt;
  const Stop hut = 1 + static_cast<Stop>(random.below(last - 1));
  const auto place = std::ranges::lower_bound(huts, hut);
  const bool is_amplified = place != huts.end() && *place == hut;

  const double draw = random.uniform();
  if (draw < 0.4) {
    is_amplified ? huts.erase(place) : huts.insert(place, hut);
  } else if (draw < 0.65) {
    if (is_amplified || huts.empty()) return std::nullopt;
    const bool takes_next = place != huts.end() && (place == huts.begin() || random.chance(0.5));
    *(takes_next ? place : std::prev(place)) = hut;
  } else {
    const double km = random.pick(optics.budgets()).km;
    const auto select = [&](Stop from, Stop to) {
      const double length = random.chance(0.5) ? km : random.pick(optics.budgets()).km;
      if (random.chance(0.5)) std::swap(from, to);
      return select_huts(optics, link, length, from, to);
    };
    std::optional<Huts> left = select(0, hut);
    const std::optional<Huts> right = select(hut, last);
    if (!left || !right) return std::nullopt;
    huts = std::move(*left);
    huts.push_back(hut);
    huts.insert(huts.end(), right->begin(), right->end());
  }
  return huts;
}

/// A way often pays only once its links have denser amplifiers, and the old links sparser ones.
bool HutMoves::reroute_and_refit(const Trial& trial, StrandId strand) {
  const auto& [sheet, editor, rerouting, random, climate] = trial;
  const Route& route = sheet.layout()[strand];
  left_.clear();
  for_each_link(route, [this](LinkId link) { left_.push_back(link); });
  rerouting.take(sheet, strand, route.amount);
  rerouting.put_back(sheet, random, random.pick(left_));
  fit_to(trial, sheet.layout().journal().back().strand);
  editor.mend(sheet);
  for (const LinkId link : left_) thin(trial, link);
  return editor.mend(sheet);
}

/// Gives a strand's links the huts that suit it best; or mostly, only links that would gain some.
void HutMoves::fit_to(const Trial& trial, StrandId strand) {
  const Route& route = trial.sheet.layout()[strand];
  if (problem_->is_opaque(route.demand)) return;
  const bool may_thin = trial.random.chance(0.3);
  const auto fit = [&](const Path& path, const Regenerators& regenerators) {
    if (path.empty() || (regenerators.empty() && !may_thin)) return;
    designer_.design(problem_->demands()[route.demand].from, path);
    std::vector<Huts> huts = designer_.huts();
    for (std::size_t i = 0; i < path.size(); ++i) {
      const bool is_alone = trial.sheet.layout().users(path[i]).size() == 1;
      if (may_thin || is_alone ||
          huts[i].size() >= trial.sheet.ledger().lines()[path[i]]->huts.size())
        trial.editor.set(trial.sheet, path[i], std::move(huts[i]));
    }
  };
  fit(route.path, route.regenerators);
  fit(route.backup, route.backup_regenerators);
}

/// Takes the sparsest line of a link's ladder that costs nobody a regenerator.
void HutMoves::thin(const Trial& trial, LinkId link) {
  const Ladder& ladder = (*ladders_)[link];
  for (std::size_t rung = ladder.size(); rung-- > 0;) {
    if (ladder[rung]->huts.size() >= trial.sheet.ledger().lines()[link]->huts.size()) continue;
    if (!trial.editor.is_harmless(trial.sheet, link, ladder[rung])) return;
    trial.editor.set(trial.sheet, link, ladder[rung]);
  }
}

}  // namespace wdmplan::line
