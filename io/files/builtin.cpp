#include "io/files/builtin.hpp"

#include <fmt/format.h>

#include "io/text/gzip.hpp"

namespace dronetwin {
namespace {

constexpr std::string_view kBuiltinPrefix = "builtin:";

bool is_file(const std::filesystem::path& path) {
  std::error_code error;
  return exists(path, error) && !is_directory(path, error);
}

}  // namespace

std::string_view BuiltinFile::summary() const { return trimmed(text.substr(1, text.find('\n'))); }

std::vector<BuiltinFile> builtin_files(const Shelf& shelf) {
  std::vector<BuiltinFile> files;
  for (const BuiltinFile& file : all_builtin_files()) {
    if (file.folder == shelf.folder && file.ending == shelf.ending) files.push_back(file);
  }
  return files;
}

NamedSource open_named(const Shelf& shelf, const Field& name, const HomeFolder& folder) {
  if (name.contents() != nullptr)
    return {std::filesystem::path(name.text()).stem().string(),
            decode(name.text(), *name.contents()), std::filesystem::path()};
  const std::vector<BuiltinFile> files = builtin_files(shelf);
  std::vector<std::string_view> names;
  names.reserve(files.size());
  for (const BuiltinFile& file : files) names.push_back(file.name);
  std::string_view wanted = name.text();
  const bool says_builtin = wanted.starts_with(kBuiltinPrefix);
  if (says_builtin) wanted.remove_prefix(kBuiltinPrefix.size());
  const bool may_be_file = folder && !says_builtin;
  const std::filesystem::path path = folder.value_or("") / wanted;
  if (const auto found = find_name(names, wanted)) {
    if (may_be_file && is_file(path))
      name.fail(fmt::format(
          "{0} is both a built-in {1} and a file; write ./{0} for the file, or {2}{0} for the "
          "built-in {1}",
          wanted, shelf.noun, kBuiltinPrefix));
    return {std::string(names[*found]), files[*found].source(), std::nullopt};
  }
  if (!may_be_file) name.fail(unknown_name(shelf.noun, as_utf8(wanted), names));
  std::error_code error;
  if (wanted.find_first_of("./") == std::string::npos && !std::filesystem::exists(path, error))
    name.fail(unknown_name(shelf.noun, as_utf8(wanted), names) + ", or a file");
  return {as_utf8(unpacked_name(path).stem().string()), read_source(path, name.encoding()),
          path.parent_path()};
}

std::string builtin_reference(std::string_view name) {
  return fmt::format("{}{}", is_file(name) ? kBuiltinPrefix : "", name);
}

}  // namespace dronetwin
