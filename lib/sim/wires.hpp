#pragma once

namespace lcdfb::sim {

/// A net on the board. A GPIO line's wire has the line's offset as its number.
enum class Wire : unsigned {};

/// The wires of one spidev device. Devices on one bus share `clock` and `data`.
struct SpiWires {
    Wire clock;
    Wire data;
    Wire select;
};

}  // namespace lcdfb::sim
