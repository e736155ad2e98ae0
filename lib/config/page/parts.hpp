#pragma once

#include <string>

#include "config/page/keys.hpp"

// The steps of read_spec(), in their order. Each fills in its part of `spec`.
namespace lcdfb::config::page {

inline constexpr int most_chips = 8;

/// The key that has an entry for each chip, such as "pins.cs", and the number of its entries.
struct ChipList {
    std::string key;
    /// 0 where a simulated display leaves it out.
    int size = 0;
};

/// `bus`, its speed and voltage, and `allow_reads`.
ChipList read_bus(DisplayKeys& keys, chip::PageSpec& spec);
/// The glass, the duty, and the columns of each chip.
void read_geometry(DisplayKeys& keys, const ChipList& list, chip::PageSpec& spec);
/// The pins and devices for so many chips as `spec` now has.
void read_page_wiring(DisplayKeys& keys, const ChipList& list, chip::PageSpec& spec);

/// The chip as messages call it, such as "NT7502".
std::string chip_title(const DisplayKeys& keys);

}  // namespace lcdfb::config::page
