#include "io/text/no_break_spaces.hpp"

#include <yaml-cpp/yaml.h>
#include <boost/algorithm/string/replace.hpp>

#include <algorithm>

namespace dronetwin {
namespace {

constexpr const char* kNoBreakSpace = "\u00a0";
/// No decoded text has this byte. It is as long as a blank, so both texts have the same places.
constexpr const char* kBlankMark = "\x01";

/// Gives the string whose quote opens at the start of `text`, with both quotes.
std::string_view quoted_string(std::string_view text) {
  const char quote = text.front();
  std::size_t end = 1;
  while (end < text.size()) {
    const bool escapes = quote == '"' ? text[end] == '\\' : text.substr(end, 2) == "''";
    if (!escapes && text[end] == quote) break;
    end += escapes ? 2 : 1;
  }
  return text.substr(0, end + 1);
}

}  // namespace

void NoBreakSpaces::blank_out(std::string& yaml) {
  if (yaml.find(kNoBreakSpace) == std::string::npos) return;
  boost::algorithm::replace_all(yaml, kNoBreakSpace, kBlankMark);
  marked_ = yaml;
  std::ranges::replace(yaml, *kBlankMark, ' ');
}

std::optional<std::string> NoBreakSpaces::restored(std::size_t start) const {
  // An anchor and a tag may stand before the quote.
  constexpr const char* kBlanks = " \t\n\x01";
  while (start < marked_.size() && (marked_[start] == '&' || marked_[start] == '!'))
    start = marked_.find_first_not_of(kBlanks, marked_.find_first_of(kBlanks, start));
  if (start >= marked_.size() || (marked_[start] != '"' && marked_[start] != '\''))
    return std::nullopt;
  const std::string quoted(quoted_string(std::string_view(marked_).substr(start)));
  if (quoted.find(kBlankMark) == std::string::npos) return std::nullopt;
  return YAML::Load(boost::algorithm::replace_all_copy(quoted, kBlankMark, kNoBreakSpace)).Scalar();
}

}  // namespace dronetwin
