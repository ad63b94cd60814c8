#include "io/text/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <boost/locale/utf.hpp>
#include <boost/nowide/convert.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <optional>

#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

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

/// `read` is the text before that byte.
[[noreturn]] void refuse_byte(char byte, std::string_view read, const std::string& file,
                              const Encoding& encoding) {
  const auto line = 1 + std::ranges::count(read, '\n');
  const std::string advice =
      encoding.has_flag ? fmt::format(
                              ", or name its encoding, as in --encoding {0}windows-1252{1} or "
                              "--encoding {0}utf-16{1}",
                              encoding.before, encoding.after)
                        : ", since --encoding reaches only the files that a command names itself";
  throw WrongEncoding(
      {file, static_cast<int>(line)}, encoding.name,
      fmt::format("found the byte {:#04x}, which is not {} text. Save the file as UTF-8{}",
                  static_cast<unsigned char>(byte), encoding.name, advice));
}

std::string converted(const std::string& file, std::string bytes, const Encoding& encoding) {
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

/// Finds the first byte that is a control character or starts no character of UTF-8.
std::optional<std::size_t> first_stray_byte(std::string_view text) {
  namespace utf = boost::locale::utf;
  const auto needs_a_look = [](char c) { return c < ' ' || c > '~'; };
  for (const auto* at = text.begin();
       (at = std::find_if(at, text.end(), needs_a_look)) != text.end();) {
    const auto* start = at;
    const utf::code_point code = utf::utf_traits<char>::decode(at, text.end());
    if (code == utf::illegal || code == utf::incomplete ||
        (code < ' ' && code != '\n' && code != '\t'))
      return start - text.begin();
  }
  return std::nullopt;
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

}  // namespace

void check_encoding(const std::string& name, const Place& place) { converter_from(name, place); }

std::string text_of_file(const std::string& file, std::string bytes, const Encoding& encoding) {
  std::string text = with_plain_line_ends(encoding.name == Encoding::kUsual
                                              ? std::move(bytes)
                                              : converted(file, std::move(bytes), encoding));
  if (const std::optional<std::size_t> at = first_stray_byte(text))
    refuse_byte(text[*at], std::string_view(text).substr(0, *at), file, encoding);
  return text;
}

std::string as_utf8(std::string_view bytes) {
  return boost::nowide::narrow(boost::nowide::widen(bytes.data(), bytes.size()));
}

}  // namespace dronetwin
