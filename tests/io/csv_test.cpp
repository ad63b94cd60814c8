#include "io/text/csv.hpp"

#include <gmock/gmock.h>

#include "support/sandbox.hpp"

namespace dronetwin::test {
namespace {

std::vector<double> speeds(const std::string& text) {
  const CsvTable table(decode("t.csv", text), std::array<std::string_view, 1>{"speed"}, 3);
  return table.numbers(table.column("speed"));
}

TEST(CsvFile, IsTheSameHoweverItWasSaved) {
  for (const char* text :
       {"t,speed\n1,0.5\n2,-12.25\n", "\xef\xbb\xbft;Speed (m/s)\r\n1;0,5\r\n2;-12,25",
        "t\tspeed\r1\t0.5\r2\t-12.25\r", "sep=|\nt|speed\n1|0.5\n2|-12.25",
        "\"t\", \"speed\"\n\"a,\"\"b\"\"\nc\" , \"0.5\" \n\n,\n2,  -1225e-2,,\n",
        "Speed\n\nt,speed\n1,.5\n2,-12.25", "A log, of May;;\nt;speed;\n1;0,5;\n2;-12,25;",
        "speed\n0,5\n-12,25\n", "t,speed\n1,\"0,5\"\n2,\"-12,25\""}) {
    EXPECT_THAT(speeds(text), testing::ElementsAre(0.5, -12.25)) << text;
  }
}

TEST(CsvFile, NamesEachFault) {
  for (const auto& [text, message] : std::map<std::string, std::string>{
           {"t,sped\n1,2", "did you mean \"sped\"? Expected one of: t, sped"},
           {"t,speed\n1,2\n2,\n", "t.csv:3: row 2, column \"speed\": found an empty cell"},
           {"t,speed\n\n1,n/a", "t.csv:3: row 1, column \"speed\": found \"n/a\""},
           {"t,speed\n1,NaN", "expected a number"},
           {"t,speed\n1,0,5", "decimal comma"},
           {"t,speed\n1,\"1,234\"", "thousands"},
           {"t;speed\n1;0,5\n2;1.234", "read as a comma"},
           {"t,speed\n", "no rows"},
           {"speed,t\n21,1\n2", "ends in the middle"},
           {"t,speed\n\"1,2\n3,4", "never closed"},
           {"speed,SPEED\n1,2", "both called"},
           {"speed\n1\n2\n3\n4", "limit of 3 rows"}}) {
    EXPECT_THAT(refusal([&, file = text] { speeds(file); }), testing::HasSubstr(message)) << text;
  }
}

}  // namespace
}  // namespace dronetwin::test
