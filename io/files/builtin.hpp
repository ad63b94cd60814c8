#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "io/text/decode.hpp"
#include "io/text/field.hpp"

namespace dronetwin {

/// A file of scenes/, compiled in.
struct BuiltinFile {
  std::string_view folder;
  std::string_view name;
  std::string_view ending;
  std::string_view text;

  /// Its first line, which is a comment.
  std::string_view summary() const;
  Source source() const { return {std::string(name), std::string(text)}; }
};

/// A kind of document, and the subfolder of scenes/ that holds the built-in ones.
struct Shelf {
  std::string_view noun;
  std::string_view folder;
  std::string_view ending = ".yaml";
};
inline constexpr Shelf kScenes{"scene", ""};
inline constexpr Shelf kRecordings{"recording", "", ".csv"};

std::span<const BuiltinFile> all_builtin_files();
std::vector<BuiltinFile> builtin_files(const Shelf& shelf);

/// Paths inside a document start from its folder. A built-in one has none, and names no files.
using HomeFolder = std::optional<std::filesystem::path>;

/// A document, and its name in results: the built-in name, or the file's without its ending.
struct NamedSource {
  std::string label;
  Source source;
  HomeFolder folder;
};

/// Opens the built-in document of that name, or the file at that path from `folder`. It refuses a
/// name that is both, for which `builtin:NAME` and `./NAME` say which is meant.
NamedSource open_named(const Shelf& shelf, const Field& name,
                       const HomeFolder& folder = std::filesystem::path());

/// Writes the name of a built-in document so that no file is taken for it.
std::string builtin_reference(std::string_view name);

}  // namespace dronetwin
