#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// None of these depends on the locale.
namespace dronetwin {

using Names = std::span<const std::string_view>;
using TableRows = std::vector<std::vector<std::string>>;

std::string lowered(std::string_view text);
std::string capitalised(std::string text);
/// Without blanks at either end, no-break spaces included.
std::string_view trimmed(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string joined(Names names, std::string_view separator = ", ");

/// With control characters as spaces, so that it fits one line and cannot steer a terminal.
std::string printable(std::string_view text);
/// Cut to at most `length` characters, the last of them an ellipsis.
std::string shortened(std::string_view text, std::size_t length);
/// Shortens each text. If different ones would then read the same, it keeps their ends instead, and
/// if that does not help either, it leaves them whole.
std::vector<std::string> shortened_apart(std::vector<std::string> texts, std::size_t length);
/// Broken at spaces into lines of at most `length` characters; none for empty text.
std::vector<std::string> wrapped(std::string_view text, std::size_t length);
/// Breaks sentences into lines that fit a terminal, and ends the last one.
std::string paragraph_text(std::string_view sentences);
/// In quotes and shortened, for a message.
std::string in_quotes(std::string_view text);
/// The number of characters in UTF-8 text.
std::size_t character_count(std::string_view text);
/// Safe as text or as an attribute in HTML and XML.
std::string markup_escaped(std::string_view text);

/// Whatever the letter case, like the next two.
bool same_name(std::string_view a, std::string_view b);
/// True if it is one of `names`, which have spaces between.
bool is_among(std::string_view name, std::string_view names);
/// The place of `name` in `names`.
std::optional<std::size_t> find_name(Names names, std::string_view name);
/// `unknown WHAT "found"; did you mean "nearest"? Expected one of: ...`
std::string unknown_name(std::string_view what, std::string_view found, Names names);

}  // namespace dronetwin
