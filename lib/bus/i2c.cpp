#include "bus/i2c.hpp"

#include <algorithm>
#include <bit>

#include "io/error.hpp"

namespace lcdfb::bus {

I2cBus::I2cBus(io::Hardware& hardware, const I2cPlace& place, std::size_t longest_write)
    : device_{hardware.open_i2c(place.device, place.address)}, most_bytes_{longest_write} {
    message_.reserve(1 + longest_write);
}

void I2cBus::write(std::size_t /*chip*/, Register target, std::span<const std::uint8_t> bytes) {
    constexpr std::uint8_t commands_follow = 0x00;
    constexpr std::uint8_t data_follow = 0x40;
    while (!bytes.empty()) {
        const auto part = bytes.first(std::min(bytes.size(), most_bytes_));
        message_.assign(1, target == Register::data ? data_follow : commands_follow);
        message_.insert(message_.end(), part.begin(), part.end());
        try {
            device_->write_message(message_);
        } catch (const io::MessageTooLong&) {
            // No call tells an adapter's limit, but it refuses a message before it sends any of it.
            if (part.size() == 1) {
                throw;
            }
            most_bytes_ = std::bit_floor(part.size() - 1);
            continue;
        }
        ++messages_;
        bytes = bytes.subspan(part.size());
    }
}

}  // namespace lcdfb::bus
