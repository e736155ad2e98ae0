#pragma once

#include <array>
#include <string>

#include "sim/device.hpp"

namespace lcdfb::sim::character {

/// An I2C port expander. A 0 pulls its pin low; a 1 is only a weak pull-up, which makes the pin an input too.
/// All pins are high at power-on, and all change at once.
class Pcf8574 : public Device, private I2cTarget {
public:
    Pcf8574(Board& board, std::string bus, int address);
    ~Pcf8574() override;

    /// The wire on P0 to P7.
    Wire port(int index) const { return ports_.at(index); }
    bool is_high(int index) const { return level(index); }

private:
    void on_edge(Pin /*pin*/, bool /*high*/) override {}
    void on_i2c_write(std::uint8_t byte) override;
    std::uint8_t on_i2c_read() override { return levels(); }

    std::string bus_;
    int address_;
    std::array<Wire, 8> ports_{};
};

}  // namespace lcdfb::sim::character
