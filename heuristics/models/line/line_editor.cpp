#include "heuristics/models/line/line_editor.hpp"

namespace wdmplan::line {
namespace {

std::size_t regenerator_count(const Route& route) {
  return route.regenerators.size() + route.backup_regenerators.size();
}

}  // namespace

void LineEditor::set(Sheet& sheet, LinkId link, std::shared_ptr<const Line> line) {
  const std::shared_ptr<const Line>& now = sheet.ledger().lines()[link];
  if (now->huts == line->huts) return;
  changes_.push_back({link, now});
  sheet.ledger().set_line(link, std::move(line));
}

bool LineEditor::set(Sheet& sheet, LinkId link, Huts huts) {
  const Problem& problem = sheet.ledger().problem();
  if (problem.standing().huts[link]) return false;
  std::optional<Line> line = problem.optics().light(link, std::move(huts));
  if (line) set(sheet, link, std::make_shared<Line>(std::move(*line)));
  return line.has_value();
}

std::pair<std::size_t, bool> LineEditor::review(const Ledger& ledger, DemandId demand,
                                                const Path& path, const Regenerators& sites) {
  placer_.lay_out(ledger.lines(), demand, path);
  placer_.latest(sites_);
  return {sites_.size(), placer_.allows(sites)};
}

bool LineEditor::mend(Sheet& sheet, Quote ceiling) {
  affected_.clear();
  burdened_.clear();
  for (; mended_ < changes_.size(); ++mended_) {
    for (const auto user : sheet.layout().users(changes_[mended_].link))
      affected_.push_back(user.strand);
  }
  std::ranges::sort(affected_);
  affected_.erase(std::ranges::unique(affected_).begin(), affected_.end());

  for (const StrandId strand : affected_) {
    const Route& old = sheet.layout()[strand];
    const std::size_t had = regenerator_count(old);
    const auto [fewest, works] = review(sheet.ledger(), old.demand, old.path, old.regenerators);
    const auto [backup_fewest, backup_works] =
        review(sheet.ledger(), old.demand, old.backup, old.backup_regenerators);
    if (works && backup_works && fewest + backup_fewest == had) continue;

    route_ = old;
    sheet.shift(strand, -route_.amount);
    fitter_.complete(sheet.ledger(), route_);
    const StrandId mended = sheet.add(route_);
    if (regenerator_count(route_) > had) burdened_.push_back(mended);
    if (quote(sheet.ledger().cost()) > ceiling) return false;
  }
  return true;
}

bool LineEditor::is_harmless(Sheet& sheet, LinkId link, const std::shared_ptr<const Line>& line) {
  Ledger& ledger = sheet.ledger();
  std::shared_ptr<const Line> now = ledger.lines()[link];
  ledger.set_line(link, line);
  const bool holds = std::ranges::all_of(sheet.layout().users(link), [&](const auto user) {
    const Route& route = sheet.layout()[user.strand];
    const bool is_working = user.position < route.path.size();
    const Regenerators& sites = is_working ? route.regenerators : route.backup_regenerators;
    return review(ledger, route.demand, is_working ? route.path : route.backup, sites).first <=
           sites.size();
  });
  ledger.set_line(link, std::move(now));
  return holds;
}

void LineEditor::commit() {
  changes_.clear();
  mended_ = 0;
}

void LineEditor::roll_back(Sheet& sheet) {
  for (; !changes_.empty(); changes_.pop_back())
    sheet.ledger().set_line(changes_.back().link, std::move(changes_.back().before));
  mended_ = 0;
}

}  // namespace wdmplan::line
