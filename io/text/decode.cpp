#include "io/text/decode.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>

#include "io/text/gzip.hpp"
#include "io/text/input_error.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

void refuse_above(std::size_t largest, std::uintmax_t size, const std::string& name) {
  if (size > largest)
    throw InputError(
        {name}, fmt::format("the file is larger than the limit of {} MiB", largest / kMebibyte));
}

}  // namespace

Source decode(std::string name, std::string bytes, const Encoding& encoding) {
  if (is_gzipped(bytes)) bytes = gunzipped(name, bytes, kLargestFile);
  for (const std::string_view mark :
       {"PK\x03\x04", "\x1f\x8b", "\xfd\x37zXZ", "\x28\xb5\x2f\xfd"}) {
    if (bytes.starts_with(mark))
      throw InputError({name}, "found a packed file or a workbook; unpack it, or save it as CSV");
  }
  std::string text = text_of_file(name, std::move(bytes), encoding);
  if (trimmed(text).empty()) throw InputError({name}, "the file is empty");
  return {std::move(name), std::move(text)};
}

std::string read_bytes(const std::filesystem::path& path, std::size_t largest) {
  const Place place{as_utf8(path.string())};
  std::error_code error;
  if (std::filesystem::is_directory(path, error))
    throw InputError(place, "found a folder; expected a file");
  std::string bytes;
  if (const auto size = std::filesystem::file_size(path, error); !error) {
    refuse_above(largest, size, place.file);
    bytes.reserve(static_cast<std::size_t>(size));
  }
  std::ifstream file(path, std::ios::binary);
  // A pipe has no size to ask for.
  for (std::array<char, 65536> chunk{}; file;) {
    file.read(chunk.data(), chunk.size());
    bytes.append(chunk.data(), static_cast<std::size_t>(file.gcount()));
    refuse_above(largest, bytes.size(), place.file);
  }
  if (!file.eof()) throw InputError(place, fmt::format("cannot read it: {}", std::strerror(errno)));
  return bytes;
}

Source read_source(const std::filesystem::path& path, const Encoding& encoding) {
  Source source = decode(as_utf8(path.string()), read_bytes(path), encoding);
  std::error_code error;
  source.files = {std::filesystem::weakly_canonical(path, error)};
  return source;
}

}  // namespace dronetwin
