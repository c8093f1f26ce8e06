#pragma once

#include "cost/ledger_base.hpp"
#include "cost/models/line/regeneration.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::line {

/// Which regenerators a path gets.
enum class Placement { cheapest, latest };

/// The wavelengths on each link and at each site, and their price under today's amplifiers.
class Ledger : public LedgerBase<Problem> {
 public:
  using Route = line::Route;
  using Router = PathRouter<Ledger>;

  class Fitter : public PlainFitter {
   public:
    explicit Fitter(const Ledger& ledger) : placer_(ledger.problem()) {}
    /// The regenerators that a way needs under the lines that the ledger began with.
    Quote path_rate(const Ledger& ledger, DemandId demand, const Connection& way);
    void complete(const Ledger& ledger, Route& route);

   private:
    RegeneratorPlacer placer_;
    Regenerators sites_;
  };

  /// The first lines must outlive the ledger.
  Ledger(const Problem& problem, const Lines& first_lines, Placement placement,
         const Pricing& pricing = {});

  [[nodiscard]] static const Reach* reach() { return nullptr; }
  [[nodiscard]] Temper temper() const;

  void add(const Route& route) { shift(route, route.amount); }
  void remove(const Route& route) { shift(route, -route.amount); }
  void shift(const Route& route, Amount amount);
  [[nodiscard]] Money cost() const { return cost_; }

  [[nodiscard]] Placement placement() const { return placement_; }
  [[nodiscard]] const Lines& lines() const { return lines_; }
  /// The caller must then mend the regenerators of the link's routes.
  void set_line(LinkId link, std::shared_ptr<const Line> line);

  [[nodiscard]] Amount load(LinkId link) const { return links_[link].load; }
  [[nodiscard]] Amount terminals(NodeId node) const { return terminals_[node]; }
  [[nodiscard]] Amount regenerated(SiteId site) const { return regenerated_[site]; }

  [[nodiscard]] LinkOffer offer(LinkId link, DemandId demand, Amount amount) const;
  [[nodiscard]] Quote rate(LinkId link, DemandId demand) const;
  [[nodiscard]] Quote wear(LinkId link, DemandId demand) const;
  [[nodiscard]] Amount surplus(LinkId link, DemandId demand) const;
  [[nodiscard]] Money link_cost(LinkId link) const { return links_[link].fit.cost; }

 private:
  struct LinkState {
    const Cover* cover = nullptr;  ///< Null if the link is unusable.
    Amount load = 0;
    Amount unpaid = 0;  ///< The load, less the capacity that stands.
    Cover::Fit fit;
  };

  void shift_path(DemandId demand, const Path& path, const Regenerators& sites, Amount amount);
  void shift_terminals(NodeId node, Amount amount);
  void refit(LinkState& link);

  const Lines* first_lines_;
  Placement placement_;
  Lines lines_;
  PerLink<LinkState> links_;
  PerNode<Amount> terminals_;
  PerSite<Amount> regenerated_;
  Money cost_;
};

static_assert(PathLedger<Ledger>);

}  // namespace wdmplan::line
