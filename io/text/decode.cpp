#include "io/text/decode.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <boost/locale/utf.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <iterator>
#include <vector>

#include "io/text/gzip.hpp"
#include "io/text/input_error.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

namespace utf = boost::locale::utf;
using namespace std::string_view_literals;

bool is_broken(utf::code_point code) { return code == utf::illegal || code == utf::incomplete; }

void append_utf8(std::string& text, utf::code_point code) {
  utf::utf_traits<char>::encode(code, std::back_inserter(text));
}

bool is_utf8(std::string_view bytes) {
  for (const auto* at = bytes.begin(); at != bytes.end();) {
    if (static_cast<unsigned char>(*at) < 0x80) {
      ++at;
    } else if (is_broken(utf::utf_traits<char>::decode(at, bytes.end()))) {
      return false;
    }
  }
  return true;
}

std::string from_windows_1252(std::string_view bytes) {
  // 0x80 to 0x9f; the rest is Latin-1, whose bytes are their code points.
  constexpr std::u16string_view kExtra =
      u"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
  std::string text;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    append_utf8(text, byte >= 0x80 && byte < 0xa0 ? kExtra[byte - 0x80U] : byte);
  }
  return text;
}

/// Converts XML from the encoding that it declares, if that is known and fits its bytes.
std::optional<std::string> from_declared_encoding(std::string& bytes) {
  const std::string_view declaration = std::string_view(bytes).substr(0, bytes.find('>'));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (!declaration.starts_with("<?xml") || open == std::string_view::npos) return std::nullopt;
  const std::string encoding(
      declaration.substr(open + 1, declaration.find_first_of("\"'/", open + 1) - open - 1));
  // Files that claim Latin-1 are nearly always Windows-1252.
  if (encoding.empty() || same_name(encoding, "iso-8859-1")) return std::nullopt;
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  text.resize(text.size() - room);
  return unread == 0 && is_utf8(text) ? std::optional(std::move(text)) : std::nullopt;
}

int line_at_end(std::string_view text) {
  return 1 + static_cast<int>(std::ranges::count(text, '\n'));
}

template <class Unit>
std::string from_wide(const std::string& name, std::string_view bytes, bool big_endian) {
  std::vector<Unit> units(bytes.size() / sizeof(Unit));
  for (std::size_t i = 0; i < units.size() * sizeof(Unit); ++i) {
    const std::size_t place = big_endian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
    units[i / sizeof(Unit)] |=
        static_cast<Unit>(Unit{static_cast<unsigned char>(bytes[i])} << 8 * place);
  }
  std::string text;
  bool broken = false;
  for (auto at = units.begin(); at != units.end() && !broken;) {
    const utf::code_point code = utf::utf_traits<Unit>::decode(at, units.end());
    broken = is_broken(code);
    if (!broken) append_utf8(text, code);
  }
  if (broken || bytes.size() % sizeof(Unit) != 0) {
    throw InputError({name, line_at_end(text)},
                     fmt::format("found broken UTF-{}; expected text. Save the file as UTF-8",
                                 8 * sizeof(Unit)));
  }
  return text;
}

/// Without a mark, wide text shows in the zero bytes of its first character.
std::string to_utf8(const std::string& name, std::string bytes) {
  const auto zero = [&](std::size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  if (zero(0) && zero(1)) return from_wide<char32_t>(name, bytes, true);
  if (zero(2) && zero(3)) return from_wide<char32_t>(name, bytes, false);
  if (bytes.starts_with("\xfe\xff") || zero(0)) return from_wide<char16_t>(name, bytes, true);
  if (bytes.starts_with("\xff\xfe") || zero(1)) return from_wide<char16_t>(name, bytes, false);
  if (bytes.starts_with("\ufeff")) bytes.erase(0, "\ufeff"sv.size());
  if (is_utf8(bytes)) return bytes;
  std::optional<std::string> declared = from_declared_encoding(bytes);
  return declared ? std::move(*declared) : from_windows_1252(bytes);
}

void refuse_above(std::size_t largest, std::uintmax_t size, const std::string& name,
                  std::string_view what = "the file") {
  if (size > largest)
    throw InputError(
        {name}, fmt::format("{} is larger than the limit of {} MiB", what, largest / kMebibyte));
}

std::size_t document_limit(const std::filesystem::path& path) {
  std::error_code error;
  std::string start = "format: ?";
  if (std::filesystem::is_regular_file(path, error))
    std::ifstream(path).read(start.data(), std::ssize(start));
  return start == "format: 2" ? kLargestWithBlocks : kLargestDocument;
}

std::string with_plain_line_ends(std::string text) {
  while (text.starts_with("\ufeff")) text.erase(0, "\ufeff"sv.size());
  if (text.ends_with('\x1a')) text.pop_back();  // the end-of-file mark of DOS
  std::size_t end = std::min(text.find('\r'), text.size());
  for (std::size_t i = end; i < text.size(); ++i) {
    if (text[i] != '\r' || text[i + 1] != '\n') text[end++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(end);
  return text;
}

}  // namespace

std::string as_utf8(std::string_view bytes) {
  return is_utf8(bytes) ? std::string(bytes) : from_windows_1252(bytes);
}

Source decode(std::string name, std::string bytes, std::size_t largest) {
  if (is_gzipped(bytes)) {
    bytes = gunzipped(name, bytes, largest);
    refuse_above(largest, bytes.size(), name, "the unpacked file");
  }
  for (const std::string_view mark :
       {"PK\x03\x04", "\x1f\x8b", "\xfd\x37zXZ", "\x28\xb5\x2f\xfd"}) {
    if (bytes.starts_with(mark))
      throw InputError({name}, "found a packed file or a workbook; unpack it, or save it as CSV");
  }
  std::string text = with_plain_line_ends(to_utf8(name, std::move(bytes)));
  const auto binary = std::ranges::find_if(
      text, [](char c) { return static_cast<unsigned char>(c) < ' ' && c != '\n' && c != '\t'; });
  if (binary != text.end()) {
    throw InputError(
        {name, line_at_end({text.begin(), binary})},
        fmt::format("found the control byte {:#04x}; expected a text file", int{*binary}));
  }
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

Source read_source(const std::filesystem::path& path, std::optional<std::size_t> largest) {
  const std::size_t limit = largest ? *largest : document_limit(path);
  Source source = decode(as_utf8(path.string()), read_bytes(path, limit), limit);
  std::error_code error;
  source.files = {std::filesystem::weakly_canonical(path, error)};
  return source;
}

}  // namespace dronetwin
