#pragma once

#include <string>
#include <vector>

#include "config/config.hpp"

namespace lcdfb::config {

/// Reads one [display.NAME] table: the keys that all chips have here, and the rest through the chip's family.
DisplayConfig read_display(Section& section, const std::string& name);

/// What `module` may be.
std::vector<std::string> module_names();

}  // namespace lcdfb::config
