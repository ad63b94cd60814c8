#include "io/files/folder_kind.hpp"

#include <algorithm>
#include <fstream>

#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

bool fits_pattern(std::string_view pattern, std::string_view file) {
  const std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return file == pattern;
  const std::size_t end = file.find_first_not_of("0123456789", star);
  return file.starts_with(pattern.substr(0, star)) && end != std::string_view::npos && end > star &&
         file.substr(end) == pattern.substr(star + 1);
}

}  // namespace

bool FolderKind::has(std::string_view file) const {
  return file == identity || file == telltale || (resumes && file == release_file()) ||
         std::ranges::any_of(split(others, ' '),
                             [&](std::string_view pattern) { return fits_pattern(pattern, file); });
}

bool FolderKind::wrote(const std::filesystem::path& folder) const {
  if (!exists(folder / identity) || !exists(folder / telltale)) return false;
  if (identity != kCommandFile) return true;
  std::string start(64, '\0');
  std::ifstream(folder / identity).read(start.data(), std::ssize(start));
  return start.find("\"command\": " + in_quotes(name)) != std::string::npos;
}

}  // namespace dronetwin
