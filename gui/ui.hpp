#pragma once

#include <set>

#include "gui/kit/camera.hpp"
#include "gui/kit/widgets.hpp"
#include "gui/model/sections.hpp"
#include "gui/model/session.hpp"

namespace dronetwin {

struct Layers {
  bool discs = true;
  bool links = true;
  bool messages = true;
  bool trails = true;
  bool records = true;
  bool ids = false;
};

struct EditorState {
  std::optional<Entity::Kind> adding{};
  std::optional<Entity> selected{};
  enum class Drag { pan, move, turn } drag = Drag::pan;
};

/// The parts of the window that can be hidden or maximised.
enum class Panel { controls, figures, lesson, view, charts, inspector, timeline };
inline constexpr auto kPanelNames = std::to_array<std::string_view>(
    {"Controls", "Figures", "Lesson", "View", "Charts", "Inspector", "Timeline"});

/// A question or a message over the dashboard.
struct Dialog {
  std::string title;
  std::function<void()> contents;
  std::string error{};
};

/// What the panels share: the session, and how it is being looked at.
struct Ui {
  explicit Ui(Session& shown) : session(shown) {}

  double em() const { return theme.em(); }
  double gap() const { return theme.gap(); }
  /// A key of this frame, unless a text field or a dialog has it.
  bool pressed(std::string_view key) const;
  /// Shows it in the open dialog, or in a new one.
  void show_problem(std::string_view text);
  /// Shows whatever `action` throws. True if it threw nothing.
  bool attempt(const std::function<void()>& action);
  /// Attempts `action` once the panels are drawn, since they hold references into the session.
  void later(std::function<void()> action) { pending.push_back(std::move(action)); }
  void show_whole_world() {
    camera = {};
    following = false;
  }
  void set(const std::string& key, const SettingValue& value) {
    later([this, key, value] { session.set(key, value); });
  }

  Session& session;
  Theme theme;
  std::optional<double> chosen_scale;  ///< else it follows the window
  Layers layers;
  Camera camera;
  EditorState editor;
  std::optional<Id> inspected;
  bool following = false;  ///< the camera, that drone
  bool presenting = false;
  std::set<Section> unfolded = sections_to_unfold(session.timeline.script());
  std::set<Panel> hidden;
  std::optional<Panel> maximised;
  std::optional<Panel> under_pointer;
  bool whole_run = false;                    ///< in the charts, in place of the last ticks
  std::optional<double> threshold_drag_top;  ///< the distance chart's scale holds during a drag
  std::size_t shown_error = 0;               ///< Pareto shows the score at this place.
  bool whole_fronts = false;  ///< Pareto shows single runs, in place of the means of the verdict.
  bool plain_deviation = false;  ///< on its first, in place of the share of the free one

  std::vector<std::string> keys;
  std::vector<std::function<void()>> pending;
  std::shared_ptr<Dialog> dialog;
  std::function<void(const std::string& path)> on_picked;  ///< This awaits the browser's picker.
  bool picker_takes_lessons = true;  ///< A lesson may come with its scene, as a second file.
  std::optional<std::string> png_wanted;
  bool quit = false;
};

}  // namespace dronetwin
