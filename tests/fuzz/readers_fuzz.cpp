// A libFuzzer target for each reader; the variable READER chooses one. Any input must be refused
// with an InputError, or give a network that keeps the rules of a scenario.

#include <cstdlib>
#include <set>

#include "engine/formats/readers.hpp"
#include "engine/formats/recognise.hpp"
#include "engine/formats/tables.hpp"
#include "tests/engine/formats/workbook.hpp"

namespace wdmplan::formats {
namespace {

using Reader = void (*)(std::string_view, Records&);

void read_csv(std::string_view text, Records& records) {
  if (const auto table = find_text_table(text, records)) read_table(*table, records);
}

/// The text is the XML of a sheet, or else lines of cells; it is read as nodes and as links.
void read_xlsx(std::string_view text, Records& records) {
  const std::size_t cut = std::min(text.find("\n\n"), text.size());
  const NamedTexts sheets{{"Nodes", std::string(text.substr(cut))},
                          {"Links", std::string(text.substr(0, cut))}};
  const std::string bytes =
      text.starts_with('<') ? workbook_of_xml(sheets, "<si><t>to</t></si>") : workbook(sheets);
  read_workbook(open_workbook(bytes, "book"), records);
}

/// Recognition, and the readers that stand on an XML, JSON or YAML library.
void read_any(std::string_view text, Records& records) {
  const Content content{{"file"}, std::string(text)};
  if (!read_own(content)) read_content(content, records);
}

constexpr auto kReaders = std::to_array<Named<Reader>>({{"sndlib", read_sndlib},
                                                        {"gml", read_gml},
                                                        {"edges", read_edge_list},
                                                        {"csv", read_csv},
                                                        {"xlsx", read_xlsx},
                                                        {"any", read_any}});

Reader chosen_reader() {
  const char* name = std::getenv("READER");
  const auto* reader =
      std::ranges::find(kReaders, name != nullptr ? name : "any", &Named<Reader>::name);
  if (reader == kReaders.end()) std::abort();
  return reader->value;
}

bool is_sound(const Import& import) {
  std::set<std::string_view> nodes;
  std::set<std::string_view> links;
  const auto is_sound_node = [&](const Node& node) {
    return !node.name.empty() && nodes.insert(node.name).second;
  };
  const auto is_sound_link = [&](const Link& link) {
    return links.insert(link.name).second && link.from != link.to &&
           std::max(link.from, link.to).index() < nodes.size() &&
           link.length.value_or(Km()) >= Km() && link.pmd.value_or(0) >= 0;
  };
  return std::ranges::all_of(import.network.nodes, is_sound_node) &&
         std::ranges::all_of(import.network.links, is_sound_link) &&
         std::ranges::all_of(import.matrix.entries,
                             [](const Matrix::Entry& entry) { return entry.volume >= 0; });
}

}  // namespace
}  // namespace wdmplan::formats

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer dictates the name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace wdmplan;
  using namespace wdmplan::formats;
  static const Reader read = chosen_reader();
  try {
    Diagnostics diagnostics;
    Records records("file",
                    {.role = size % 3 == 0 ? formats::Role::demands : formats::Role::network},
                    diagnostics);
    read(Content::of({data, size}, {"file"}, diagnostics).data, records);
    if (!is_sound(normalise(std::move(records)))) std::abort();
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
