#pragma once

#include <string>

#include "sim/character/expander.hpp"

namespace lcdfb::sim::character {

/// A 0 pulls its pin low; a 1 is only a weak pull-up, which makes the pin an input too.
/// All pins are high at power-on, and all change at once.
class Pcf8574 : public PortExpander {
public:
    Pcf8574(Board& board, std::string bus, int address);

    void reset() override { release(0xFF); }

private:
    void on_i2c_write(std::uint8_t byte) override;
    std::uint8_t on_i2c_read() override { return levels(); }
};

}  // namespace lcdfb::sim::character
