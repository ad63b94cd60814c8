#include <fmt/format.h>

#include "gui/model/explain.hpp"
#include "gui/panels/panels.hpp"

namespace dronetwin {
namespace {

void introduce(const Ui& ui) {
  label("What you see", Font::small_bold);
  paragraph(introduction(ui.session.worlds()), Font::small);
  aside(
      "Click a drone to see why it acts, drag the dashed threshold, or take a lesson from the top "
      "bar.");
}

}  // namespace

void inspector_panel(Ui& ui, const Box& box) {
  card("inspector", box, [&] {
    if (!ui.inspected) return introduce(ui);
    const Lockstep& worlds = ui.session.worlds();
    const Index drone = worlds.physical_world().drone_index(*ui.inspected);
    const auto [real, twin] = explain_in_both_worlds(worlds, drone);
    TableRows rows{{fmt::format("Drone {}", *ui.inspected), "Physical world: " + real.behaviour,
                    "Digital twin: " + twin.behaviour},
                   {"Position", real.position, twin.position},
                   {"Senses", real.senses, twin.senses},
                   {"Calls from", real.messages, twin.messages},
                   {"Top links", real.links, twin.links},
                   {"Action", real.action, twin.action}};
    if (!real.memory.empty() || !twin.memory.empty())
      rows.insert(rows.end() - 1, {"Memory", real.memory, twin.memory});
    const auto differs = [&](std::size_t row) { return row > 0 && rows[row][1] != rows[row][2]; };
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (differs(row)) rows[row][0] += " ≠";
    }
    const Box room = room_left();
    const double follow_width = 4.2 * ui.em() + 1.4 * ui.theme.spare();
    const double title_width =
        font(Font::small_bold)
            ->CalcTextSizeA(font_size(Font::small_bold), FLT_MAX, 0, rows[0][2].c_str())
            .x;
    ImGui::SetCursorScreenPos(im(Vec2{room.high.x - follow_width, room.low.y}));
    small_checkbox("follow", ui.following, "Keep this drone in the middle of the maps");
    // The checkbox shares the line of the titles, unless it would cover the last one.
    if (title_width + follow_width < 0.4 * room.width()) ImGui::SetCursorScreenPos(im(room.low));
    table("drone", rows, {1.35F, 3.8F, 3.8F}, Font::small, [&](std::size_t row) {
      return differs(row) ? std::optional(ui.theme[Ink::red]) : std::nullopt;
    });
  });
}

}  // namespace dronetwin
