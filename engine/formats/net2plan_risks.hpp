#pragma once

#include <map>

#include "engine/formats/records.hpp"
#include "engine/formats/xml.hpp"

namespace wdmplan::formats {

/// Collects the shared-risk groups of a Net2Plan file. Version 1 lists a group's members by
/// position in `linkEntry` and `nodeEntry`, versions 2 to 4 by id in `link` and `node`, and later
/// versions in the attributes `links` and `nodes`.
class Net2PlanRisks {
 public:
  /// The index of each link's record by the link's id, or nothing for a link that has no record.
  using LinkIndexes = std::map<std::string, std::optional<std::size_t>, std::less<>>;

  /// Reads a group or one of its members, and ignores any other element. `layer_id` is the layer of
  /// the records' links.
  void visit(const xml::Element& element, std::string_view layer_id);
  /// Puts each group on its links. A node's failure cuts all its links, so they stand for it.
  void apply(const LinkIndexes& links, Records& records) const;

 private:
  struct Group {
    std::size_t line = 0;
    std::vector<std::string> links;
    std::vector<std::string> nodes;
    bool is_dynamic = false;  ///< Java code chooses its members.
  };

  Group open_;
  std::vector<Group> groups_;
};

}  // namespace wdmplan::formats
