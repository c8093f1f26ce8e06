#include "heuristics/models/line/workspace.hpp"

#include "cost/models/line/bill.hpp"

namespace wdmplan::line {
namespace {

double share_of_hut_moves(const Ledger& ledger) {
  if (ledger.placement() == Placement::latest) return 0;
  return ledger.problem().is_opaque() ? 0.05 : 0.3;
}

}  // namespace

LineWorkspace::LineWorkspace(const Groundwork& groundwork, Ledger empty,
                             std::span<const Route> routes)
    : groundwork_(&groundwork),
      routes_(std::move(empty), routes),
      editor_(routes_.sheet().ledger()),
      hut_moves_(groundwork.problem, groundwork.rates, groundwork.ladders),
      hut_share_(share_of_hut_moves(routes_.sheet().ledger())),
      best_lines_(routes_.sheet().ledger().lines()),
      changed_links_(best_lines_.size()) {
  commit();
}

void LineWorkspace::descend(const Control& control) {
  Sheet& sheet = routes_.sheet();
  for (std::optional<Score> before; before != score();) {
    before = score();
    for (const LinkId link : groundwork_->ladders.ids()) {
      if (control.should_stop()) return;
      for (const auto& line : groundwork_->ladders[link]) {
        const Money cost = sheet.ledger().cost();
        const bool may_gain = line->huts.size() >= sheet.ledger().lines()[link]->huts.size();
        editor_.set(sheet, link, line);
        const bool is_valid = editor_.mend(sheet, may_gain ? kNoQuote : quote(cost));
        is_valid&& sheet.ledger().cost() < cost ? commit() : roll_back();
      }
    }
  }
}

bool LineWorkspace::make_move(Random& random, const Climate& climate) {
  if (!random.chance(hut_share_)) return routes_.make_move(random, climate);
  return hut_moves_.make_any({routes_.sheet(), editor_, routes_.rerouting(), random, climate});
}

void LineWorkspace::commit() {
  for (const LineEditor::Change& change : editor_.changes()) changed_links_.note(change.link);
  editor_.commit();
  if (!routes_.commit(score())) return;
  changed_links_.drain(
      [this](LinkId link) { best_lines_[link] = routes_.sheet().ledger().lines()[link]; });
}

void LineWorkspace::roll_back() {
  routes_.roll_back();
  editor_.roll_back(routes_.sheet());
}

LineWorkspace::Best LineWorkspace::take_best() && {
  Routing<Route> routing = std::move(routes_).take_best();
  return {make_blueprint(std::move(routing.routes), best_lines_), routing.score};
}

}  // namespace wdmplan::line
