#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/text/field.hpp"

// Each study has one table of options. Its flags, its help and manual page, and the conversion and
// the docstrings of its Python keywords all follow from that table.
namespace dronetwin {

/// One thing that a user can give to a study.
struct Option {
  enum class Kind {
    text,          ///< It takes a number, a name or other text.
    text_or_list,  ///< It takes text, or a list in brackets, which Python may give as one.
    on_off,        ///< It takes no value.
    path,          ///< It names a file or a folder to write.
    document,      ///< It names a YAML file or a built-in one. Python may give a dict.
    table,         ///< It names a CSV file. Python may give the columns.
    assignment,    ///< It takes `KEY=VALUE`. Python may give a dict.
  };
  enum class Use {
    optional,
    required,
    repeatable,
    alternatives,  ///< It can be repeated too, and a study tries each of its values.
  };

  std::string name;   ///< Such as `max_gap`, which is `--max-gap` on the command line.
  std::string value;  ///< The help calls its value this.
  std::string help;
  Kind kind = Kind::text;
  Use use = Use::optional;
  bool positional = false;
  char joiner = 0;  ///< Where one value can be a list, this stands between the items.
  std::vector<std::string_view> choices{};

  /// Spells the option as the command line does: `--max-gap`, or `SCENE` for a positional one.
  std::string flag() const;
  /// Spells the option as Python does, which is its name unless Python reserves that word.
  std::string keyword() const;
  bool reads_a_file() const { return kind == Kind::document || kind == Kind::table; }
  bool is_repeatable() const { return use >= Use::repeatable; }
};

/// Makes it a positional argument.
Option positional(Option option, Option::Use use = Option::Use::optional);

/// Adds the option `encoding`, if any of these names a file to read.
std::vector<Option> with_encoding(std::vector<Option> options);

/// Rewrites the flags of these options, wherever `text` has them, as Python's keywords.
std::string with_keywords(std::string_view text, std::span<const Option> options);

/// What a user gave, as text that has not been checked yet.
class Arguments {
 public:
  /// With `contents`, the value only names a file, whose text that is.
  void add(const std::string& flag, const std::string& value,
           std::optional<std::string> contents = {});
  /// Tells each value that names a file what `--encoding` says of it. Call it once all are added.
  void assign_encodings(std::span<const Option> options);
  std::vector<Field> values_of(const Option& option) const;
  const auto& by_flag() const { return values_; }

 private:
  std::map<std::string, std::vector<Field>> values_;
};

/// The values that one option was given. It is true if there are any.
struct Given {
  std::string flag{};
  std::vector<Field> all{};

  explicit operator bool() const { return !all.empty(); }
  /// Gives the last value, and refuses if there is none.
  const Field& operator*() const;
  const Field* operator->() const { return &**this; }
  std::optional<Field> field() const { return *this ? std::optional(**this) : std::nullopt; }
  // These give the values as UTF-8.
  std::optional<std::string> text() const;
  std::vector<std::string> texts() const;
};

/// An option that takes a number. The number is checked when it is asked for.
template <class T>
struct GivenNumber : Given {
  Bounds bounds{};
  std::optional<T> usual{};

  std::optional<T> number() const {
    return *this ? std::optional(static_cast<T>((*this)->number(bounds))) : std::nullopt;
  }
  T value_or(T otherwise) const { return number().value_or(otherwise); }
  /// Gives the number, or else the usual one. It refuses if there is neither.
  T value() const { return *this || !usual ? static_cast<T>((*this)->number(bounds)) : *usual; }
};

/// An option that takes one of some names, which are in the order of `Enum`.
template <class Enum>
struct GivenChoice : Given {
  std::string_view noun{};
  Names names{};

  std::optional<Enum> choice() const {
    return *this ? std::optional(static_cast<Enum>((*this)->choice(noun, names))) : std::nullopt;
  }
};

/// The base of a table of options. Each member of a table declares one option, and holds what was
/// given for it. A table without arguments only describes its options.
class OptionTable {
 public:
  using Kind = Option::Kind;
  using Use = Option::Use;

  /// The table has `only` these options, or all if none are named, `except` for those. Both are
  /// lists of names with spaces between.
  explicit OptionTable(Arguments arguments = {}, std::string_view only = "",
                       std::string_view except = "")
      : arguments_(std::move(arguments)), only_(only), except_(except) {}

  const std::vector<Option>& options() const { return options_; }
  /// Refuses any option of this table that was given, but for those that `except` names. The
  /// message is the flag and then `reason`.
  void refuse_all(std::string_view reason, std::string_view except = "") const;

 protected:
  Given add(Option option);
  Given add_switch(std::string name, std::string help) {
    return add({std::move(name), "", std::move(help), Kind::on_off});
  }
  template <class T>
  GivenNumber<T> add_number(Option option, Bounds bounds, std::optional<T> usual = {}) {
    bounds.whole = std::is_integral_v<T>;
    if (usual) option.help += usual_text(static_cast<double>(*usual), bounds);
    return {add(std::move(option)), bounds, usual};
  }
  template <class Enum>
  GivenChoice<Enum> add_choice(Option option, std::string_view noun, Names names) {
    option.choices.assign(names.begin(), names.end());
    return {add(std::move(option)), noun, names};
  }
  /// Adds the options of another table, or `only` some of them.
  template <class Table>
  Table include(std::string_view only = "", std::string_view except = "") {
    Table table(arguments_, only, except);
    options_.insert(options_.end(), table.options().begin(), table.options().end());
    return table;
  }

 private:
  static std::string usual_text(double usual, const Bounds& bounds);

  Arguments arguments_;
  std::string_view only_;
  std::string_view except_;
  std::vector<Option> options_;
};

/// Refuses the first of these options that was given, with its flag and then `reason`.
void refuse(std::initializer_list<std::reference_wrapper<const Given>> options,
            std::string_view reason);

}  // namespace dronetwin
