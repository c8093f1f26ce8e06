#include "engine/report/markup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "engine/support/wording.hpp"

namespace wdmplan::report {

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    if (std::string_view("&<>\"'").find(c) != std::string_view::npos) {
      safe += fmt::format("&#{};", static_cast<int>(c));
    } else {
      safe +=
          static_cast<unsigned char>(c) < ' ' ? ' ' : c;  // XML forbids most control characters.
    }
  }
  return safe;
}

std::string number_text(double number) {
  if (std::abs(number) < 1 || !(std::abs(number) < 1e12)) return fmt::format("{:.4g}", number);
  return grouped(Money::from_micros(std::llround(number * 100) * 10'000));
}

std::string card(std::string_view title, std::string_view markup, std::string_view classes) {
  return fmt::format("<section class=\"card {}\"><h2>{}</h2>\n{}</section>\n", classes,
                     escaped(title), markup);
}

std::string bar_list(const std::vector<Bar>& bars, double most) {
  for (const Bar& bar : bars) most = std::max(most, bar.value);
  std::string markup = "<div class=\"bars\">";
  for (const Bar& bar : bars) {
    markup += fmt::format(
        "<span>{}</span><i><b style=\"width:{:.1f}%\"></b></i><span class=\"number\">{}</span>\n",
        escaped(bar.label), most > 0 ? 100 * bar.value / most : 0, escaped(bar.text));
  }
  return markup + "</div>";
}

std::string table(const std::vector<std::vector<std::string>>& rows, std::size_t first_number) {
  std::string markup = "<div class=\"scroll\"><table>";
  for (const std::vector<std::string>& row : rows) {
    markup += "<tr>";
    for (std::size_t i = 0; i < row.size(); ++i) {
      markup += fmt::format("<{0}{1}>{2}</{0}>", &row == rows.data() ? "th" : "td",
                            i < first_number ? "" : " class=\"number\"", escaped(row[i]));
    }
    markup += "</tr>\n";
  }
  return markup + "</table></div>";
}

void write_page(std::ostream& out, std::string_view title, std::string_view subtitle,
                const std::vector<Headline>& headlines, std::string_view markup) {
  out << R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
)";
  out << fmt::format(
      "<title>{0}</title>\n<style>{1}</style></head>\n<body><header><div><h1>{0}</h1><p>{2}</p></"
      "div><dl>",
      escaped(title), assets::kPageCss, escaped(subtitle));
  for (const auto& [label, value] : headlines)
    out << fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", escaped(label), escaped(value));
  out << "</dl></header>\n<main>\n" << markup << "</main></body></html>\n";
}

}  // namespace wdmplan::report
