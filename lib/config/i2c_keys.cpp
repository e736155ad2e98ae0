#include "config/i2c_keys.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/spelling.hpp"

namespace lcdfb::config {
namespace {

bool is_among(const I2cAddresses& addresses, int address) {
    return std::ranges::any_of(addresses.ranges, [&](const I2cAddresses::Range& range) {
        return address >= range.first && address <= range.last;
    });
}

int with_its_digits_in_hex(int address) {
    return address / 10 * 16 + address % 10;
}

std::string cure_for_address(const I2cAddresses& addresses, int address) {
    if (const int read_as_hex = with_its_digits_in_hex(address); is_among(addresses, read_as_hex)) {
        return fmt::format("i2cdetect prints hexadecimal, so write {:#04x}", read_as_hex);
    }
    if (is_among(addresses, address / 2)) {
        return fmt::format("that looks like an 8-bit address, so write {:#04x}", address / 2);
    }
    std::vector<std::string> ranges;
    for (const auto& [first, last] : addresses.ranges) {
        ranges.push_back(first == last ? fmt::format("{:#04x}", first)
                                       : fmt::format("{:#04x}-{:#04x}", first, last));
    }
    return fmt::format("give {}, as i2cdetect shows it", join_with_or(ranges));
}

}  // namespace

std::string read_i2c_device(Section& section) {
    std::string given = section.text("i2c").value_or("/dev/i2c-1");
    if (const auto number = parse_integer(given); number && *number >= 0) {
        return fmt::format("/dev/i2c-{}", *number);
    }
    if (!given.starts_with('/')) {
        section.fail("i2c",
                     fmt::format("i2c can't be {}; give a device such as \"/dev/i2c-1\"", in_quotes(given)));
    }
    return given;
}

// Writing to another kind of chip, such as an EEPROM, could destroy its contents.
int read_i2c_address(Section& section, const I2cAddresses& addresses) {
    const int address = section.integer("address", 0, 0xFF).value_or(addresses.usual);
    if (!is_among(addresses, address)) {
        section.fail("address", fmt::format("no {0} has the address {1} ({1:#04x}); {2}", addresses.chip,
                                            address, cure_for_address(addresses, address)));
    }
    if (const int read_as_hex = with_its_digits_in_hex(address);
        section.has("address") && !section.is_hexadecimal("address") && is_among(addresses, read_as_hex)) {
        section.warn("address", fmt::format("address = {0} is taken as {0:#04x}, but i2cdetect prints "
                                            "hexadecimal; if it shows {0}, write {1:#04x}, and else {0:#04x}",
                                            address, read_as_hex));
    }
    return address;
}

}  // namespace lcdfb::config
