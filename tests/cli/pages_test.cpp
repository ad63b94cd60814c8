#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "io/text/numbers.hpp"
#include "support/sandbox.hpp"

namespace dronetwin::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(ReportPages, OfARunAnAlignmentAndAnAuditHaveTheirVerdictsAndCharts) {
  const Sandbox box;
  const Json run = box.json("dronetwin run scene4 --steps 100 --target-rate 0.1 --out run");
  EXPECT_THAT(box.read("run/report.html"), AllOf(HasSubstr(share_text(run["deviation"])),
                                                 HasSubstr("was met"), HasSubstr("<svg")));
  box.write("<a>.csv", "frame,v\n0,1\n1,2\n2,3\n3,4\n");
  box.write("b.csv", "frame,v\n0,1\n1,2\n2,9\n3,4\n");
  box.json("dronetwin fidelity '<a>.csv' b.csv '<a>.csv' --mad v=0.5 --out fidelity");
  EXPECT_THAT(box.read("fidelity/report.html"),
              AllOf(HasSubstr("75.00% of the rows"), HasSubstr("side by side"),
                    HasSubstr("differs by less than 0.5."), HasSubstr("taken from the column"),
                    testing::Not(HasSubstr("<a>"))));
  const Json audit = box.json("dronetwin audit --scene pair --decisions 10 --out audit");
  EXPECT_THAT(box.read("audit/report.html"),
              AllOf(HasSubstr(audit["verdict"].get<std::string>()), HasSubstr("<svg")));
}

TEST(ReportPages, TellApartTwinsWhoseFilesHaveOneName) {
  const Sandbox box;
  box.json("dronetwin run scene4 --steps 50 --out strict");
  box.json("dronetwin run scene4 --steps 50 --threshold 40 --out lax");
  box.json(
      "dronetwin fidelity strict/physical.csv strict/digital.csv lax/digital.csv lax/physical.csv "
      "--mad utility=0.1 --out out");
  for (const char* file : {"out/report.html", "out/fidelity.svg"})
    EXPECT_THAT(box.read(file),
                AllOf(HasSubstr("strict/digital.csv"), HasSubstr("lax/digital.csv")));
  const auto rows = box.csv("out/fidelity.csv");
  EXPECT_EQ(rows.at(1).at("digital"), "digital");
  EXPECT_EQ(rows.at(1).at("label"), "lax/digital.csv");
  EXPECT_EQ(rows.at(2).at("label"), "physical");
}

}  // namespace
}  // namespace dronetwin::test
