#pragma once

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "checkers/checker.hpp"
#include "checkers/measure.hpp"
#include "twin/target.hpp"

namespace dronetwin {

/// One member of `Model`, of whichever type.
using ModelField =
    std::variant<Index Model::*, Time Model::*, double Model::*, const Behaviour * Model::*>;

struct ModelValue {
  ModelField field;
  std::variant<double, const Behaviour*> value;

  bool operator==(const ModelValue&) const = default;
};

/// Some values of a model, by their keys.
using ModelValues = std::map<std::string, ModelValue, std::less<>>;

Model with_values(Model model, const ModelValues& values);

/// What pulls the two worlds apart. Everything is off by default.
struct Threats {
  double heading_bias = 0;    ///< T1: objects move this many degrees left of their heading.
  double position_error = 0;  ///< T2: an unseen object is misplaced by up to this on each axis.
  bool agent_noise = false;   ///< T3: the twin's drones make other random choices.
  ModelValues hidden{};       ///< The physical world uses these in place of the scene's model.
  double sensor_noise = 0;    ///< This is the standard deviation of each position in an update.
  double loss = 0;            ///< An update is lost with this probability.
  Time delay = 0;             ///< An update arrives this many steps late.
  bool walk_noise = false;    ///< The twin has other draws for the random walk too.

  /// Returns true if the twin gets some of the random draws of the physical world.
  bool share_draws() const { return !agent_noise || !walk_noise; }
  bool operator==(const Threats&) const = default;
};

enum class Condition { none, one, two, three };
inline constexpr std::array<std::string_view, 4> kConditionNames{"none", "I", "II", "III"};

Threats threats_of(Condition condition);
/// Names the condition that has exactly these threats, or "custom".
std::string_view condition_name(const Threats& threats);

/// A checker, and the distance that it tolerates.
struct Rule {
  const Checker* checker = default_checker();
  std::optional<double> threshold{};  ///< This overrides the checker's usual threshold.
  // With one of these, the manager tunes the threshold, and only starts from the one above.
  std::optional<double> target_deviation{};
  std::optional<double> target_rate{};

  double limit() const { return threshold.value_or(checker->threshold); }
  std::optional<Target> target() const;
  /// Gives the same rule with this target in place of any other.
  Rule with_target(std::optional<Target> aim) const;
  bool operator==(const Rule& other) const {
    return checker == other.checker && limit() == other.limit() &&
           target_deviation == other.target_deviation && target_rate == other.target_rate;
  }
};

/// What an update does with the twin's pheromones and memories.
enum class UpdateStrategy { all, keep, clear };
inline constexpr std::array<std::string_view, 3> kUpdateStrategyNames{"all", "keep", "clear"};

/// The paper's twin is the replica, which takes an update as it comes and learns nothing from it.
/// `hold` is a baseline that simulates nothing, and stays as the last update left it.
enum class TwinKind { replica, learning, ensemble, hold };
inline constexpr std::array<std::string_view, 4> kTwinNames{"replica", "learning", "ensemble",
                                                            "hold"};

enum class ManagerMode { central, per_drone };
inline constexpr std::array<std::string_view, 2> kManagerModeNames{"central", "per-drone"};

struct ManagerSettings {
  std::vector<Rule> rules{Rule{}};  ///< Any one of them can ask for an update.
  Time interval = 1;                ///< The manager decides once in this many ticks.
  Time window = 1;                  ///< It then adds up this many of the latest distances.
  UpdateStrategy update = UpdateStrategy::all;
  ManagerMode mode = ManagerMode::central;
  TwinKind twin = TwinKind::replica;
  Index members = 31;  ///< An ensemble twin is this many worlds.

  std::vector<const Checker*> checkers() const;
  /// Only a single rule can have a target.
  std::optional<Target> target() const { return rules.front().target(); }
  bool twin_learns() const { return twin == TwinKind::learning || twin == TwinKind::ensemble; }
  Index twin_worlds() const { return twin == TwinKind::ensemble ? members : 1; }
  bool operator==(const ManagerSettings&) const = default;
};

/// What a setting holds: a number, a flag, the name of a choice, or nothing where it is unset.
using SettingValue = std::variant<std::monostate, double, bool, std::string>;

struct Scenario;

/// Something that is done in the middle of a run: a setting gets a new value, or the twin is
/// updated by hand.
struct Change {
  enum class Kind { setting, update };

  static Change update_by_hand(Time after) { return {Kind::update, after}; }

  Kind kind;
  Time after = 1;  ///< The change is made after this many ticks.
  // These say which setting gets which value, and how it is put into a scenario.
  std::string key{};
  SettingValue value{};
  std::function<void(Scenario&, const SettingValue&)> set{};

  bool is_update() const { return kind == Kind::update; }
  bool steers_the_manager() const { return is_update() || key.starts_with("manager."); }
  /// Returns true if it sets the checker, its threshold or its target.
  bool sets_the_rule() const {
    return key == "manager.checker" || key == "manager.threshold" ||
           key.starts_with("manager.target_");
  }
  bool operator==(const Change& other) const {
    return kind == other.kind && after == other.after && key == other.key && value == other.value;
  }
};

/// All that decides a run: the contents of a scene file.
struct Scenario {
  Scene scene;
  Threats threats = threats_of(Condition::one);
  ManagerSettings manager{};
  Time steps = 1000;
  std::uint64_t seed = 1;
  const Measure* measure = default_measure();
  Time horizon = 5;               ///< The measure `ahead` looks this many ticks ahead.
  std::vector<Change> changes{};  ///< These are in order of time.

  bool operator==(const Scenario&) const = default;
};

/// Calls `visit` with the settings of the start, and with those after each tick that changes them.
/// Its second argument is that tick, or 0 for the start.
void for_each_stage(const Scenario& scenario,
                    const std::function<void(const Scenario&, Time)>& visit);

/// Gives the scene's model with the hidden values in place.
Model physical_model(const Scenario& scenario);

World physical_world(const Scenario& scenario);
/// Builds the twin's world. That knows nothing of a recording, and nothing of the threats except
/// that some of them give it other draws.
World digital_world(const Scenario& scenario, const ModelValues& assumed = {});

/// Returns true if objects start out with the same true velocities under both.
bool same_object_motion(const Scenario& a, const Scenario& b);
/// Drops saved velocities, so that each follows from the heading again.
void forget_velocities(std::vector<SceneObject>& objects);
/// Drops what a saved world holds only for the settings that it was saved under. An edit of the
/// bias or the speed drops the velocities, and an edit of a drone's behaviour drops its memory.
void forget_stale_state(const Scenario& before, Scenario& after);

/// Estimates how many bytes one state of either world holds.
std::size_t state_bytes(const Scenario& scenario);

/// Gives the same scenario with a twin that no manager updates, by default the paper's twin.
Scenario running_free(Scenario scenario, TwinKind twin = TwinKind::replica);

/// Gives the steps that are left of a scene's recording, if it has one.
std::optional<Time> steps_left(const Scene& scene);

}  // namespace dronetwin
