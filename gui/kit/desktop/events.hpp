#pragma once

#include "gui/kit/input.hpp"

namespace sf {
class Event;
}

namespace dronetwin {

InputEvent translated(const sf::Event& event);

}  // namespace dronetwin
