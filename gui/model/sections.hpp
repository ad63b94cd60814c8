#pragma once

#include <set>

#include "io/scene/settings.hpp"

// How the column of controls is divided into sections that fold.
namespace dronetwin {

enum class Section { scene, threats, link, manager, twin, model, hidden, measure };

struct SectionHeading {
  std::string_view title;
  std::string_view help;
};

/// These are in the order of `Section`.
inline constexpr auto kSectionHeadings = std::to_array<SectionHeading>(
    {{"Scene", "Where the drones start, and what they do"},
     {"Threats", "What pulls the worlds apart"},
     {"Link", "The network between the physical system and its twin"},
     {"Manager", "When the twin is updated"},
     {"Twin", "The kind of twin, what an update does to it, and how that is coded"},
     {"Model", "What drones and objects do, in both worlds"},
     {"Hidden from the twin", "Parameters in which the physical world differs"},
     {"Judging", "How the twin is judged"}});

/// Gives the settings of a section in their order, without those that this scenario has no use for.
std::vector<const Setting*> settings_of(Section section, const Scenario& scenario);

/// Names each value of a section that is not the default, such as "Delay 2".
std::vector<std::string> unusual_values(Section section, const Scenario& scenario);

/// Gives the sections that are unfolded when this run is opened.
std::set<Section> sections_to_unfold(const Scenario& script);

}  // namespace dronetwin
