#pragma once

#include <functional>
#include <span>
#include <variant>

#include "cost/demand.hpp"

namespace wdmplan {

/// A hut part of the way along a link.
struct HutSite {
  LinkId link;
  Km km;  ///< From the link's `from`.

  friend bool operator==(const HutSite&, const HutSite&) = default;
};

/// A place where light is sent, received or regenerated.
using SegmentEnd = std::variant<NodeId, HutSite>;

/// The entry of a plan's `routes` or `lightpaths` that a segment is part of.
struct SegmentOwner {
  enum class List { routes, lightpaths };

  List list = List::routes;
  std::size_t index = 0;
  bool is_backup = false;  ///< The segment is on the entry's `backup`, and not on its `path`.

  friend bool operator==(const SegmentOwner&, const SegmentOwner&) = default;
};

/// Equal optical signals that run side by side from one electrical conversion to the next. Each
/// must keep its place in the spectrum on all the links.
struct TransparentSegment {
  /// In order from `from` to `to`. At a hut, the segment covers only part of its first or last
  /// link. The links belong to the plan, which must outlive the segment.
  std::span<const LinkId> links;
  SegmentEnd from;
  SegmentEnd to;
  Amount count = 0;  ///< Of signals: wavelengths or, in `waveband`, bands.
  Amount width =
      1;  ///< The adjacent slots that each takes. On a fixed grid a slot is a wavelength.
  SegmentOwner owner;
};

using SegmentVisitor = std::function<void(const TransparentSegment&)>;

}  // namespace wdmplan
