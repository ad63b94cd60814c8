#include "cli/introductions.hpp"

#include <map>

namespace dronetwin {

std::string_view introduction_to(std::string_view command) {
  static const std::map<std::string_view, std::string_view> kTexts{
      {"",
       "dronetwin runs two copies of a simulator of camera drones, as the physical world and its "
       "twin. Threats, such as a wrong model, pull them apart. In each tick a checker measures how "
       "far apart they are, and above a threshold the twin is updated from the physical world. "
       "Each command has its own --help. The manual starts with docs/concepts.md and "
       "docs/tutorial.md."},
      {"gui",
       "The dashboard shows both worlds while they run. You can change any setting, rewind, "
       "compare checkers, and take short lessons. F1 lists its keys."},
      {"run",
       "A run steps both worlds, and updates the twin whenever the checker's distance is above the "
       "threshold. It prints how many updates that took, and how wrong the twin was. The usual "
       "error is the deviation, which is the mean gap between the shares of the objects that the "
       "drones of each world cover. The options change the scene's own settings."},
      {"sweep",
       "A sweep runs each checker at many thresholds, and repeats each run with several seeds. It "
       "then names the checker that reaches a target error with the fewest updates, and says "
       "whether its lead could be noise. The error is the deviation, which is the gap between the "
       "shares of the objects that each world covers. With --measure it is that gap before the "
       "update (forecast), that gap some ticks later (ahead), or the distance between the drones "
       "and their twins (position). An option that you give several times, or with commas, is "
       "tried with each of its values."},
      {"fronts",
       "This command gives the verdict and the report of a sweep, for runs that you made with a "
       "simulator of your own. A checker's front is its least cost for each amount of error."},
      {"scene",
       "A scene says where the drones and the objects start, and holds the settings of a run."},
      {"scene import",
       "This command reads recorded positions of people, vehicles or animals, and writes a scene "
       "in which the objects follow them. One position of one object at one time is called a fix. "
       "The command looks for the columns by itself, and says which ones it used."},
      {"whatif",
       "This command uses the twin to make a decision. It copies the twin several times for each "
       "candidate setting, and each copy, or fork, predicts the utility. The best candidate is "
       "then sent to the physical world as a command, and its prediction is compared with what "
       "really happens."},
      {"schedule",
       "This command gives each update a cost, and finds the timing with the least sum of that "
       "cost and the twin's error. With --trials it solves Tan and Matta's problem of predicting a "
       "count of successes. With --scene it compares a fixed period with a threshold, on the "
       "drones."},
      {"fidelity",
       "A trace is a table of values over time. This command pairs the rows of a twin's trace with "
       "those of the real one, and may skip rows, so that a delay does not count as an error in "
       "every row. It prints the share of the rows that match, and where the traces depart."},
      {"audit",
       "For each decision, a twin simulates many outcomes, which are called replications, and then "
       "one real outcome is observed. If the twin's model is right, the real outcome is equally "
       "likely to have any rank among the simulated ones. This command tests that, on your table "
       "or on a scene."},
      {"infer",
       "A discrete-event model has components that stay in each state for some time. This command "
       "finds the times that the model leaves unknown, by simulating it until its events match "
       "those of a log. With --scene it finds for how long the objects stay important."}};
  const auto found = kTexts.find(command);
  return found == kTexts.end() ? "" : found->second;
}

}  // namespace dronetwin
