#include <fmt/core.h>

#include "io/error.hpp"
#include "sim/host/state.hpp"

namespace lcdfb::sim {
namespace {

using namespace std::chrono_literals;

constexpr int clocks_in_a_byte = 9;

class SimulatedI2cDevice final : public io::I2cDevice {
public:
    SimulatedI2cDevice(HostState& host, std::string path, int address)
        : host_{host}, place_{std::move(path), address}, period_{io::Duration{1s} / host.options.i2c_hz} {}

    void write(std::span<const std::uint8_t> bytes) override {
        const HostState::Lock lock{host_.mutex};
        check_length(bytes.size());
        I2cTarget& target = start();
        for (const std::uint8_t byte : bytes) {
            pass_byte();
            target.on_i2c_write(byte);
        }
        host_.circuit.run(period_);
    }

    std::uint8_t read() override {
        const HostState::Lock lock{host_.mutex};
        const std::uint8_t byte = start().on_i2c_read();
        pass_byte();
        host_.circuit.run(period_);
        return byte;
    }

private:
    // The kernel refuses such a message before anything reaches the wires.
    void check_length(std::size_t length) const {
        const std::size_t most = host_.options.i2c_max_message;
        if (most != 0 && length > most) {
            throw io::MessageTooLong{
                fmt::format("{} can't write {} bytes at once; send at most {}", place_.first, length, most)};
        }
    }

    // The start condition and the address.
    I2cTarget& start() {
        host_.call(place_.first);
        ++host_.traffic.i2c_transactions;
        host_.circuit.run(period_ * (1 + clocks_in_a_byte));
        const auto found = host_.i2c_targets.find(place_);
        if (found == host_.i2c_targets.end()) {
            throw io::DeviceError{fmt::format("nothing answers at address 0x{:02x} on {}; check the address",
                                              place_.second, place_.first)};
        }
        found->second->on_i2c_start();
        return *found->second;
    }

    void pass_byte() {
        ++host_.traffic.i2c_bytes;
        host_.circuit.run(period_ * clocks_in_a_byte);
    }

    HostState& host_;
    std::pair<std::string, int> place_;
    io::Duration period_;
};

}  // namespace

std::unique_ptr<io::I2cDevice> open_i2c(HostState& host, const std::string& path, int address) {
    host.open(path);
    return std::make_unique<SimulatedI2cDevice>(host, path, address);
}

}  // namespace lcdfb::sim
