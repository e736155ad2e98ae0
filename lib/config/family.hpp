#pragma once

#include <string>
#include <string_view>

#include "chip/table.hpp"
#include "config/section.hpp"
#include "io/wiring.hpp"

// What the readers of the chip families' keys have in common.
namespace lcdfb::config {

/// A known module, as the TOML of the keys that it stands for.
struct Preset {
    std::string_view name;
    std::string_view keys;
};

/// A display's table while it is being read.
struct DisplayKeys {
    Section& section;
    const chip::ChipType& chip;
    /// The file named a relative of the chip, which may know more commands.
    bool given_as_alias = false;
    /// What is left out is made up.
    bool simulated = false;
    /// The family's reader fills this in, usually with read_wiring().
    io::Wiring wiring;
};

/// Throws ConfigError where the table of chips does not give the chip this bus.
void require_bus(const DisplayKeys& keys, std::string_view bus);

}  // namespace lcdfb::config
