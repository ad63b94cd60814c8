#pragma once

#include "io/text/decode.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// A scene in the XML format of the knowledge-equivalence paper's authors.
Scenario read_xml_scenario(const Source& source);

}  // namespace dronetwin
