#include <gmock/gmock.h>

#include "cli/commands.hpp"
#include "gui/model/lesson.hpp"
#include "studies/infer/model_file.hpp"
#include "studies/sweep/job.hpp"
#include "support/sandbox.hpp"

namespace dronetwin::test {
namespace {

// The dashboard's page is run with the window's tests, and the README by scripts/check-install.
TEST(Docs, CommandsRunAndPrintAsWritten) {
  int blocks = 0;
  for (const auto& page : std::filesystem::directory_iterator(source_path("docs"))) {
    if (page.path().extension() != ".md" || page.path().stem() == "dashboard") continue;
    const Sandbox box;
    std::string printed;
    for (const std::string& block : code_blocks(page, "sh")) {
      const Outcome outcome = box.run("set -e\n" + block);
      EXPECT_EQ(outcome.status, 0) << block << outcome.err;
      printed += outcome.out;
      ++blocks;
    }
    // A block of text is what they print.
    for (const std::string& block : code_blocks(page, "text")) {
      for (const std::string_view line : split(block, '\n'))
        EXPECT_THAT(printed, testing::HasSubstr(std::string(line))) << page;
    }
  }
  EXPECT_GT(blocks, 12);
}

TEST(Docs, FilesAreValid) {
  const auto example = [](const char* page, std::size_t which = 0) {
    return Source{page, code_blocks(source_path("docs") / page, "yaml").at(which)};
  };
  EXPECT_EQ(read_scenario(example("scenes.md")).manager.rules.size(), 2);
  EXPECT_EQ(read_scenario(example("scenes.md", 1)).changes.size(), 3);
  EXPECT_EQ(read_scenario(example("tracks.md")).steps, 20);
  EXPECT_EQ(make_job(read_experiment(example("sweeps.md")))->size(), 2 * 2 * 2 * 5 * (10 + 3));
  EXPECT_EQ(ModelFile(example("infer.md")).model.unknowns.size(), 2);
  const Lesson lesson = read_lesson({"", example("teaching.md"), {}});
  for (const LessonRun& run : {lesson.first, lesson.trial}) {
    Lockstep worlds(run.scenario);
    worlds.run_until(lesson.pause_at);
    EXPECT_THAT(broken_claims(run, worlds), testing::IsEmpty());
  }
}

TEST(Docs, TheExampleCheckerAndBehaviourCompile) {
  const Sandbox box;
  const std::vector<std::string> files = code_blocks(source_path("docs/contributing.md"), "cpp");
  box.write("farthest.cpp", files.at(0) + files.at(1));
  const Outcome outcome =
      box.run("c++ -std=c++20 -fsyntax-only -I '" + source_path("").string() + "' farthest.cpp");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

TEST(Help, OfEveryCommandHasAnExample) {
  const Sandbox box;
  for (const Command& command : dronetwin_program().subcommands) {
    EXPECT_THAT(box.run("dronetwin " + command.name + " --help").out,
                testing::HasSubstr("Example:\n  dronetwin " + command.name));
  }
}

}  // namespace
}  // namespace dronetwin::test
