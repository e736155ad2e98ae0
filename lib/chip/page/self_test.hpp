#pragma once

#include <string>
#include <vector>

#include "chip/page/link.hpp"

namespace lcdfb::chip::page {

/// Tests a chip that can be read, and its data lines. One line a fault, with its cure.
/// It leaves the chip's registers and RAM in any state.
std::vector<std::string> test_chip(const PageSpec& spec, PageLink& link, std::size_t chip);

}  // namespace lcdfb::chip::page
