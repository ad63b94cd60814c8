#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace dronetwin {

bool is_gzipped(std::string_view bytes);

/// Unpacks a gzip file, and refuses it as soon as that has more than `largest` bytes.
std::string gunzipped(const std::string& name, std::string_view bytes, std::size_t largest);

/// Gives `tracks.csv` for `tracks.csv.gz`, and any other name as it is.
std::filesystem::path unpacked_name(std::filesystem::path path);

}  // namespace dronetwin
