#include "studies/infer/model_tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <list>
#include <map>
#include <set>

namespace dronetwin {
namespace {

constexpr Bounds kDuration{0, 1e12};
constexpr std::size_t kMostUnknowns = 64;
constexpr std::size_t kMostOfAKind = 1000;  // components, and states of one

/// Names are compared in lower case, and joined by dots.
std::string checked_name(std::string_view written, const Field& where) {
  std::string name = lowered(trimmed(written));
  if (name.empty() || character_count(name) > 50 || name.find('.') != std::string::npos)
    where.fail("found the name " + in_quotes(written) +
               "; expected 1 to 50 characters without a dot");
  return name;
}

std::vector<std::string> checked_names(const std::vector<std::pair<std::string, Field>>& entries) {
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const auto& [name, value] : entries) names.push_back(checked_name(name, value));
  return names;
}

std::size_t choose(std::string_view what, std::string_view name,
                   const std::vector<std::string>& names, const Field& where) {
  if (names.empty()) where.fail(fmt::format("unknown {} {}; there is none", what, in_quotes(name)));
  return Field(name, where.place())
      .choice(what, std::vector<std::string_view>(names.begin(), names.end()));
}

/// `FIRST.SECOND`; the first is empty if there is no dot.
std::pair<std::string, std::string> dotted(const Field& field) {
  const std::string text = lowered(trimmed(field.text()));
  const std::size_t dot = text.find('.');
  return {text.substr(0, dot == std::string::npos ? 0 : dot),
          checked_name(text.substr(dot + 1), field)};
}

struct Part;

struct Coupling {
  const Part* from = nullptr;  ///< the coupled model itself, for its own input
  std::string from_port;
  const Part* to = nullptr;  ///< likewise for its own output
  std::string to_port;
  std::map<std::string, std::string> translate{};
};

/// An atomic or a coupled model.
struct Part {
  std::string name;
  const Part* parent = nullptr;
  std::vector<std::string> inputs{};
  std::vector<std::string> outputs{};
  std::list<Part> children{};
  std::vector<Coupling> couplings{};
  std::size_t component = 0;  ///< of an atomic one

  std::string path() const {
    return parent == nullptr || parent->parent == nullptr ? name : parent->path() + "." + name;
  }
};

class TreeReader {
 public:
  TreeReader(devs::CoupledModel& model, std::vector<std::string>& range_keys)
      : model_(model), range_keys_(range_keys) {}

  void read(const Field& document) {
    Part root{"model"};
    for (const auto& [key, value] : document.entries()) {
      if (lowered(key) != "parameters") continue;
      for (const auto& [name, timing] : value.entries()) {
        parameter_names_.push_back(checked_name(name, timing));
        parameters_.push_back(read_duration(timing, parameter_names_.back()));
      }
    }
    read_part(document, root);
    for (const Output& output : outputs_)
      route(*output.part, output.port, output.event, output.where,
            model_.components[output.part->component].states[output.state].deliveries);
    for (const auto& [input, where] : awaited_) {
      if (!delivered_.contains(input))
        where.fail(
            "no output reaches this port with this event; check the couplings and their "
            "translations");
    }
  }

 private:
  struct Output {
    const Part* part;
    std::size_t state;
    std::string port;
    std::string event;
    Field where;
  };

  void read_part(const Field& field, Part& part) {
    std::vector<std::string_view> allowed{"inputs",  "outputs",    "states",    "initial",
                                          "elapsed", "components", "couplings", "select"};
    if (part.parent == nullptr) allowed.insert(allowed.end(), {"format", "name", "parameters"});
    const Mapping keys = field.mapping(allowed);
    for (const auto& [key, ports] :
         {std::pair("inputs", &part.inputs), {"outputs", &part.outputs}}) {
      if (!keys.find(key)) continue;
      for (const Field& port : keys.at(key).one_or_more())
        ports->push_back(checked_name(port.text(), port));
    }
    const bool coupled = keys.find("components").has_value();
    for (const char* key : coupled ? std::array{"states", "initial", "elapsed"}
                                   : std::array{"components", "couplings", "select"}) {
      if (const auto stray = keys.find(key))
        stray->fail("a model has either states, or components with their couplings and select");
    }
    coupled ? read_coupled(keys, part) : read_atomic(keys, part);
  }

