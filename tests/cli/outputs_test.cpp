#include <fmt/format.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "support/expect.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

const auto kCommandsWithFolders = std::to_array<std::string>(
    {"run scene1", "sweep --seeds 1 --steps 50", "whatif --seeds 2",
     "schedule --trials 90 --p 0.5 --cost 1", "audit --scene pair --replications 5",
     "infer greenhouse --trace greenhouse"});

TEST(EveryOutput, KeepsNamesAsText) {
  const Sandbox box;
  const std::string name = "=1+<i>&\"a\",b";
  box.json("dronetwin scene convert scene1 '" + name + ".yaml'");
  box.write(name + ".csv", "observed,\"=1+<i>&\"\"a\"\",b\",mode\n1,2,=1+<i>\n2,3,=1+<i>\n");
  const std::string scene = " '" + name + ".yaml' ";
  const std::string table = " '" + name + ".csv' ";
  EXPECT_EQ(box.json("dronetwin run" + scene + "--steps 9 --out out/run")["scene"], name);
  for (const std::string& command :
       {"sweep --steps 9 --set 'name==1+<i>' --out out/sweep --scene" + scene,
        "sweep update-study --seeds 1 --out out/study --scene" + scene,
        "whatif --out out/whatif" + scene,
        "schedule --cost 1 --steps 9 --out out/schedule --scene" + scene,
        "infer --out out/infer --scene" + scene, "audit --ignore mode --out out/audit" + table,
        fmt::format("fidelity --exact mode --out out/fidelity --mad '{0}=1,2' {1} {1}", name,
                    table)}) {
    box.json("dronetwin " + command);
  }
  int files = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(box / "out")) {
    const std::string ending = entry.path().extension();
    const std::string text = entry.is_regular_file() ? read_file(entry.path()) : "";
    if (ending == ".svg" || ending == ".html" || ending == ".graphml") {
      EXPECT_EQ(text.find("<i>"), std::string::npos) << entry.path();
      files += text.find("&lt;i&gt;&amp;") != std::string::npos ? 1 : 0;
    }
    for (const char* formula : {"\n=", "\n\"=", ",=", ",\"="})
      EXPECT_TRUE(ending != ".csv" || text.find(formula) == std::string::npos) << entry.path();
  }
  EXPECT_GE(files, 12);
}

TEST(EveryCommand, EndsWithOneLineOnAClosedPipeOrAFullDisk) {
  for (const std::string& command : kCommandsWithFolders) {
    SCOPED_TRACE(command);
    const Sandbox box;
    expect_failure(
        box.run("mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; dronetwin " + command + " --out a >&4"),
        "Broken pipe");
    expect_failure(box.run("dronetwin " + command + " --out b --json >/dev/full"), "No space left");
    expect_failure(box.run(under_file_limit(2) + "dronetwin " + command + " --out c"),
                   "cannot write c/");
    EXPECT_FALSE(box.has("c/summary.json"));
  }
}

TEST(EveryCommand, EndsWithOneLineInAReadOnlyFolder) {
  const Sandbox box;
  // Root may write anywhere, so it runs a copy of the program as nobody.
  box.run("cp \"$(command -v dronetwin)\" .; chmod 755 .; mkdir -m 555 shut");
  const std::string program =
      geteuid() == 0 ? "setpriv --reuid=65534 --regid=65534 --clear-groups ./dronetwin "
                     : "./dronetwin ";
  for (const std::string& command : kCommandsWithFolders)
    expect_failure(box.run(program + command + " --out shut"), "Permission denied");
  expect_failure(box.run(program + "scene convert pair shut/a.yaml"), "cannot write shut/a.yaml");
}

TEST(Results, ComeOutWhateverElseFails) {
  const Outcome outcome = Sandbox().run("dronetwin run --json --save-state /dev/full");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_GT(Json::parse(outcome.out)["updates"], 0);
}

