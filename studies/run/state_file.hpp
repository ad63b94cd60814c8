#pragma once

#include "studies/study.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin {

/// The file of `--save-state`, if there is one. It is opened first, so that a long run cannot fail
/// at its end for want of a place.
class StateFile {
 public:
  StateFile(const Arguments& arguments, const Context& context);
  /// Writes the physical world as a scene.
  void save(const Lockstep& worlds);

 private:
  std::optional<OutputFile> file_;
};

}  // namespace dronetwin