  void read_coupled(const Mapping& keys, Part& part) {
    const auto entries = keys.at("components").entries();
    if (entries.empty()) keys.at("components").expected("at least one component");
    const std::vector<std::string> names = checked_names(entries);
    // The components are flattened in the order of their priority.
    std::vector<std::size_t> order;
    for (const Field& name : keys.items("select"))
      order.push_back(choose("component", name.text(), names, name));
    for (std::size_t i = 0; i < names.size(); ++i) order.push_back(i);
    std::vector<const Part*> children(names.size());
    for (const std::size_t i : order) {
      if (children[i] != nullptr) continue;
      children[i] = &part.children.emplace_back(Part{names[i], &part});
      read_part(entries[i].second, part.children.back());
    }

    const auto end_of = [&](const Field& field, bool is_source) {
      const auto [component, port] = dotted(field);
      const Part* owner =
          component.empty() ? &part : children[choose("component", component, names, field)];
      const bool is_output = is_source != component.empty();
      choose(is_output ? "output port" : "input port", port,
             is_output ? owner->outputs : owner->inputs, field);
      return std::pair(owner, port);
    };
    for (const Field& item : keys.items("couplings")) {
      const Mapping entry = item.mapping({"from", "to", "translate"});
      const auto [from, from_port] = end_of(entry.at("from"), true);
      const auto [to, to_port] = end_of(entry.at("to"), false);
      if (from == to)
        item.fail("found a coupling of a model to itself, which classic DEVS does not allow");
      Coupling& coupling = part.couplings.emplace_back(Coupling{from, from_port, to, to_port});
      if (!entry.find("translate")) continue;
      for (const auto& [event, value] : entry.at("translate").entries())
        coupling.translate[checked_name(event, value)] = checked_name(value.text(), value);
    }
  }

  /// A number, `inf`, a range, or the name of a parameter.
  devs::Phase read_duration(const Field& field, const std::string& name) {
    if (field.is_list()) {
      const std::vector<Field> ends = field.items();
      if (ends.size() != 2) field.expected("a range as [LOW, HIGH]");
      if (model_.unknowns.size() == kMostUnknowns)
        field.fail("found more than the limit of " + counted(kMostUnknowns, "unknown"));
      const double low = ends[0].number(kDuration);
      model_.unknowns.push_back(
          {name, low, ends[1].number({low + 1e-9, kDuration.high, false, true})});
      range_keys_.push_back(field.place().key);
      return {.name = {}, .unknown = model_.unknowns.size() - 1};
    }
    const std::string text = lowered(trimmed(field.text()));
    if (text == "inf" || text == ".inf" || text == "infinity") return {};
    if (const auto found = std::ranges::find(parameter_names_, text);
        found - parameter_names_.begin() < std::ssize(parameters_))
      return parameters_[found - parameter_names_.begin()];
    if (!parse_number(text))
      field.expected("a time, inf, a range as [LOW, HIGH], or the name of a parameter");
    return {.name = {}, .time_advance = field.number(kDuration)};
  }

  /// `PORT.EVENT`, or only the event where there is one port or none.
  static std::pair<std::string, std::string> port_and_event(const Field& field,
                                                            std::string_view what,
                                                            const std::vector<std::string>& ports) {
    auto [port, event] = dotted(field);
    if (port.empty() && ports.size() > 1)
      field.expected("PORT.EVENT, since there are several ports");
    return {!port.empty()   ? ports[choose(what, port, ports, field)]
            : ports.empty() ? ""
                            : ports[0],
            event};
  }

  std::size_t input_number(const Part& part, const std::string& port, const std::string& event) {
    return inputs_.emplace(std::tuple(&part, port, event), inputs_.size()).first->second;
  }

