#include "io/scene/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "agents/behaviour.hpp"

namespace dronetwin {
namespace {

/// Reaches a number or a flag through a chain of member pointers.
template <auto... Path>
Setting::Access at() {
  using Member = std::remove_reference_t<decltype((std::declval<Scenario&>().*....*Path))>;
  using Held = std::conditional_t<std::is_same_v<Member, bool>, bool, double>;
  return {[](const Scenario& scenario) { return static_cast<Held>((scenario.*....*Path)); },
          [](Scenario& scenario, const SettingValue& value) {
            (scenario.*....*Path) = static_cast<Member>(std::get<Held>(value));
          }};
}

Setting number(std::string key, std::string_view label, Setting::Access access, Bounds bounds,
               std::string_view unit, std::string_view help, double usual_top = 1) {
  return {std::move(key), label, std::move(access), Setting::Kind::number, bounds, {},
          unit,           help,  usual_top};
}

Setting flag(std::string key, std::string_view label, Setting::Access access,
             std::string_view help) {
  return {std::move(key),
          label,
          std::move(access),
          Setting::Kind::flag,
          {},
          [] {
            return Setting::Choices{"false", "true"};
          },
          "",
          help};
}

Setting choice(std::string key, std::string_view label, Setting::Access access,
               std::function<Setting::Choices()> choices, std::string_view help) {
  return {std::move(key),
          label,
          std::move(access),
          Setting::Kind::choice,
          {},
          std::move(choices),
          "",
          help};
}

/// An enumeration among the manager's settings, with the names of its values.
template <class Enum>
Setting manager_choice(std::string key, std::string_view label, Enum ManagerSettings::*member,
                       Names names, std::string_view help) {
  const Setting::Access access{
      [=](const Scenario& scenario) {
        return std::string(names[static_cast<std::size_t>(scenario.manager.*member)]);
      },
      [=](Scenario& scenario, const SettingValue& value) {
        scenario.manager.*member =
            static_cast<Enum>(find_name(names, std::get<std::string>(value)).value());
      }};
  return choice(
      std::move(key), label, access,
      [names] { return Setting::Choices(names.begin(), names.end()); }, help);
}

Setting::Choices names_of_all(const auto& entries) {
  Setting::Choices names;
  names.reserve(entries.size());
  for (const auto* entry : entries) names.push_back(entry->name);
  return names;
}

/// Adds a key of the model, and the key by which the physical world can hide another value of it.
void add_with_hidden(std::vector<Setting>& table, Setting row, ModelField field) {
  table.push_back(row);
  const std::string name(row.name());
  row.key = "threats.hidden." + name;
  row.can_be_none = true;
  row.access.get = [name](const Scenario& scenario) {
    const auto found = scenario.threats.hidden.find(name);
    return found == scenario.threats.hidden.end() ? SettingValue() : setting_value(found->second);
  };
  row.access.set = [name, field](Scenario& scenario, const SettingValue& value) {
    ModelValues& hidden = scenario.threats.hidden;
    hidden.erase(name);
    if (const auto* amount = std::get_if<double>(&value)) hidden[name] = {field, *amount};
    if (const auto* word = std::get_if<std::string>(&value))
      hidden[name] = {field, find_behaviour(*word)};
  };
  table.push_back(std::move(row));
}

template <auto Member>
void add_model_key(std::vector<Setting>& table, const std::string& name, std::string_view label,
                   Bounds bounds, std::string_view unit, std::string_view help, double usual_top) {
  add_with_hidden(table,
                  number("model." + name, label, at<&Scenario::scene, &Scene::model, Member>(),
                         bounds, unit, help, usual_top),
                  Member);
}

void add_fleet(std::vector<Setting>& table) {
  const Setting::Access behaviour{
      [](const Scenario& scenario) { return scenario.scene.model.behaviour->name; },
      [](Scenario& scenario, const SettingValue& value) {
        scenario.scene.model.behaviour = find_behaviour(std::get<std::string>(value));
      }};
  add_with_hidden(table,
                  choice("model.behaviour", "Behaviour", behaviour, behaviour_names,
                         "What the drones do, unless one has a behaviour of its own"),
                  &Model::behaviour);
  const Setting::Access reach{[](const Scenario& scenario) {
                                const double radio = scenario.scene.model.radio;
                                return radio == kEndlessRadio ? SettingValue() : radio;
                              },
                              [](Scenario& scenario, const SettingValue& value) {
                                scenario.scene.model.radio =
                                    is_set(value) ? std::get<double>(value) : kEndlessRadio;
                              }};
  Setting radio =
      number("model.radio", "Radio", reach, {0, kLongestDistance}, "",
             "How far a drone's call or report reaches. With none there is no limit", 60);
  radio.can_be_none = true;
  add_with_hidden(table, std::move(radio), &Model::radio);
}

/// `checker` and `threshold` speak of the only rule; under `any` they have no value.
std::optional<Rule> only_rule(const Scenario& scenario) {
  const std::vector<Rule>& rules = scenario.manager.rules;
  return rules.size() == 1 ? std::optional(rules.front()) : std::nullopt;
}

Setting::Access checker_access() {
  return {[](const Scenario& scenario) {
            const auto rule = only_rule(scenario);
            return rule ? rule->checker->name : SettingValue();
          },
          [](Scenario& scenario, const SettingValue& value) {
            const Checker* checker = find_checker(std::get<std::string>(value));
            const std::optional<Rule> old = only_rule(scenario);
            if (old && old->checker == checker) return;
            // A threshold that is only the old checker's usual one gives way to the new one's.
            // Saved runs rely on any other to stay.
            Rule rule = usual_rule(checker, scenario.scene);
            if (old && old->limit() != old->checker->threshold &&
                old->limit() != usual_rule(old->checker, scenario.scene).limit())
              rule.threshold = old->threshold;
            scenario.manager.rules = {rule.with_target(scenario.manager.target())};
          }};
}

Setting::Access threshold_access() {
  return {[](const Scenario& scenario) {
            const auto rule = only_rule(scenario);
            return rule ? rule->limit() : SettingValue();
          },
          [](Scenario& scenario, const SettingValue& value) {
            scenario.manager.rules.front().threshold = std::get<double>(value);
          }};
}

Setting::Access twin_access() {
  return {[](const Scenario& scenario) { return std::string(scenario.manager.twin->name); },
          [](Scenario& scenario, const SettingValue& value) {
            scenario.manager.twin = find_twin_kind(std::get<std::string>(value));
          }};
}

/// A number that may be unset. `reach` finds it in a scenario, whether or not that is constant.
Setting optional_number(std::string key, std::string_view label, auto reach, Bounds bounds,
                        std::string_view unit, std::string_view help, double usual_top) {
  const Setting::Access access{
      [reach](const Scenario& scenario) {
        const std::optional<double> value = reach(scenario);
        return value ? *value : SettingValue();
      },
      [reach](Scenario& scenario, const SettingValue& value) {
        reach(scenario) = is_set(value) ? std::optional(std::get<double>(value)) : std::nullopt;
      }};
  Setting row = number(std::move(key), label, access, bounds, unit, help, usual_top);
  row.can_be_none = true;
  return row;
}

Setting target(Target::Kind kind, std::string_view label, std::string_view help, double usual_top) {
  const auto reach = [member = member_for(kind)](auto& scenario) -> auto& {
    return scenario.manager.rules.front().*member;
  };
  return optional_number(target_key(kind), label, reach,
                         {1e-9, kind == Target::Kind::bytes ? 1e12 : 1}, "", help, usual_top);
}

void add_model(std::vector<Setting>& table) {
  constexpr Bounds kDrones = whole_from(1, 1e6);
  constexpr Bounds kSpell = whole_from(0, kMostSteps);
  add_model_key<&Model::k>(table, "k", "k", kDrones, "drones",
                           "An object counts towards utility when this many drones see it", 6);
  add_model_key<&Model::team>(table, "team", "Team", kDrones, "drones",
                              "Drones call for help until this many see their object", 8);
  add_model_key<&Model::range>(table, "range", "Range", kRangeBounds, "", "How far a drone senses",
                               25);
  add_model_key<&Model::object_speed>(table, "object_speed", "Object speed", kSpeedBounds,
                                      "per step", "How far an object moves", 5);
  add_model_key<&Model::follow_speed>(table, "follow_speed", "Follow speed", kSpeedBounds,
                                      "per step", "How far a drone moves when it follows an object",
                                      5);
  add_model_key<&Model::respond_speed>(table, "respond_speed", "Respond speed", kSpeedBounds,
                                       "per step", "How far a drone moves when it answers a call",
                                       10);
  add_model_key<&Model::walk_speed>(table, "walk_speed", "Walk speed", kSpeedBounds, "per step",
                                    "How far a drone moves when it explores", 10);
  add_model_key<&Model::important_for>(table, "important_for", "Important for", kSpell, "steps",
                                       "How long an object stays important", 100);
  add_model_key<&Model::unimportant_for>(table, "unimportant_for", "Unimportant for", kSpell,
                                         "steps", "How long an object stays unimportant", 100);
  add_model_key<&Model::message_life>(table, "message_life", "Message life", whole_from(1, 1e4),
                                      "steps", "The age at which a message is dropped", 20);
  add_model_key<&Model::evaporation>(table, "evaporation", "Evaporation", {0, 1}, "",
                                     "The share of a link's weight that is left after a step", 1);
  add_model_key<&Model::deposit>(table, "deposit", "Deposit", {0, 1e9}, "",
                                 "What a link gains for each object that both drones sense", 5);
}

std::vector<Setting> link_settings() {
  constexpr auto kLink = &Scenario::link;
  const auto rate = [](auto& scenario) -> auto& { return scenario.link.rate; };
  const auto burst = [](auto& scenario) -> auto& { return scenario.link.burst; };
  const Setting::Access trace{[](const Scenario& scenario) {
                                return scenario.link.trace ? scenario.link.trace : SettingValue();
                              },
                              [](Scenario& scenario, const SettingValue& value) {
                                scenario.link.trace =
                                    is_set(value) ? std::get<SharedTrace>(value) : SharedTrace();
                              }};
  return {
      optional_number("link.rate", "Capacity", rate, {0.001, 1e12}, "bytes a tick",
                      "How much can leave for the twin in a tick. The rest waits in a queue", 2000),
      optional_number(
          "link.burst", "Outage length", burst, {1, 1e6}, "ticks",
          "Losses come in outages of this mean length. With none, each packet is lost on its own",
          50),
      number("link.jitter", "Jitter", at<kLink, &LinkSettings::jitter>(), whole_from(0, 1e4),
             "ticks", "Each packet takes up to this much longer than the delay", 10),
      number("link.header", "Header", at<kLink, &LinkSettings::header>(), whole_from(0, 1e6),
             "bytes", "What each packet costs beside its contents", 64),
      number("link.tick", "Tick", at<kLink, &LinkSettings::tick>(), {1e-6, 1e6}, "seconds",
             "How long a tick lasts, for a trace and for figures in kbit/s and milliseconds", 1),
      {.key = "link.trace",
       .label = "Trace",
       .access = trace,
       .kind = Setting::Kind::trace,
       .help = "The capacity over time, as recorded in the format of Mahimahi",
       .can_be_none = true}};
}

std::vector<Setting> manager_rows() {
  constexpr auto kManager = &Scenario::manager;
  return {
      choice("manager.checker", "Checker", checker_access(), checker_names,
             "How the distance between the worlds is measured"),
      number("manager.threshold", "Threshold", threshold_access(), kThresholdBounds, "",
             "The twin is updated when the distance is above this"),
      target(Target::Kind::deviation, "Deviation",
             "The manager tunes its threshold to keep the mean deviation at this", 0.1),
      target(Target::Kind::rate, "Rate",
             "The manager tunes its threshold to send this mean number of updates for each "
             "tick, such as 0.1 for one in ten",
             0.5),
      target(Target::Kind::bytes, "Bytes",
             "The manager tunes its threshold to spend this mean number of bytes in a tick, on "
             "readings, updates and headers together",
             512),
      number("manager.interval", "Interval", at<kManager, &ManagerSettings::interval>(),
             whole_from(1, kMostSteps), "", "The manager decides once in this many ticks", 50),
      number("manager.window", "Window", at<kManager, &ManagerSettings::window>(),
             whole_from(1, 1e5), "",
             "The manager adds up this many of the latest distances, and compares their sum "
             "with the threshold",
             20),
      manager_choice("manager.update", "Update", &ManagerSettings::update, kUpdateStrategyNames,
                     "Whether an update copies the pheromones and memories, keeps the twin's "
                     "own, or clears them"),
      manager_choice("manager.mode", "Manager", &ManagerSettings::mode, kManagerModeNames,
                     "Whether one manager updates the whole twin, or each drone has a manager "
                     "that updates only its own part"),
      choice(
          "manager.twin", "Twin", twin_access(), [] { return names_of_all(kTwinKinds); },
          "The kind of twin. It can take updates as they come, learn from them how "
          "objects really move, learn while it runs many worlds at once, or "
          "simulate nothing and hold the last update"),
      number("manager.members", "Members", at<kManager, &ManagerSettings::members>(),
             whole_from(3, 1000), "", "The number of worlds in an ensemble twin", 63),
      manager_choice("manager.site", "Site", &ManagerSettings::site, kManagerSiteNames,
                     "Whether the manager runs at the twin and reads over the link, or at the "
                     "sender, which then runs a copy of the twin"),
      manager_choice("manager.coding", "Coding", &ManagerSettings::coding, kCodingNames,
                     "Whether updates and readings hold exact numbers of 8 bytes, or are "
                     "compact strings of bits"),
      number("manager.bits", "Bits", at<kManager, &ManagerSettings::bits>(), whole_from(2, 32), "",
             "The bits of each coordinate in the compact coding", 16),
      number("manager.heartbeat", "Heartbeat", at<kManager, &ManagerSettings::heartbeat>(),
             whole_from(1, kMostSteps), "ticks",
             "Dead reckoning sends each drone and object at least once in this time", 200),
  };
}

void add_measure(std::vector<Setting>& table) {
  const Setting::Access access{[](const Scenario& scenario) { return scenario.measure->name; },
                               [](Scenario& scenario, const SettingValue& value) {
                                 scenario.measure = find_measure(std::get<std::string>(value));
                               }};
  const auto names = [] { return names_of_all(measures()); };
  table.push_back(
      choice("run.measure", "Measure", access, names, "The error by which a run is judged"));
  table.push_back(number("run.horizon", "Horizon", at<&Scenario::horizon>(), whole_from(1, 1e5),
                         "ticks", "How far ahead the twin must predict under the measure ahead",
                         50));
}

std::vector<Setting> make_table() {
  constexpr auto kScene = &Scenario::scene;
  constexpr auto kThreats = &Scenario::threats;
  constexpr Bounds kSide{0.001, kLongestDistance};
  constexpr Bounds kError{0, kLongestDistance};
  std::vector<Setting> table{number("time", "Time", at<kScene, &Scene::time>(), whole_from(0, 1e15),
                                    "", "The time of the snapshot"),
                             number("world.width", "Width", at<kScene, &Scene::size, &Vec2::x>(),
                                    kSide, "", "The extent along x"),
                             number("world.height", "Height", at<kScene, &Scene::size, &Vec2::y>(),
                                    kSide, "", "The extent along y")};
  add_model(table);
  add_fleet(table);
  table.insert(
      table.end(),
      {
          number("threats.heading_bias", "T1 heading bias", at<kThreats, &Threats::heading_bias>(),
                 {-89, 89}, "degrees",
                 "T1: physical objects move this far left of the heading that the twin is told",
                 20),
          number("threats.position_error", "T2 position error",
                 at<kThreats, &Threats::position_error>(), kError, "",
                 "T2: an update misplaces each unseen object by up to this much on each axis", 15),
          flag("threats.agent_noise", "T3 agent noise", at<kThreats, &Threats::agent_noise>(),
               "T3: the twin's drones make other random choices of object and helper"),
          number("threats.sensor_noise", "Sensor noise", at<kThreats, &Threats::sensor_noise>(),
                 kError, "",
                 "The standard deviation of the error on every position in an update or a reading",
                 3),
          number("threats.loss", "Loss", at<kThreats, &Threats::loss>(), {0, 1}, "",
                 "The probability that a packet is lost. With link.burst, it is the share of the "
                 "ticks that are out"),
          number("threats.delay", "Delay", at<kThreats, &Threats::delay>(), whole_from(0, 1e4),
                 "steps", "How long a packet takes once it has left", 20),
          flag("threats.walk_noise", "Walk noise", at<kThreats, &Threats::walk_noise>(),
               "The twin's drones also explore in other random directions"),
          flag("threats.seen_only", "Seen only", at<kThreats, &Threats::seen_only>(),
               "Updates and readings leave out the objects that no drone senses"),
      });
  std::ranges::move(link_settings(), std::back_inserter(table));
  std::ranges::move(manager_rows(), std::back_inserter(table));
  table.insert(table.end(),
               {
                   number("run.steps", "Steps", at<&Scenario::steps>(), whole_from(1, kMostSteps),
                          "steps", "The number of ticks in a run"),
                   number("run.seed", "Seed", at<&Scenario::seed>(), whole_from(0, kLargestWhole),
                          "", "The number that decides every random draw"),
               });
  add_measure(table);
  return table;
}

}  // namespace

const std::vector<Setting>& settings() {
  static const std::vector<Setting> kTable = make_table();
  return kTable;
}

const Setting& setting(std::string_view key) {
  const auto found = std::ranges::find(settings(), key, &Setting::key);
  if (found == settings().end()) throw std::logic_error(fmt::format("there is no setting {}", key));
  return *found;
}

std::string target_key(Target::Kind kind) {
  return std::string("manager.target_").append(Target{kind}.name());
}

std::vector<std::string_view> checker_names() { return names_of_all(checkers()); }
std::vector<std::string_view> behaviour_names() { return names_of_all(behaviours()); }

const Behaviour* read_behaviour(const Field& field) {
  return find_behaviour(to_text(setting("model.behaviour").read(field)));
}

const Checker* read_checker(const Field& field) {
  return find_checker(to_text(setting("manager.checker").read(field)));
}

const Measure* read_measure(const Field& field) {
  return find_measure(to_text(setting("run.measure").read(field)));
}

Condition read_condition(const Field& field) {
  return static_cast<Condition>(field.choice("condition", kConditionNames));
}

std::string settings_reference() {
  const Scenario defaults{.scene = {}, .threats = {}};
  std::string table = "| key | default | allowed | meaning |\n|---|---|---|---|\n";
  for (const Setting& row : settings()) {
    const SettingValue value = row.access.get(defaults);
    if (row.section() == "threats.hidden") continue;
    const std::string unit = row.unit.empty() ? "" : fmt::format(" ({})", row.unit);
    table += fmt::format("| `{}` | {} | {} | {}{} |\n", row.key, to_text(value), row.allowed(),
                         row.help, unit);
  }
  return table;
}

}  // namespace dronetwin
