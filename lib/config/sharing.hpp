#pragma once

#include <vector>

#include "config/config.hpp"

namespace lcdfb::config {

/// Finds the lines that several real displays use, and marks them and their users so that those use one lock.
/// Throws ConfigError where sharing can't work. `sections` are the displays' tables.
void resolve_shared_lines(std::vector<DisplayConfig>& displays, std::vector<Section>& sections);

}  // namespace lcdfb::config
