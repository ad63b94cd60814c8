#pragma once

#include <filesystem>
#include <set>
#include <string>

#include "io/text/encoding.hpp"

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
inline constexpr std::size_t kLargestFile = 1024 * kMebibyte;
/// This limits a YAML or XML document, beside its blocks of numbers.
inline constexpr std::size_t kLargestDocument = 64 * kMebibyte;

/// Unpacks a gzip file, and gives the text. It refuses what is not text, and what is empty.
Source decode(std::string name, std::string bytes, const Encoding& encoding = {});

std::string read_bytes(const std::filesystem::path& path, std::size_t largest = kLargestFile);

/// Reads and decodes a file. Every reader starts here.
Source read_source(const std::filesystem::path& path, const Encoding& encoding = {});

}  // namespace dronetwin
