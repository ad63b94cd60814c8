#include "gui/model/link.hpp"

#include "gui/dashboard_model.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

class Links : public DashboardModel {
 protected:
  /// Opens the link of the session in another.
  std::string send() {
    std::string link = link_of(session);
    PageLink(link).open_in(reader);
    EXPECT_EQ(reader.timeline.script(), session.timeline.script()) << link;
    return link;
  }

  Session reader{load_scenario("pair"), "pair"};
};

TEST_F(Links, NameABuiltInSceneAndWhatDiffers) {
  session.set("run.seed", 3.0);
  session.view = View::race;
  go_to(20);
  EXPECT_EQ(send(), "scene=scene4&set=run.seed=3&tick=20&view=race");
  EXPECT_EQ(std::pair(reader.view, reader.timeline.goal()), std::pair(View::race, Time{20}));
  session.set("manager.checker", std::string("goal"));
  session.update_now();
  EXPECT_LT(send().size(), 500);
}

TEST_F(Links, TakeTheFlagsOfRun) {
  PageLink("scene=scene2&condition=II&target-rate=0.1&set=model.range%3D8").open_in(reader);
  EXPECT_EQ(reader.settings(),
            scene("scene2", {"threats=II", "manager.target_rate=0.1", "model.range=8"}));
}

TEST_F(Links, HoldACheckerThatChoosesRecordsAndItsBudget) {
  session.set("manager.checker", "dead-reckoning");
  session.set("manager.heartbeat", 20.0);
  session.set("manager.coding", "compact");
  session.set("threats.seen_only", true);
  session.set_target(Target{Target::Kind::bytes, 8});
  EXPECT_THAT(send(), HasSubstr("manager.target_bytes=8"));
  session.start(scene("scene4", {"manager.window=3"}));
  go_to(20);
  session.set("manager.checker", "priority");
  send();
}

TEST_F(Links, HoldAnEditedSceneAndNoticeIfItIsCutShort) {
  session.layout.add(Entity::Kind::drone, {1, 1});
  session.layout.commit();
  session.adopt_layout();
  const std::string link = send();
  EXPECT_THAT(refusal([&] { PageLink(link.substr(0, link.rfind("%0A%20%20-"))); }),
              HasSubstr("cut short"));
}

TEST_F(Links, HoldABuiltInLessonByItsNumberAndAnotherWhole) {
  session.start_lesson(load_lesson(Field("7", {})));
  EXPECT_EQ(send(), "lesson=7");
  PageLink("lesson=7&seed=9").open_in(session);
  EXPECT_THAT(send(), HasSubstr("run.seed=9"));
  const Sandbox box;
  box.write("a.yaml",
            "title: Größe & co\nscene: pair\nwatch: a\npause_at: 5\nthen: b\n"
            "try: {ask: c, then: d}\n");
  session.open(box / "a.yaml");
  send();
  EXPECT_EQ(reader.lesson.value().lesson.title, "Größe & co");
}

TEST_F(Links, ThatAreWrongOrWouldBeTooLongAreRefused) {
  for (const auto& [link, problem] : {std::pair("seeed=3", "did you mean \"seed\""),
                                      {"scene=/etc/passwd", "unknown scene"},
                                      {"lesson=a.yaml", "unknown lesson"},
                                      {"lesson=1&scene=pair", "expected one"},
                                      {"seed=%4", "cut short"},
                                      {"tick=-1", "expected"},
                                      {"view=x", "unknown view"}})
    EXPECT_THAT(refusal([link = link] { PageLink{link}; }), HasSubstr(problem));
  session.open("swarm");
  session.layout.add(Entity::Kind::drone, {1, 1});
  session.layout.commit();
  session.adopt_layout();
  EXPECT_THAT(refusal([&] { link_of(session); }), HasSubstr("send its file"));
}

}  // namespace
}  // namespace dronetwin::test
