#pragma once

#include <span>
#include <vector>

#include "cost/route.hpp"
#include "graph/connection.hpp"

namespace wdmplan::step_cost {

using StrandId = Id<struct StrandTag>;

/// Where every wavelength runs, indexed by link, with changes that can be undone.
///
/// A strand is the wavelengths of one demand that take the same paths. Its paths never change:
/// rerouting shifts an amount from one strand to another.
class Layout {
 public:
  /// A strand on a link, and the link's place among the strand's.
  struct User {
    StrandId strand;
    std::uint32_t position;
  };
  struct Shift {
    StrandId strand;
    Amount amount;
  };

  Layout(std::size_t link_count, std::size_t demand_count)
      : loads_(link_count), users_(link_count), strands_of_(demand_count) {}

  [[nodiscard]] const Route& operator[](StrandId strand) const { return strands_[strand].route; }
  /// One more than the largest strand id.
  [[nodiscard]] std::size_t strand_limit() const { return strands_.size(); }
  [[nodiscard]] Amount load(LinkId link) const { return loads_[link]; }
  [[nodiscard]] const PerLink<Amount>& loads() const { return loads_; }
  [[nodiscard]] Amount routed() const { return routed_; }
  [[nodiscard]] Amount routed(DemandId demand) const;
  [[nodiscard]] std::span<const User> users(LinkId link) const { return users_[link]; }
  [[nodiscard]] std::span<const StrandId> strands_of(DemandId demand) const {
    return strands_of_[demand];
  }

  [[nodiscard]] std::optional<StrandId> find(DemandId demand, const Path& path,
                                             const Path& backup) const;
  /// The demand's strand on these paths. If there is none, a new one, which must be shifted at
  /// once.
  StrandId strand_for(DemandId demand, const Path& path, const Path& backup);
  /// Adds an amount to a strand, or takes it off.
  void shift(StrandId strand, Amount amount);

  /// The shifts since the last commit or rollback.
  [[nodiscard]] std::span<const Shift> journal() const { return journal_; }
  void commit();
  void roll_back();

 private:
  struct Strand {
    Route route;
    std::vector<std::uint32_t> slots;  ///< Its place among the users of each of its links.
    bool is_free = false;
  };

  void apply(StrandId id, Amount amount);

  IdVector<StrandId, Strand> strands_;
  std::vector<StrandId> free_;
  PerLink<Amount> loads_;
  PerLink<std::vector<User>> users_;
  PerDemand<std::vector<StrandId>> strands_of_;
  std::vector<Shift> journal_;
  Amount routed_ = 0;
};

}  // namespace wdmplan::step_cost
