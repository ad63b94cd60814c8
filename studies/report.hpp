#pragma once

#include <nlohmann/json.hpp>

#include <optional>

#include "io/chart/chart.hpp"
#include "io/chart/page.hpp"
#include "io/files/json.hpp"
#include "io/files/output_folder.hpp"
#include "io/files/table.hpp"
#include "io/text/notes.hpp"

namespace dronetwin {

/// All that a study has to say, as a value: a front end prints it, saves it or draws it. What is
/// too long to hold went straight into the study's folder, if it had one.
struct Report {
  struct Picture {
    std::string file;
    Figure figure;
  };
  /// Such as a model or a graph.
  struct Document {
    std::string file;
    std::string text;
  };

  /// Adds them to the notes and to the summary, each once.
  void note(const Notes& more);
  /// Adds a figure, and gives it a place on the page.
  void show(const std::string& file, Figure figure, std::string_view fold = "");

  /// Ends the page with the notes, if there are any.
  void show_notes();

  /// From the file, if there is one.
  Json whole_summary() const;

  Json summary = new_summary();
  std::filesystem::path summary_file{};  ///< of a sweep with a folder: the whole summary, where
                                         ///< that above lacks the results
  std::string text{};                    ///< for a person at a terminal
  std::string text_once_saved{};         ///< This follows the text, if the files could be written.
  /// That whole summary can be read back from this, for as long as the report has not been saved.
  const OutputFile* summary_draft = nullptr;
  Notes notes{};
  std::vector<Table> tables{};
  std::vector<Picture> figures{};
  std::vector<Document> documents{};
  std::optional<Page> page{};  ///< report.html
};

/// Writes every part, and puts all of the folder's files into their place.
void save(const Report& report, OutputFolder& folder);

}  // namespace dronetwin
