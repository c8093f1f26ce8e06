#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The records of an SNDlib native file, as written. They are views of its text.
namespace wdmplan::sndlib {

struct NodeRecord {
  std::size_t line;
  std::string_view id;
  std::string_view x;  ///< Empty, like `y`, if the node has no coordinates.
  std::string_view y;
};

/// A link or a demand.
struct PairRecord {
  std::size_t line;
  std::string_view id;
  std::string_view source;
  std::string_view target;
  std::string_view value;  ///< Of a demand.
};

struct Records {
  std::vector<NodeRecord> nodes;
  std::vector<PairRecord> links;
  std::vector<PairRecord> demands;
  std::string_view unit;  ///< Of the demands, where the META section gives one.
};

/// Whether the text has SNDlib's header, or opens one of its sections before anything else.
bool recognise(std::string_view text);

/// Throws InputError for a malformed record, an unknown section, or a file that is cut short.
Records parse(std::string_view text, const std::string& name);

}  // namespace wdmplan::sndlib
