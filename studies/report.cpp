#include "studies/report.hpp"

#include <algorithm>
#include <fstream>

#include "io/chart/svg.hpp"
#include "studies/parallel.hpp"

namespace dronetwin {

void Report::note(const Notes& more) {
  for (const std::string& line : more) {
    if (std::ranges::count(notes, line) == 0) summary["notes"].push_back(notes.emplace_back(line));
  }
}

Json Report::whole_summary() const {
  return summary_file.empty() ? summary : Json::parse(std::ifstream(summary_file));
}

void Report::show(const std::string& file, Figure figure, std::string_view fold) {
  page.value().figure(file, fold);
  figures.push_back({file, std::move(figure)});
}

void Report::show_notes() {
  if (!notes.empty()) page.value().heading("Notes");
  for (const std::string& line : notes) page.value().paragraph(line, is_warning(line));
}

void save(const Report& report, OutputFolder& folder) {
  std::map<std::string, std::string> drawings;
  for (const Report::Picture& picture : report.figures) drawings[picture.file];
  for_each_in_parallel(report.figures.size(), [&](std::size_t i) {
    drawings.at(report.figures[i].file) = figure_svg(report.figures[i].figure);
  });

  for (const Table& table : report.tables) {
    if (!table.types_in_folder) folder.add(table.name + ".csv", csv_text(table));
  }
  for (const auto& [file, text] : report.documents) folder.add(file, text);
  for (const auto& [file, svg] : drawings) folder.add(file, svg);
  if (report.page) folder.add("report.html", report.page->html(drawings));
  if (report.summary_file.empty()) folder.add("summary.json", json_text(report.summary));

  // Each of these waits for the disk.
  const std::vector<OutputFile*> drafts = folder.drafts();
  for_each_in_parallel(drafts.size(), [&](std::size_t i) { drafts[i]->finish(); });
  folder.commit();
}

}  // namespace dronetwin
