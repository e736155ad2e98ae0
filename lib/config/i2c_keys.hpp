#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "config/section.hpp"

namespace lcdfb::config {

/// The addresses that a kind of I2C chip can have.
struct I2cAddresses {
    struct Range {
        int first = 0;
        int last = 0;
    };

    /// What messages call the chip, such as "PCF8574".
    std::string_view chip;
    int usual = 0;
    std::vector<Range> ranges;
};

/// Reads `i2c`, which is a device or the number of a bus, and returns the device.
std::string read_i2c_device(Section& section);

/// Reads `address`, and refuses one that the chip can't have.
int read_i2c_address(Section& section, const I2cAddresses& addresses);

}  // namespace lcdfb::config
