#include "io/files/builtin.hpp"

#include "io/text/gzip.hpp"

namespace dronetwin {

std::string_view BuiltinFile::summary() const { return trimmed(text.substr(1, text.find('\n'))); }

std::vector<BuiltinFile> builtin_files(const Shelf& shelf) {
  std::vector<BuiltinFile> files;
  for (const BuiltinFile& file : all_builtin_files()) {
    if (file.folder == shelf.folder && file.ending == shelf.ending) files.push_back(file);
  }
  return files;
}

NamedSource open_named(const Shelf& shelf, const Field& name, const std::filesystem::path& folder) {
  if (name.contents() != nullptr)
    return {std::filesystem::path(name.text()).stem().string(),
            decode(name.text(), *name.contents()),
            {}};
  const std::vector<BuiltinFile> files = builtin_files(shelf);
  std::vector<std::string_view> names;
  names.reserve(files.size());
  for (const BuiltinFile& file : files) names.push_back(file.name);
  if (const auto found = find_name(names, name.text())) {
    return {std::string(names[*found]), files[*found].source(), {}};
  }
  const std::filesystem::path path = folder / name.text();
  std::error_code error;
  if (name.text().find_first_of("./") == std::string::npos &&
      !std::filesystem::exists(path, error)) {
    name.fail(unknown_name(shelf.noun, as_utf8(name.text()), names) + ", or a file");
  }
  return {as_utf8(unpacked_name(path).stem().string()), read_source(path, name.encoding()),
          path.parent_path()};
}

}  // namespace dronetwin
