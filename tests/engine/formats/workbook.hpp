#pragma once

#include <zip.h>

#include <string>
#include <vector>

#include "engine/support/number.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan {

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

inline std::string zipped(const NamedTexts& parts) {
  zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(buffer);
  zip_t* zip = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  for (const auto& [name, text] : parts) {
    const zip_int64_t index =
        zip_file_add(zip, name.c_str(), zip_source_buffer(zip, text.data(), text.size(), 0), 0);
    zip_set_file_compression(zip, index, ZIP_CM_STORE, 0);
  }
  zip_close(zip);
  zip_stat_t stat{};
  zip_source_stat(buffer, &stat);
  std::string bytes(stat.size, 0);
  zip_source_open(buffer);
  zip_source_read(buffer, bytes.data(), bytes.size());
  zip_source_close(buffer);
  zip_source_free(buffer);
  return bytes;
}

/// An .xlsx file of sheets in XML, by title.
inline std::string workbook_of_xml(const NamedTexts& sheets, const std::string& strings,
                                   const std::string& styles = "") {
  std::string list;
  std::string relations = R"(<Relationship Id="s" Type="/sharedStrings" Target="/xl/s.xml"/>)";
  relations += "<Relationship Id='f' Type='/styles' Target='f.xml'/>";
  NamedTexts parts{{"xl/s.xml", "<sst>" + strings + "</sst>"},
                   {"xl/f.xml", "<styleSheet>" + styles + "</styleSheet>"}};
  for (const auto& [title, xml] : sheets) {
    const std::string id = std::to_string(parts.size());
    list.append("<sheet name='").append(title).append("' r:id='").append(id).append("'/>");
    relations.append("<Relationship Type='/worksheet' Id='")
        .append(id)
        .append("' Target='")
        .append(id)
        .append("'/>");
    parts.emplace_back("xl/" + id, "<worksheet><sheetData>" + xml + "</sheetData></worksheet>");
  }
  parts.emplace_back("xl/workbook.xml", "<workbook><sheets>" + list + "</sheets></workbook>");
  parts.emplace_back("xl/_rels/workbook.xml.rels",
                     "<Relationships>" + relations + "</Relationships>");
  return zipped(parts);
}

/// An .xlsx file of sheets given as lines of cells between commas, with a space for an empty one.
/// A line such as "@A2:A3" merges cells.
inline std::string workbook(NamedTexts sheets) {
  std::string strings;
  int count = 0;
  for (auto& [title, text] : sheets) {
    std::string xml;
    for (const std::string_view line : split_at(text, "\n")) {
      if (line.starts_with('@')) {
        xml.append("<mergeCell ref='").append(line.substr(1)).append("'/>");
        continue;
      }
      xml += "<row>";
      for (const std::string_view cell : split_at(line, ",")) {
        if (parse_number(cell)) {
          xml.append("<c><v>").append(cell).append("</v></c>");
          continue;
        }
        xml += "<c t='s'><v>" + std::to_string(count++) + "</v></c>";
        strings.append("<si><r><t>").append(cell).append("</t></r><rPh><t>guide</t></rPh></si>");
      }
      xml += "</row>";
    }
    text = xml;
  }
  return workbook_of_xml(sheets, strings);
}

}  // namespace wdmplan
