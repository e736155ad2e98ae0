#include "sim/character/pcf8574.hpp"

#include <utility>

namespace lcdfb::sim::character {

Pcf8574::Pcf8574(Board& board, std::string bus, int address)
    : PortExpander{board, "pcf8574", std::move(bus), address, 8, 0xFF} {}

void Pcf8574::on_i2c_write(std::uint8_t byte) {
    release(byte);
    drive(~byte & 0xFF, 0);
}

}  // namespace lcdfb::sim::character
