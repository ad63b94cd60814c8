#include "io/text/options.hpp"

#include <algorithm>

#include "io/text/encoding.hpp"

namespace dronetwin {
namespace {

Option encoding_option() {
  return {.name = "encoding",
          .value = "NAME[,...]",
          .help =
              "The encoding of files that are not UTF-8, such as windows-1252 or utf-16. Give one "
              "for all the files that are named here, or one for each",
          .joiner = ','};
}

}  // namespace

std::string Option::flag() const {
  std::string spelled = positional ? "" : "--";
  for (const char letter : name)
    spelled += letter == '_' ? '-' : static_cast<char>(positional ? letter - 'a' + 'A' : letter);
  return spelled;
}

std::string Option::keyword() const { return is_among(name, "try from") ? name + "_" : name; }

Option positional(Option option, Option::Use use) {
  option.positional = true;
  option.value.clear();
  option.use = use;
  return option;
}

std::vector<Option> with_encoding(std::vector<Option> options) {
  if (std::ranges::any_of(options, &Option::reads_a_file)) options.push_back(encoding_option());
  return options;
}

std::string with_keywords(std::string_view text, std::span<const Option> options) {
  std::string result;
  bool quoted = false;  // What stands in quotes is the user's own text.
  for (std::size_t at = 0; at < text.size();) {
    const bool starts_word = at == 0 || text[at - 1] == ' ' || text[at - 1] == '(';
    const std::size_t end =
        text.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-", at);
    const std::string_view word = text.substr(at, end - at);
    const auto option = !quoted && starts_word && (at == 0 || word.starts_with("--"))
                            ? std::ranges::find(options, word, &Option::flag)
                            : options.end();
    if (option == options.end()) {
      quoted = quoted != (text[at] == '"');
      result += text[at++];
      continue;
    }
    // At the start it is the place of the error. Within a sentence it could pass for a plain word.
    result += at == 0 ? option->keyword() : "`" + option->keyword() + "`";
    at += word.size();
    // The name of its value belongs to the command line.
    const std::string value = " " + option->value;
    const bool ends_word = at + value.size() == text.size() ||
                           text.find_first_of(" ,.;", at + value.size()) == at + value.size();
    if (!option->value.empty() && text.substr(at).starts_with(value) && ends_word)
      at += value.size();
  }
  return result;
}

void Arguments::add(const std::string& flag, const std::string& value,
                    std::optional<std::string> contents) {
  const Place place{.key = flag.starts_with('-') ? flag : ""};
  values_[flag].push_back(contents ? Field::naming(value, std::move(*contents), place)
                                   : Field(value, place));
}

void Arguments::assign_encodings(std::span<const Option> options) {
  std::vector<Field*> files;
  for (const Option& option : options) {
    const auto given = values_.find(option.flag());
    if (!option.reads_a_file() || given == values_.end()) continue;
    for (Field& file : given->second) files.push_back(&file);
  }
  std::vector<std::string> names(files.size(), std::string(Encoding::kUsual));
  if (const Given given{"", values_of(encoding_option())}) {
    const std::vector<std::string_view> listed = split(given->text(), ',');
    if (listed.size() != 1 && listed.size() != files.size())
      given->expected("one name, or one for each file, of which there " +
                      (files.size() == 1 ? "is 1" : "are " + std::to_string(files.size())));
    for (const std::string_view name : listed)
      check_encoding(std::string(trimmed(name)), given->place());
    for (std::size_t i = 0; i < files.size(); ++i)
      names[i] = lowered(trimmed(listed[i % listed.size()]));
  }
  for (std::size_t i = 0; i < files.size(); ++i) {
    Encoding encoding{names[i], true};
    for (std::size_t other = 0; other < files.size(); ++other) {
      if (other < i) encoding.before += names[other] + ",";
      if (other > i) encoding.after += "," + names[other];
    }
    files[i]->set_encoding(std::move(encoding));
  }
}

std::vector<Field> Arguments::values_of(const Option& option) const {
  const auto found = values_.find(option.flag());
  return found == values_.end() ? std::vector<Field>{} : found->second;
}

const Field& Given::operator*() const {
  if (all.empty()) throw InputError(flag + " is required");
  return all.back();
}

std::optional<std::string> Given::text() const {
  return *this ? std::optional(as_utf8(all.back().text())) : std::nullopt;
}

std::vector<std::string> Given::texts() const {
  std::vector<std::string> values;
  values.reserve(all.size());
  for (const Field& value : all) values.push_back(as_utf8(value.text()));
  return values;
}

Given OptionTable::add(Option option) {
  if (is_among(option.name, except_) || (!only_.empty() && !is_among(option.name, only_)))
    return {option.flag()};
  const Option& added = options_.emplace_back(std::move(option));
  return {added.flag(), arguments_.values_of(added)};
}

std::string OptionTable::usual_text(double usual, const Bounds& bounds) {
  return " (default: " +
         (bounds.whole ? grouped(static_cast<std::uint64_t>(usual)) : exact(usual)) + ")";
}

void OptionTable::refuse_all(std::string_view reason, std::string_view except) const {
  for (const Option& option : options_) {
    const Given given{option.flag(), arguments_.values_of(option)};
    if (!is_among(option.name, except)) refuse({given}, reason);
  }
}

void refuse(std::initializer_list<std::reference_wrapper<const Given>> options,
            std::string_view reason) {
  for (const Given& given : options) {
    if (given) throw InputError(given.flag + " " + std::string(reason));
  }
}

}  // namespace dronetwin
