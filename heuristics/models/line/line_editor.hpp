#pragma once

#include "cost/models/line/ledger.hpp"
#include "heuristics/route_search/worksheet.hpp"

namespace wdmplan::line {

using Sheet = Worksheet<Ledger>;

/// Changes the amplifiers of a worksheet's links, keeps its regenerators valid, and can undo that.
class LineEditor {
 public:
  explicit LineEditor(const Ledger& ledger) : fitter_(ledger), placer_(ledger.problem()) {}

  /// `mend` must follow.
  void set(Sheet& sheet, LinkId link, std::shared_ptr<const Line> line);
  /// The same; but false, and no change, if the link is in use or these huts cannot light it.
  bool set(Sheet& sheet, LinkId link, Huts huts);

  /// Gives new regenerators to the strands on the changed links that need them or can do with
  /// fewer. It gives up, with the sheet invalid, once the cost has passed the ceiling.
  bool mend(Sheet& sheet, Quote ceiling = kNoQuote);
  /// The strands that came out of the last `mend` with more regenerators.
  [[nodiscard]] std::span<const StrandId> burdened() const { return burdened_; }

  /// Whether every strand on a link could take another line there with no more regenerators.
  bool is_harmless(Sheet& sheet, LinkId link, const std::shared_ptr<const Line>& line);

  struct Change {
    LinkId link;
    std::shared_ptr<const Line> before;
  };
  [[nodiscard]] std::span<const Change> changes() const { return changes_; }
  void commit();
  void roll_back(Sheet& sheet);

 private:
  /// The fewest regenerators that a path needs, and whether those it has still work.
  std::pair<std::size_t, bool> review(const Ledger& ledger, DemandId demand, const Path& path,
                                      const Regenerators& sites);

  Ledger::Fitter fitter_;
  RegeneratorPlacer placer_;
  std::vector<Change> changes_;
  std::size_t mended_ = 0;  ///< Of the changes.
  std::vector<StrandId> affected_;
  std::vector<StrandId> burdened_;
  Route route_;
  Regenerators sites_;
};

}  // namespace wdmplan::line
