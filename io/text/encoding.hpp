#pragma once

#include <string>
#include <string_view>

#include "io/text/input_error.hpp"

namespace dronetwin {

/// How the bytes of one file become text.
struct Encoding {
  static constexpr std::string_view kUsual = "utf-8";

  std::string name{kUsual};  ///< This is a name that iconv knows.
  bool has_flag = false;     ///< A command names the file itself, so `--encoding` reaches it.
  // A command with several files lists an encoding for each. These stand around this one's.
  std::string before{};
  std::string after{};

  /// Gives what a command with this one file must end with.
  std::string as_flag() const { return name == kUsual ? "" : " --encoding " + name; }
};

/// A file is not text in the encoding that it was read in.
class WrongEncoding : public InputError {
 public:
  WrongEncoding(Place where, std::string name, std::string_view problem)
      : InputError(where, problem), place(std::move(where)), tried(std::move(name)) {}

  Place place;
  std::string tried;  ///< This names that encoding.
};

/// Refuses a name that is no known encoding.
void check_encoding(const std::string& name, const Place& place);

/// Gives a file as UTF-8, without a byte-order mark and with `\n` line ends. It guesses nothing,
/// and throws `WrongEncoding` at the first byte that does not fit. It refuses control characters
/// too.
std::string text_of_file(const std::string& file, std::string bytes, const Encoding& encoding);

/// Replaces what is not UTF-8 with U+FFFD. That makes file names and arguments fit to be shown.
std::string as_utf8(std::string_view bytes);

}  // namespace dronetwin
