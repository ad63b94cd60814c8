#include "io/chart/page.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/version.hpp"

namespace dronetwin {
namespace {

constexpr std::string_view kStyle = R"css(
body { font: 15px/1.55 Inter, Helvetica, Arial, sans-serif; color: #1b2330; background: #fff;
       max-width: 1180px; margin: 2.5em auto; padding: 0 1.5em; }
h1 { margin-bottom: .3em; }
h2 { margin-top: 2em; padding-top: .8em; border-top: 1px solid #e2e6ec; font-size: 1.25em; }
p { max-width: 50em; }
.wide { overflow-x: auto; margin: 1em 0; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: 14px; }
th, td { padding: .25em .7em; text-align: right; white-space: nowrap; }
th:first-child, td:first-child, .meaning { text-align: left; }
th { border-bottom: 1.5px solid #1b2330; font-weight: 600; }
tr:nth-child(odd) td { background: #f4f6f9; }
figure { margin: 1em 0; }
figure > svg { max-width: 100%; height: auto; }
summary { cursor: pointer; padding: .15em 0; }
figcaption, footer { color: #5f6b7a; font-size: 13px; }
footer { margin-top: 3em; }
)css";

}  // namespace

void Page::heading(std::string_view text) { html_ += "<h2>" + markup_escaped(text) + "</h2>\n"; }
void Page::paragraph(std::string_view text, bool strong) {
  html_ += fmt::format("<p>{}{}{}</p>\n", strong ? "<b>" : "", markup_escaped(text),
                       strong ? "</b>" : "");
}

void Page::table(const TableRows& rows, const Emphasis& strong) {
  html_ += "<div class=\"wide\"><table>\n";
  for (std::size_t row = 0; row < rows.size(); ++row) {
    html_ += "<tr>";
    for (std::size_t column = 0; column < rows[row].size(); ++column) {
      std::string cell = markup_escaped(rows[row][column]);
      if (row > 0 && column > 0 && strong && strong(row - 1, column - 1))
        cell = fmt::format("<b>{}</b>", cell);
      html_ += fmt::format("<{0}>{1}</{0}>", row == 0 ? "th" : "td", cell);
    }
    html_ += "</tr>\n";
  }
  html_ += "</table></div>\n";
}

void Page::figures_table(const TableRows& rows) {
  html_ += "<div class=\"wide\"><table>\n";
  for (const std::vector<std::string>& row : rows)
    html_ += fmt::format("<tr><td>{}</td><td><b>{}</b></td><td class=\"meaning\">{}</td></tr>\n",
                         markup_escaped(row[0]), markup_escaped(row[1]),
                         row.size() > 2 ? markup_escaped(row[2]) : "");
  html_ += "</table></div>\n";
}

void Page::figure(std::string file, std::string_view fold) {
  if (!fold.empty()) html_ += fmt::format("<details><summary>{}</summary>", markup_escaped(fold));
  std::string after = fmt::format("<figcaption>{}</figcaption></figure>{}\n", markup_escaped(file),
                                  fold.empty() ? "" : "</details>");
  parts_.push_back({std::exchange(html_, std::move(after)) + "<figure>", std::move(file)});
}

std::string Page::html(const std::map<std::string, std::string>& drawings) const {
  std::string page = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, "
      "initial-scale=1\">\n<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n<h1>{0}</h1>\n",
      markup_escaped(title_), kStyle);
  for (const Part& part : parts_) page.append(part.html_before).append(drawings.at(part.file));
  return page.append(fmt::format("{}<footer>dronetwin {}. {}</footer>\n</body>\n</html>\n", html_,
                                 version(), markup_escaped(footer_)));
}

}  // namespace dronetwin
