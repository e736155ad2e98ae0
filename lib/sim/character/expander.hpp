#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "sim/device.hpp"

namespace lcdfb::sim::character {

/// An I2C port expander, with a wire of its own on each pin.
class PortExpander : public Device, private I2cTarget {
public:
    ~PortExpander() override;

    Wire port(int index) const { return ports_.at(index); }
    /// Whether the pin is at this level firmly enough to switch a backlight on.
    virtual bool holds(int index, bool high) const { return level(index) == high; }

    /// Takes the state that it has after power-on.
    virtual void reset() = 0;
    virtual void scramble(std::mt19937& /*random*/) {}

protected:
    /// The wires in `pulled_up` rest high while nothing drives them, and the others low.
    PortExpander(Board& board, const std::string& chip, std::string bus, int address, int pins,
                 io::Levels pulled_up);

private:
    void on_edge(Pin /*pin*/, bool /*high*/) override {}

    std::string bus_;
    int address_;
    std::vector<Wire> ports_;
};

}  // namespace lcdfb::sim::character
