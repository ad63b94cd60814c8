#pragma once

#include <memory>

#include "io/files/output_folder.hpp"
#include "io/scene/options.hpp"
#include "io/text/notes.hpp"
#include "studies/parallel.hpp"

// Every study has one shape, in its study.hpp:
//
//   struct XOptions : OptionTable                          what a user can give it
//   XRequest x_request(const Arguments&);                  reads and checks all input
//   Identity identity_of(const XRequest&);                 what a folder of its results is of
//   XResult run_study(const XRequest&, const Context&);    the method
//   Report report_of(const XRequest&, const XResult&);     what it has to say
namespace dronetwin {

struct Report;

/// How a study is watched, and where its results go. It needs neither.
struct Context {
  /// Called as each stage of the work begins. `unit` is a plural, such as "runs".
  std::function<Progress(std::string_view unit)> watch{};
  std::shared_ptr<OutputFolder> folder{};

  Progress stage(std::string_view unit) const {
    return watch ? watch(unit) : [](double /*done*/, double /*total*/) {};
  }
};

/// What a request was read from.
struct Origin {
  std::optional<Arguments> arguments{};  ///< none for a request that was filled in directly
  Inputs files{};
  Notes notes{};  ///< of the reading

  /// Reads a file for the request.
  Source read(const Field& file);
  /// Reads a scene for the request, and makes the changes that the options ask for.
  NamedScenario scene(const Given& name, const ScenarioOptions& changes);
  /// For a folder that belongs to one command line, and records it as command.json. Without
  /// arguments, no folder holds the same results.
  Identity identity(const FolderKind& kind) const;
};

/// Claims a folder for a study's results. Do it before the work, which a refusal would waste.
std::shared_ptr<OutputFolder> claim_folder(const std::filesystem::path& path, Identity identity,
                                           bool force);

/// The options that say where results go and how many threads work. They change no result.
struct OutputOptions : OptionTable {
  using OptionTable::OptionTable;

  GivenNumber<std::size_t> threads = add_number<std::size_t>(
      {"threads", "N", "Uses at most this many threads. By default it uses one for each core"},
      {1, 4096});
  Given out = add(
      {"out", "DIR", "Writes the summary, the tables and the charts into this folder", Kind::path});
  Given force = add_switch("force", "Replaces other results that are in that folder");

  /// Claims the folder, if one was given.
  std::shared_ptr<OutputFolder> claim(const std::function<Identity()>& identity) const {
    return out ? claim_folder(out->text(), identity(), static_cast<bool>(force)) : nullptr;
  }
};

Option json_option();

}  // namespace dronetwin