TEST(Results, ArePrintedWhenTheDiskFillsUp) {
  const Sandbox box;
  // The rows of this sweep fit, but neither its summary nor its report does.
  const std::string sweep =
      "sweep --seeds 1 --steps 9 --thresholds 5 --set model.range=1,2,3,4,5,6,7,8,9,10 "
      "--set model.k=1,2,3 --out out";
  for (const std::string& command : {std::string("run scene4 --out out"), sweep}) {
    for (const std::string format : {"", " --json"}) {
      SCOPED_TRACE(command + format);
      const Outcome whole = box.run(fmt::format("rm -rf out; dronetwin {}{}", command, format));
      // The limit must not reach the file that takes the output.
      const Outcome full = box.run(fmt::format("rm -rf out; ({} dronetwin {}{}) | cat",
                                               under_file_limit(70), command, format));
      EXPECT_THAT(full.err, HasSubstr("cannot write out/"));
      EXPECT_EQ(full.out, whole.out.substr(0, whole.out.find("The report is")));
      EXPECT_FALSE(box.has("out/summary.json"));
    }
  }
}

TEST(EveryOutput, LeavesOutWhatXmlCannotHold) {
  const Sandbox box;
  box.json("dronetwin scene convert pair 'a\uFFFEb\uFFFF.yaml'");
  box.json("dronetwin run a*.yaml --steps 9 --out out");
  EXPECT_THAT(box.read("out/run.svg"), HasSubstr("a\uFFFDb\uFFFD"));
}

TEST(SavedWorld, OpensAndGoesOnWithMillionsOfLinks) {
  const Sandbox box;
  box.json("dronetwin scene generate --drones 2000 --objects 3 --set model.range=2000 a.yaml");
  box.json("dronetwin run a.yaml --steps 2 --save-state b.yaml");
  EXPECT_EQ(box.json("dronetwin scene check b.yaml")["pheromones"], 2000 * 1999 / 2);
}

TEST(Graph, KeepsEveryDigit) {
  const Sandbox box;
  box.json("dronetwin run --out out --save-state end.yaml");
  const std::string x = box.csv("out/physical.csv").back().at("drone0_x");
  EXPECT_THAT(box.read("out/pheromones.graphml"), HasSubstr(">" + x.substr(0, 14)));
}

TEST(Force, NeverCostsAnInputOrAFileThatIsNoResult) {
  const Sandbox box;
  box.json("mkdir mine; dronetwin scene convert pair mine/scene.yaml");
  box.write("mine/model.yaml", "states: {a: {after: [1, 9], output: turn_on, next: a}}");
  box.write("t.csv", "time,event\n3,turn_on\n");
  box.json("dronetwin run mine/scene.yaml --out mine --force");
  const auto before = box.files("mine");
  ASSERT_TRUE(before.contains("scene.yaml") && before.contains("model.yaml"));
  for (const char* command :
       {"fidelity mine", "infer mine/model.yaml --trace t.csv", "run mine/config.yaml --seed 2",
        "run --save-state mine/config.yaml", "run --save-state mine/other.csv"}) {
    EXPECT_EQ(box.run(std::string("dronetwin ") + command + " --out mine --force").status, 2)
        << command;
    EXPECT_TRUE(box.files("mine") == before) << command;
  }
  box.json("dronetwin schedule --trials 3 --p 0.5 --cost 1 --out mine --force");
  box.json("dronetwin whatif --seeds 1 --out mine --force");
  EXPECT_THAT(box.files("mine"),
              testing::ElementsAre(testing::Key("command.json"), testing::Key("model.yaml"),
                                   testing::Key("scene.yaml"), testing::Key("summary.json"),
                                   testing::Key("whatif.svg")));
  EXPECT_EQ(box.run("chmod 600 mine/scene.yaml; dronetwin scene convert scene1 mine/scene.yaml "
                    ">/dev/null; stat -c %a mine/scene.yaml")
                .out,
            "600\n");
}

}  // namespace
}  // namespace dronetwin::test
