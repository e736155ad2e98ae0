#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "io/hardware.hpp"

namespace lcdfb::io {

struct ChipAndLine {
    /// A label, a name or a path.
    std::string chip;
    Line line;

    bool operator==(const ChipAndLine&) const = default;
    bool operator<(const ChipAndLine& other) const {
        return chip != other.chip ? chip < other.chip : line < other.line;
    }
};

/// The parts of "CHIP:LINE"; nothing for a line that is not written so. A chip's label may have a colon too.
std::optional<ChipAndLine> split_chip(const Line& line);

/// Finds the lines that a configuration names. It claims none of them.
class LineFinder {
public:
    struct Found {
        /// The same for all lines of one chip, for as long as the finder lives.
        GpioChip* chip;
        unsigned offset;
        /// It was given as "CHIP:LINE".
        bool names_its_chip;
    };

    /// `gpiochip` has the lines that name no chip. Messages put `key_prefix` before a role.
    LineFinder(Hardware& hardware, std::string gpiochip, std::string key_prefix = "pins.");

    /// Throws DeviceError where there is no such line, or where a number means one of a Raspberry Pi's own.
    Found find(std::string_view role, const Line& line);

private:
    GpioChip& open(const std::string& which);

    Hardware& hardware_;
    std::string gpiochip_;
    std::string key_prefix_;
    std::map<std::string, GpioChip*> by_spelling_;
    std::map<std::string, std::unique_ptr<GpioChip>> by_path_;
};

}  // namespace lcdfb::io
