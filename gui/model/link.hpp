#pragma once

#include "gui/model/session.hpp"

// A link to the dashboard's web page has a run or a lesson after its `#`, as in
// `scene=scene4&checker=goal&view=overlay`. docs/browser.md lists the keys.
namespace dronetwin {

/// Gives the part after `#` that shows what is on screen. It refuses a scene that is too large.
std::string link_of(const Session& session);

/// A link that has been read and checked.
class PageLink {
 public:
  explicit PageLink(std::string_view text);

  void open_in(Session& session) const;
  const NamedScenario& scene() const { return scene_; }

  bool presents = false;
  std::optional<bool> dark;

 private:
  NamedScenario scene_;
  std::string source_;  ///< This names the scene on a command line, if it is built in.
  std::optional<Lesson> lesson_;
  std::optional<View> view_;
  std::optional<Time> tick_;
};

}  // namespace dronetwin
