#include "gui/model/sections.hpp"

#include <gmock/gmock.h>

#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

TEST(Sections, HoldEachSettingThatCanChangeOnce) {
  const Scenario scenario = scene("scene4", {"manager.twin=ensemble", "manager.coding=compact"});
  const Scenario reckoning = with(scenario, {"manager.checker=dead-reckoning"});
  for (const Setting& row : settings()) {
    if (!row.can_change()) continue;
    std::ptrdiff_t places = 0;
    for (std::size_t i = 0; i < kSectionHeadings.size(); ++i)
      places +=
          std::ranges::count(settings_of(static_cast<Section>(i),
                                         row.key == "manager.heartbeat" ? reckoning : scenario),
                             &row);
    EXPECT_EQ(places, 1) << row.key;
  }
}

TEST(Sections, NameTheirUnusualValues) {
  using testing::ElementsAre;
  const Scenario scenario = scene(
      "scene4", {"threats=III", "threats.delay=2", "link.rate=120", "manager.checker=regret"});
  EXPECT_THAT(unusual_values(Section::threats, scenario), ElementsAre("Condition III"));
  EXPECT_THAT(unusual_values(Section::link, scenario), ElementsAre("Capacity 120", "Delay 2"));
  EXPECT_THAT(unusual_values(Section::manager, scenario), ElementsAre("Checker regret"));
  for (const Section usual : {Section::twin, Section::model, Section::hidden, Section::measure})
    EXPECT_THAT(unusual_values(usual, scenario), testing::IsEmpty());
}

TEST(Sections, UnfoldTheLinkIfItIsEverReal) {
  EXPECT_FALSE(sections_to_unfold(scene("scene4")).contains(Section::link));
  EXPECT_TRUE(sections_to_unfold(scene("scene4", {"changes=[{after: 9, set: {link.rate: 5}}]"}))
                  .contains(Section::link));
}

TEST(Sections, LeaveOutWhatHasNoEffect) {
  const auto shows = [](Section section, std::string_view key, const std::string& edit) {
    return std::ranges::count(settings_of(section, scene("scene4", {edit})), &setting(key)) > 0;
  };
  EXPECT_TRUE(shows(Section::twin, "manager.bits", "manager.coding=compact"));
  EXPECT_FALSE(shows(Section::twin, "manager.bits", "manager.coding=exact"));
  EXPECT_TRUE(shows(Section::manager, "manager.heartbeat", "manager.checker=dead-reckoning"));
  EXPECT_FALSE(shows(Section::manager, "manager.heartbeat", "manager.checker=priority"));
  EXPECT_FALSE(shows(Section::manager, "manager.site", "manager.checker=priority"));
}

TEST(Sections, NameWhatAConditionDoesNotSet) {
  EXPECT_THAT(
      unusual_values(Section::threats, scene("scene4", {"threats=III", "threats.seen_only=true"})),
      testing::ElementsAre("Condition III", "Seen only"));
}

}  // namespace
}  // namespace dronetwin::test
