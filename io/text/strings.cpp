#include "io/text/strings.hpp"

#include <fmt/format.h>
#include <boost/algorithm/string/replace.hpp>

#include <algorithm>
#include <array>
#include <numeric>
#include <set>

namespace dronetwin {
namespace {

char lower_ascii(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
bool starts_character(char c) { return (static_cast<unsigned char>(c) & 0xc0U) != 0x80U; }
bool is_control(char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7f'; }

/// Levenshtein's distance.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replace = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

std::optional<std::string_view> nearest(std::string_view found, Names names) {
  const std::string wanted = lowered(shortened(found, 64));
  std::optional<std::string_view> best;
  std::size_t least = std::max<std::size_t>(2, wanted.size() / 2) + 1;
  for (const std::string_view name : names) {
    const std::string candidate = lowered(name);
    const bool is_part = wanted.size() > 2 && candidate.find(wanted) != std::string::npos;
    const std::size_t distance = std::min(edit_distance(wanted, candidate), is_part ? 2 : SIZE_MAX);
    if (distance < least && distance < std::max(candidate.size(), wanted.size())) {
      least = distance;
      best = name;
    }
  }
  return best;
}

std::string shortened_to_its_end(std::string_view text, std::size_t length) {
  if (character_count(text) <= length) return std::string(text);
  std::size_t start = text.size();
  for (std::size_t kept = 1; kept < length;) kept += starts_character(text[--start]) ? 1 : 0;
  return std::string("…").append(text.substr(start));
}

}  // namespace

std::string lowered(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(), lower_ascii);
  return lower;
}

std::string capitalised(std::string text) {
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z')
    text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return text;
}

std::string_view trimmed(std::string_view text) {
  const auto is_ink = [](char c) { return c > ' ' && c <= '~'; };
  if (!text.empty() && is_ink(text.front()) && is_ink(text.back())) return text;
  constexpr std::array<std::string_view, 5> kBlanks{" ", "\t", "\n", "\r", "\u00a0"};
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view blank : kBlanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string joined(Names names, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i)
    text.append(i > 0 ? separator : "").append(names[i]);
  return text;
}

std::string printable(std::string_view text) {
  std::string clean(text);
  std::ranges::replace_if(clean, is_control, ' ');
  return clean;
}

std::size_t character_count(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

std::string shortened(std::string_view text, std::size_t length) {
  if (character_count(text) <= length) return std::string(text);
  std::size_t end = 0;
  for (std::size_t kept = 0; !starts_character(text[end]) || ++kept < length;) ++end;
  return std::string(text.substr(0, end)) + "…";
}

std::vector<std::string> shortened_apart(std::vector<std::string> texts, std::size_t length) {
  const auto count_different = [](const std::vector<std::string>& all) {
    return std::set<std::string_view>(all.begin(), all.end()).size();
  };
  for (const auto shorten : {shortened, shortened_to_its_end}) {
    std::vector<std::string> brief = texts;
    for (std::string& text : brief) text = shorten(text, length);
    if (count_different(brief) == count_different(texts)) return brief;
  }
  return texts;
}

std::vector<std::string> wrapped(std::string_view text, std::size_t length) {
  std::vector<std::string> lines;
  for (const std::string_view word : split(text, ' ')) {
    if (word.empty()) continue;
    if (lines.empty() || character_count(lines.back()) + 1 + character_count(word) > length) {
      lines.push_back(shortened(word, length));
    } else {
      lines.back().append(" ").append(word);
    }
  }
  return lines;
}

std::string paragraph_text(std::string_view sentences) {
  std::string text;
  for (const std::string& line : wrapped(printable(sentences), 100)) text.append(line).append("\n");
  return text;
}

std::string in_quotes(std::string_view text) { return '"' + shortened(text, 60) + '"'; }

std::string markup_escaped(std::string_view text) {
  std::string clean = printable(text);
  // XML has no way to write these two, not even as a number.
  for (const std::string_view barred : {"\uFFFE", "\uFFFF"})
    boost::replace_all(clean, barred, "\uFFFD");
  std::string escaped;
  for (const char c : clean) {
    if (std::string_view("<>&\"'").find(c) == std::string_view::npos) {
      escaped += c;
    } else {
      escaped += c == '<'   ? "&lt;"
                 : c == '>' ? "&gt;"
                 : c == '&' ? "&amp;"
                            : fmt::format("&#{};", int{c});
    }
  }
  return escaped;
}

bool same_name(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, lower_ascii, lower_ascii);
}

bool is_among(std::string_view name, std::string_view names) {
  return find_name(split(names, ' '), name).has_value();
}

std::optional<std::size_t> find_name(Names names, std::string_view name) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (same_name(names[i], name)) return i;
  }
  return std::nullopt;
}

std::string unknown_name(std::string_view what, std::string_view found, Names names) {
  constexpr std::size_t kMostListed = 40;
  const auto guess = nearest(found, names);
  return fmt::format(
      "unknown {} {}{} Expected one of: {}{}", what, in_quotes(found),
      guess ? fmt::format("; did you mean {}?", in_quotes(*guess)) : ".",
      shortened(joined(names.first(std::min(names.size(), kMostListed))), 2000),
      names.size() > kMostListed ? fmt::format(" and {} more", names.size() - kMostListed) : "");
}

}  // namespace dronetwin
