#pragma once

#include <map>

#include "cost/demand.hpp"
#include "engine/document/value.hpp"
#include "engine/schema/record_keys.hpp"

namespace wdmplan {

/// How volumes become demands: the keys of a scenario's `demands` map.
struct Shaping {
  enum class Fold { max, sum };

  std::string place;         ///< For messages.
  std::optional<Fold> fold;  ///< If empty, services add up and other entries fold by `max`.
  std::optional<double> total;
  std::optional<double> scale;
  std::optional<double> unit;

  [[nodiscard]] bool scales() const { return total || scale || unit; }
};

Shaping read_shaping(const Value& demands);

/// Tests whether a number is whole but for floating-point error, as 0.07 * 100 is.
bool is_whole(double number);
/// Rounds a volume up, unless it `is_whole`.
Amount rounded_up(double volume);

/// Clears the rate of a demand whose amount is in Gbit/s. A service with an id keeps it as the tag
/// `rate`, such as "100G", for the outputs to show.
void turn_rate_into_tag(Demand& demand);

/// Where a list of volumes comes from, and what its entries mean.
struct VolumeSource {
  std::string place;            ///< For messages.
  bool lists_services = false;  ///< As in `formats::Matrix`.
  /// An entry with a `rate` becomes a demand of rate times size, in Gbit/s and without a rate.
  bool multiplies_rates = false;
};

/// The entries of a traffic matrix, in the matrix's own unit.
class Volumes {
 public:
  explicit Volumes(VolumeSource source = {}) : source_(std::move(source)) {}

  /// Adds an entry of this size. The demand's own amount is not used.
  void add(Demand demand, double size);
  void reserve(std::size_t count) { entries_.reserve(count); }

  /// Adds up entries of the same ordered pair, folds opposite ones, applies `total`, `scale` and
  /// `unit`, and rounds up. A pair keeps the position and direction of its first entry. Different
  /// service classes stay apart, and so does each entry with an id, a pin, a group or `split:
  /// false`. A sum keeps the tags on which its entries agree. Pairs without traffic are left out.
  [[nodiscard]] PerDemand<Demand> shape(const Shaping& shaping, Diagnostics& diagnostics) &&;

 private:
  struct Entry {
    NodeId from;
    NodeId to;
    std::uint32_t kind;  ///< Only traffic of one kind adds up.
    std::uint32_t
        tagged;  ///< An index into `tagged_`; 0 if the entry has no tags beyond its kind's.
    double size;
  };

  /// How the two directions of the node pairs compare.
  struct Directions {
    double smaller = 0;  ///< The sum of each pair's smaller direction, which `max` drops.
    double both = 0;
    std::int64_t two_way_pairs = 0;
    bool has_one_way_pair = false;
    bool is_symmetric = true;
  };

  std::uint32_t kind_of(Demand demand);
  /// Removes from the first entry the tags that the other lacks.
  void keep_common_tags(Entry& first, const Entry& other);
  /// Leaves each pair's whole volume in its first entry, and 0 in the others.
  Directions fold(Shaping::Fold how);
  void warn_of_dropped_traffic(const Directions& directions, const Shaping& shaping,
                               Diagnostics& diagnostics) const;
  /// Warns if rounding up, more than `scale` or `total`, decides how much traffic is planned.
  void warn_of_added_traffic(long double factor, const Shaping& shaping,
                             Diagnostics& diagnostics) const;

  VolumeSource source_;

  std::vector<Entry> entries_;
  /// A demand of each kind. A kind is a service class, or a single entry that stays apart.
  std::vector<Demand> kinds_;
  std::map<Demand, std::uint32_t, ServiceClassOrder> classes_;
  std::optional<std::uint32_t> last_class_;
  /// The services of entries that may add up, with the tags that their kinds lack.
  std::vector<SharedService> tagged_{SharedService()};
};

}  // namespace wdmplan
