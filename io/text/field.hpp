#pragma once

#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/text/encoding.hpp"
#include "io/text/input_error.hpp"
#include "io/text/numbers.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {

/// A value of a document, which knows its line. An alias shares the node of its anchor.
struct Node {
  enum class Kind { nothing, scalar, list, mapping };
  struct Child {
    std::string key;  ///< empty in a list
    int line = 0;
    std::shared_ptr<const Node> value;
  };

  Kind kind = Kind::nothing;
  std::string text{};
  std::vector<Child> children{};
};

class Mapping;

/// One input, from YAML, XML, a CSV cell or a flag, to be read as some type. Whatever does not fit
/// throws an `InputError` that says where it stands, what was found and what is allowed.
class Field {
 public:
  Field(std::shared_ptr<const Node> node, Place place)
      : node_(std::move(node)), place_(std::move(place)) {}
  Field(std::string_view text, Place place);

  /// A file's name, with what a caller has in memory in place of that file.
  static Field naming(std::string_view name, std::string contents, Place place) {
    Field field(name, std::move(place));
    field.contents_ = std::make_shared<const std::string>(std::move(contents));
    return field;
  }
  /// Null for any other field.
  const std::string* contents() const { return contents_.get(); }
  /// This is of the file that the field names.
  Encoding encoding() const { return encoding_ ? *encoding_ : Encoding(); }
  void set_encoding(Encoding encoding) {
    encoding_ = std::make_shared<const Encoding>(std::move(encoding));
  }

  const Place& place() const { return place_; }
  bool is_scalar() const { return node_->kind == Node::Kind::scalar; }
  bool is_mapping() const { return node_->kind == Node::Kind::mapping; }
  bool is_list() const { return node_->kind == Node::Kind::list; }

  const std::string& text() const;
  double number(const Bounds& bounds) const;
  template <class Whole>
  Whole whole(double low, double high) const {
    return static_cast<Whole>(number(whole_from(low, high)));
  }
  bool flag() const;
  /// The place of the value in `names`. `what` is their kind, for the message.
  std::size_t choice(std::string_view what, Names names) const;

  /// The items of a list. Nothing at all is an empty list.
  std::vector<Field> items() const;
  /// Likewise, and a single value is a list of one.
  std::vector<Field> one_or_more() const;
  /// A mapping with keys of the user's choosing, in the order written.
  std::vector<std::pair<std::string, Field>> entries() const;
  /// A mapping with no keys but these, in any letter case.
  Mapping mapping(Names keys) const;
  Mapping mapping(std::initializer_list<std::string_view> keys) const;

  [[noreturn]] void fail(std::string_view problem) const;
  /// Fails with "found ...; expected `allowed`".
  [[noreturn]] void expected(std::string_view allowed) const;

 private:
  std::shared_ptr<const Node> node_;
  Place place_;
  std::shared_ptr<const std::string> contents_{};
  std::shared_ptr<const Encoding> encoding_{};
};

class Mapping {
 public:
  std::optional<Field> find(std::string_view key) const;
  /// A key that must be there.
  Field at(std::string_view key) const;
  /// The items under a key; none if it is absent.
  std::vector<Field> items(std::string_view key) const;
  /// With each key spelled as it was given to `Field::mapping`.
  const std::vector<std::pair<std::string, Field>>& entries() const { return entries_; }

 private:
  friend class Field;
  Place place_;
  std::vector<std::pair<std::string, Field>> entries_;
};

/// Refuses a document whose `format` is newer than `newest`, before its keys are judged.
void check_format(const Field& document, int newest);

}  // namespace dronetwin
