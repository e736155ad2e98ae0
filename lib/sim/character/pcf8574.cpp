#include "sim/character/pcf8574.hpp"

#include <fmt/format.h>

#include <utility>

namespace lcdfb::sim::character {

Pcf8574::Pcf8574(Board& board, std::string bus, int address)
    : Device{board, "pcf8574"}, bus_{std::move(bus)}, address_{address} {
    for (std::size_t index = 0; index < ports_.size(); ++index) {
        ports_[index] = board.add_wire(fmt::format("pcf8574_{:02x}_p{}", address, index), true);
        connect(ports_[index]);
    }
    board.attach_i2c(bus_, address_, this);
}

Pcf8574::~Pcf8574() {
    board().attach_i2c(bus_, address_, nullptr);
}

void Pcf8574::on_i2c_write(std::uint8_t byte) {
    release(byte);
    drive(~byte & 0xFF, 0);
}

}  // namespace lcdfb::sim::character
