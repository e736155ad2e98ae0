#pragma once

#include <string>

#include "chip/page/spec.hpp"
#include "config/family.hpp"

namespace lcdfb::config::page {

inline constexpr int most_chips = 8;

/// The key that has an entry for each chip, such as "pins.cs", and the number of its entries. There is no
/// such key where a display has only one chip.
struct ChipList {
    std::string key;
    /// 0 where a simulated display leaves it out.
    int size = 0;
};

/// Reads `bus`, its speed and voltage, and `allow_reads`.
ChipList read_bus(DisplayKeys& keys, chip::PageSpec& spec);
/// After read_geometry(): reads the pins and devices for as many chips as `spec` has.
void read_page_wiring(DisplayKeys& keys, const ChipList& list, chip::PageSpec& spec);

}  // namespace lcdfb::config::page
