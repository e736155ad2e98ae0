#include "sim/character/expander.hpp"

#include <fmt/format.h>

#include <utility>

namespace lcdfb::sim::character {

PortExpander::PortExpander(Board& board, const std::string& chip, std::string bus, int address, int pins,
                           io::Levels pulled_up)
    : Device{board, chip}, bus_{std::move(bus)}, address_{address} {
    for (int index = 0; index < pins; ++index) {
        const std::string name = fmt::format("{}_{:02x}_p{}", chip, address, index);
        ports_.push_back(board.add_wire(name, (pulled_up & bit(index)) != 0));
        connect(ports_.back());
    }
    board.attach_i2c(bus_, address_, this);
}

PortExpander::~PortExpander() {
    board().attach_i2c(bus_, address_, nullptr);
}

}  // namespace lcdfb::sim::character
