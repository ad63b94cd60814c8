#pragma once

#include "io/files/json.hpp"
#include "io/text/strings.hpp"
#include "studies/sweep/result.hpp"

// What a sweep was run for: which setting is cheapest, and whether that is clear of the noise.
namespace dronetwin {

/// The setting that keeps the deviation within a tenth of the free one at the least cost.
struct Cheapest {
  std::string checker;
  std::string design;  ///< such as ", ensemble", where the sweep has several
  ThresholdMean setting;
  std::string runner_up{};  ///< the best of any other checker or design; none if there is none
  Estimate lead{};          ///< over that, paired by seed
};

struct Answer {
  std::string problem;
  std::array<std::optional<Cheapest>, 2> by{};  ///< each cost
};

/// The part of a score that an answer needs.
ScenarioScore only_the_cheapest(const ScenarioScore& score);

/// One for each problem among the scenarios, in which twins and managers compete.
std::vector<Answer> find_answers(std::span<const TitledScore> scores);

/// A sentence for each cost.
std::vector<std::string> answer_lines(std::span<const Answer> answers);
TableRows answers_table(std::span<const Answer> answers);
Json answers_json(std::span<const Answer> answers);

}  // namespace dronetwin
