#include "io/text/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <boost/locale/utf.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <optional>

#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

namespace utf = boost::locale::utf;
using Converter = std::unique_ptr<void, int (*)(iconv_t)>;

Converter converter_from(const std::string& name, const Place& place) {
  iconv_t converter = iconv_open("UTF-8", name.c_str());
  const bool is_known = reinterpret_cast<std::intptr_t>(converter) != -1;
  Converter owned(is_known ? converter : nullptr, iconv_close);
  // To iconv, an empty name is the encoding of the locale.
  if (!is_known || name.empty())
    throw InputError(place,
                     fmt::format("found the unknown encoding {}; expected a name such as "
                                 "utf-16, windows-1252 or latin1. iconv --list shows them all",
                                 in_quotes(name)));
  return owned;
}

std::string with_plain_line_ends(std::string text) {
  while (text.starts_with("\ufeff")) text.erase(0, std::string_view("\ufeff").size());
  if (text.ends_with('\x1a')) text.pop_back();  // the end-of-file mark of DOS
  std::size_t end = std::min(text.find('\r'), text.size());
  for (std::size_t i = end; i < text.size(); ++i) {
    if (text[i] != '\r' || text[i + 1] != '\n') text[end++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(end);
  return text;
}

Place place_after(std::string_view read, const std::string& file) {
  return {file,
          1 + static_cast<int>(std::ranges::count(with_plain_line_ends(std::string(read)), '\n'))};
}

/// `read` is the text before that byte.
[[noreturn]] void refuse_byte(char byte, std::string_view read, const std::string& file,
                              const Encoding& encoding) {
  const std::string advice =
      encoding.has_flag ? fmt::format(
                              ", or name its encoding, as in --encoding {0}windows-1252{1} or "
                              "--encoding {0}utf-16{1}",
                              encoding.before, encoding.after)
                        : ", since --encoding reaches only the files that a command names itself";
  throw WrongEncoding(
      place_after(read, file), encoding.name,
      fmt::format("found the byte {:#04x}, which is not {} text. Save the file as UTF-8{}",
                  static_cast<unsigned char>(byte), encoding.name, advice));
}

std::string converted(const std::string& file, std::string bytes, const Encoding& encoding) {
  if (bytes.starts_with("\ufeff") && encoding.name != "utf8")
    throw WrongEncoding({file, 1}, encoding.name,
                        fmt::format("found the mark of a UTF-8 file, but --encoding says {}. Give "
                                    "one name for each file, as in --encoding {}utf-8{}",
                                    encoding.name, encoding.before, encoding.after));
  const Converter converter = converter_from(encoding.name, {file});
  std::string text;
  char* from = bytes.data();
  std::size_t unread = bytes.size();
  // A last call without input gives up a character that the converter has held back.
  for (bool is_last = false; !is_last;) {
    is_last = unread == 0;
    std::array<char, 65536> chunk;
    char* to = chunk.data();
    std::size_t room = chunk.size();
    const bool stopped =
        iconv(converter.get(), is_last ? nullptr : &from, &unread, &to, &room) == SIZE_MAX &&
        errno != E2BIG;
    text.append(chunk.data(), to);
    if (stopped) refuse_byte(*from, text, file, encoding);
  }
  return text;
}

bool is_broken(utf::code_point code) { return code == utf::illegal || code == utf::incomplete; }

/// Finds the first byte that is a control character or starts no character of UTF-8.
std::optional<std::size_t> first_stray_byte(std::string_view text) {
  const auto needs_a_look = [](char c) { return c < ' ' || c > '~'; };
  for (const auto* at = text.begin();
       (at = std::find_if(at, text.end(), needs_a_look)) != text.end();) {
    const auto* start = at;
    const utf::code_point code = utf::utf_traits<char>::decode(at, text.end());
    if (is_broken(code) || (code < ' ' && code != '\n' && code != '\t'))
      return start - text.begin();
  }
  return std::nullopt;
}

}  // namespace

void check_encoding(const std::string& name, const Place& place) { converter_from(name, place); }

std::string text_of_file(const std::string& file, std::string bytes, const Encoding& encoding) {
  std::string text = with_plain_line_ends(encoding.name == Encoding::kUsual
                                              ? std::move(bytes)
                                              : converted(file, std::move(bytes), encoding));
  const std::optional<std::size_t> at = first_stray_byte(text);
  if (!at) return text;
  const std::string_view read = std::string_view(text).substr(0, *at);
  // No encoding would mend a control character, unless zero bytes show that this may be UTF-16.
  if (static_cast<unsigned char>(text[*at]) < ' ' && text.find('\0') == std::string::npos)
    throw InputError(
        place_after(read, file),
        fmt::format("found the control byte {:#04x}; expected a text file", int{text[*at]}));
  refuse_byte(text[*at], read, file, encoding);
}

std::string as_utf8(std::string_view bytes) {
  std::string text;
  for (const auto* at = bytes.begin(); at != bytes.end();) {
    const auto* end = at;
    const bool is_stray = is_broken(utf::utf_traits<char>::decode(end, bytes.end()));
    text += is_stray ? "\ufffd" : std::string_view(at, end);
    at = is_stray ? at + 1 : end;
  }
  return text;
}

}  // namespace dronetwin
