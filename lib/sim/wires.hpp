#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>

#include "io/clock.hpp"

namespace lcdfb::sim {

/// A net on the board. A GPIO line's wire has the line's offset as its number.
enum class Wire : unsigned {};

/// The wires of one spidev device. Devices on one bus share `clock` and `data`.
struct SpiWires {
    Wire clock;
    Wire data;
    Wire select;
};

/// Something that a datasheet forbids.
struct Violation {
    /// The datasheet's symbol, such as "tCYC8", or a short name where it has none, such as "contention".
    std::string symbol;
    /// The chip that saw it.
    std::string device;
    std::string detail;
    io::Time time{};
};

/// One line: "nt7502: tDS8 at 1200 ns: 10 ns, but at least 40 ns are needed".
std::string describe(const Violation& violation);
std::ostream& operator<<(std::ostream& out, const Violation& violation);

}  // namespace lcdfb::sim
