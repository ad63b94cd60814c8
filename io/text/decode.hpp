#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>

namespace dronetwin {

/// The files that something was read from, which its results must not replace.
using Inputs = std::set<std::filesystem::path>;

/// Decoded text, and what to call it in messages.
struct Source {
  std::string name;
  std::string text;
  Inputs files{};  ///< none for built-in text
};

inline constexpr std::size_t kMebibyte = std::size_t{1} << 20;
inline constexpr std::size_t kLargestDocument = 64 * kMebibyte;
/// Of one that starts with `format: 2`, and so may hold blocks of numbers.
inline constexpr std::size_t kLargestWithBlocks = 1024 * kMebibyte;

/// Gives UTF-8 with `\n` line ends. It reads UTF-8, UTF-16, UTF-32 and Windows-1252, with or
/// without a byte-order mark, and any encoding that XML declares. A gzip file is unpacked, if it
/// then has at most `largest` bytes. It refuses what is not text, and what is empty.
Source decode(std::string name, std::string bytes, std::size_t largest = kLargestDocument);

std::string read_bytes(const std::filesystem::path& path, std::size_t largest);

/// Reads and decodes a file. Every reader starts here. Without a limit it is that of a document.
Source read_source(const std::filesystem::path& path, std::optional<std::size_t> largest = {});

/// The text if it is UTF-8, else read as Windows-1252: for file names and arguments.
std::string as_utf8(std::string_view bytes);

}  // namespace dronetwin
