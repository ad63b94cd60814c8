#pragma once

#include <fmt/format.h>

#include <algorithm>

#include "io/text/notes.hpp"
#include "io/text/question.hpp"

namespace dronetwin {

/// What a reader has to say about one file: a note, a refusal or a question.
class FileNotes {
 public:
  /// `notes` must outlive this.
  FileNotes(std::string file, Notes& notes) : file_(std::move(file)), notes_(&notes) {}

  const std::string& name() const { return file_; }

  /// Says a thing only once.
  void note(const std::string& text) const {
    const std::string line = file_ + ": " + text;
    if (notes_ != nullptr && std::ranges::count(*notes_, line) == 0) notes_->push_back(line);
  }
  template <class First, class... Rest>
  void note(fmt::format_string<const First&, const Rest&...> format, const First& first,
            const Rest&... rest) const {
    note(fmt::format(format, first, rest...));
  }
  template <class... Values>
  [[noreturn]] void fail(fmt::format_string<const Values&...> format,
                         const Values&... values) const {
    throw InputError({file_}, fmt::format(format, values...));
  }
  [[noreturn]] void ask(std::string_view cause, std::vector<Answer> answers) const {
    throw Question({file_}, cause, std::move(answers));
  }

 protected:
  void take_no_notes() { notes_ = nullptr; }

 private:
  std::string file_;
  Notes* notes_;
};

}  // namespace dronetwin