  void read_state(const Field& field, const Part& part, const std::vector<std::string>& names,
                  devs::Component& component) {
    const Mapping keys = field.mapping({"after", "next", "output", "when"});
    const std::size_t index = component.states.size();
    const auto state_named = [&](const Field& name) {
      return choose("state", name.text(), names, name);
    };
    devs::Phase& phase = component.states.emplace_back(
        keys.find("after")
            ? read_duration(keys.at("after"),
                            (part.parent == nullptr ? "" : component.name + ".") + names[index])
            : devs::Phase{});
    phase.name = names[index];
    if (phase.unknown || phase.time_advance != devs::kNever || keys.find("next"))
      phase.next = state_named(keys.at("next"));
    if ((keys.find("next") || keys.find("output")) && !keys.find("after")) keys.at("after");
    if (const auto output = keys.find("output")) {
      const auto [port, event] = port_and_event(*output, "output port", part.outputs);
      phase.output = event;
      outputs_.push_back({&part, index, port, event, *output});
    }
    if (!keys.find("when")) return;
    for (const auto& [written, targets] : keys.at("when").entries()) {
      const auto [port, event] =
          port_and_event(Field(written, targets.place()), "input port", part.inputs);
      const std::size_t input = input_number(part, port, event);
      if (part.parent != nullptr) awaited_.emplace(input, targets);
      for (const Field& target : targets.one_or_more()) {
        if (target.is_scalar()) {
          phase.external.push_back({input, devs::kNever, state_named(target)});
          continue;
        }
        const Mapping timed = target.mapping({"before", "next"});
        phase.external.push_back(
            {input, timed.at("before").number(kDuration), state_named(timed.at("next"))});
      }
    }
  }

  void read_atomic(const Mapping& keys, Part& part) {
    const Field states = keys.at("states");
    const auto entries = states.entries();
    if (entries.empty() || entries.size() > kMostOfAKind)
      states.expected("from 1 to the limit of " + counted(kMostOfAKind, "state"));
    if (model_.components.size() == kMostOfAKind)
      states.fail("found more than the limit of " + counted(kMostOfAKind, "component"));
    const std::vector<std::string> names = checked_names(entries);
    part.component = model_.components.size();
    devs::Component& component = model_.components.emplace_back(devs::Component{part.path()});
    for (const auto& entry : entries) read_state(entry.second, part, names, component);
    if (const auto initial = keys.find("initial"))
      component.initial = choose("state", initial->text(), names, *initial);
    if (const auto elapsed = keys.find("elapsed"))
      component.elapsed = elapsed->number(
          {0, std::min(kDuration.high, component.states[component.initial].time_advance)});

    for (std::size_t first = 0; first < names.size(); ++first) {
      std::size_t state = first;
      for (std::size_t steps = 0; steps < names.size() && component.states[state].time_advance == 0;
           ++steps) {
        state = component.states[state].next;
        if (state == first)
          entries[first].second.fail(
              "this state loops back to itself without time passing; expected a time advance above "
              "0 somewhere on the way");
      }
    }
  }

  /// From a port of `from`, along the couplings of `within`.
  void follow(const Part& within, const Part& from, const std::string& port,
              const std::string& event, const Field& where,
              std::vector<devs::Delivery>& deliveries) {
    for (const Coupling& coupling : within.couplings) {
      if (coupling.from != &from || coupling.from_port != port) continue;
      if (++couplings_followed_ > kMostOfAKind * kMostOfAKind)
        where.fail("the couplings multiply the events beyond the limit of 1,000,000");
      const auto translated = coupling.translate.find(event);
      const std::string& arriving =
          translated == coupling.translate.end() ? event : translated->second;
      const Part& to = *coupling.to;
      if (&to == &within) {
        route(within, coupling.to_port, arriving, where, deliveries);
      } else if (!to.children.empty()) {
        follow(to, to, coupling.to_port, arriving, where, deliveries);
      } else {
        delivered_.insert(deliveries
                              .emplace_back(devs::Delivery{
                                  to.component, input_number(to, coupling.to_port, arriving)})
                              .input);
      }
    }
  }

  void route(const Part& from, const std::string& port, const std::string& event,
             const Field& where, std::vector<devs::Delivery>& deliveries) {
    if (from.parent != nullptr) follow(*from.parent, from, port, event, where, deliveries);
  }

  devs::CoupledModel& model_;
  std::vector<std::string>& range_keys_;
  std::vector<std::string> parameter_names_;
  std::vector<devs::Phase> parameters_;
  std::vector<Output> outputs_;
  std::map<std::tuple<const Part*, std::string, std::string>, std::size_t> inputs_;
  std::map<std::size_t, Field> awaited_;
  std::set<std::size_t> delivered_;
  std::size_t couplings_followed_ = 0;
};

}  // namespace

void read_model_tree(const Field& document, devs::CoupledModel& model,
                     std::vector<std::string>& range_keys) {
  TreeReader(model, range_keys).read(document);
}

}  // namespace dronetwin
