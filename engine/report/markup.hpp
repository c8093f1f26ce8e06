#pragma once

#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

/// Pieces of HTML and SVG. A parameter that is called `markup` is taken as it is; all other text is
/// escaped.
namespace wdmplan::report {

/// Makes text safe between tags and in quoted attributes, in HTML and in XML.
std::string escaped(std::string_view text);

/// Formats a number with groups of thousands, and at most two decimals unless it is below 1.
std::string number_text(double number);

std::string card(std::string_view title, std::string_view markup, std::string_view classes = "");

struct Bar {
  std::string label;
  double value = 0;
  std::string text;
};
/// Draws horizontal bars. The full width is `most`, or the largest value if that is larger.
std::string bar_list(const std::vector<Bar>& bars, double most = 0);

/// Returns a table whose first row is the header. Columns from `first_number` on are aligned right.
std::string table(const std::vector<std::vector<std::string>>& rows, std::size_t first_number);

struct Headline {
  std::string label;
  std::string value;
};
/// Writes a whole page. Its security policy lets it load nothing from elsewhere.
void write_page(std::ostream& out, std::string_view title, std::string_view subtitle,
                const std::vector<Headline>& headlines, std::string_view markup);

/// The files of `assets/`, which the build puts into the program.
namespace assets {
extern const std::string_view kPageCss;
extern const std::string_view kMapCss;
extern const std::string_view kScript;
}  // namespace assets

}  // namespace wdmplan::report
