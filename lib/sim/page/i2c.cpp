// The I2C interface of the OLED chips and the ST7567S.
#include <fmt/core.h>

#include <utility>

#include "sim/page/device.hpp"

namespace lcdfb::sim::page {
namespace {

class I2cChipDevice final : public PageChipDevice, private I2cTarget {
public:
    I2cChipDevice(Board& board, const PageModule& module, std::size_t chip)
        : PageChipDevice{board, module, chip}, path_{module.i2c}, address_{module.address} {
        board.attach_i2c(path_, address_, this);
    }

    ~I2cChipDevice() override { board().attach_i2c(path_, address_, nullptr); }

private:
    enum class Expected { control_byte, one_byte, all_bytes };

    static constexpr int continuation_bit = 0x80;
    static constexpr int data_bit = 0x40;
    static constexpr int clocks_per_byte = 9;
    // 400 kHz.
    static constexpr TimingLimit clock_cycle{"tSCL", std::chrono::nanoseconds{2500}};

    void on_bus_edge(Pin /*pin*/, bool /*high*/) override {}

    void on_power_change() override {
        data_ = false;
        board().attach_i2c(path_, address_, plugged() ? static_cast<I2cTarget*>(this) : nullptr);
    }

    void on_i2c_start() override {
        expected_ = Expected::control_byte;
        addressed_ = now();
    }

    void on_i2c_write(std::uint8_t byte) override {
        // The first byte shows the speed of the whole message.
        check(clock_cycle, since(std::exchange(addressed_, never)) / clocks_per_byte);
        if (expected_ == Expected::control_byte) {
            take_control_byte(byte);
            return;
        }
        take_byte(data_, byte);
        if (expected_ == Expected::one_byte) {
            expected_ = Expected::control_byte;
        }
    }

    void take_control_byte(std::uint8_t byte) {
        if ((byte & ~(continuation_bit | data_bit)) != 0) {
            report("control byte", fmt::format("{:02X}h has bits that must be 0", byte));
        }
        data_ = (byte & data_bit) != 0;
        expected_ = (byte & continuation_bit) != 0 ? Expected::one_byte : Expected::all_bytes;
    }

    // The last control byte chooses between the status and the RAM.
    std::uint8_t on_i2c_read() override {
        if (data_ && datasheet().oled.chip != sh1106_chip) {
            report("read", "its RAM can't be read on this bus");
            return 0;
        }
        return give_byte(data_);
    }

    std::string path_;
    int address_;
    Expected expected_ = Expected::control_byte;
    bool data_ = false;
    io::Time addressed_ = never;
};

}  // namespace

std::unique_ptr<PageChipDevice> make_i2c_device(Board& board, const PageModule& module, std::size_t chip) {
    return std::make_unique<I2cChipDevice>(board, module, chip);
}

}  // namespace lcdfb::sim::page
