// The serial interface of the page chips, on GPIO lines or on an SPI controller's.
#include <fmt/core.h>

#include "sim/page/device.hpp"

namespace lcdfb::sim::page {
namespace {

constexpr int bits_in_a_byte = 8;

class SerialChipDevice final : public PageChipDevice {
public:
    SerialChipDevice(Board& board, const PageModule& module, std::size_t chip)
        : PageChipDevice{board, module, chip},
          limits_{datasheet().serial_limits(module.logic_volts)},
          a0_{connect_role("a0", false)} {
        if (module.bus == PageInterface::spi) {
            const SpiWires wires = board.spi_wires(module.spi[chip]);
            clock_ = connect(wires.clock);
            data_ = connect(wires.data);
            select_ = connect(wires.select);
        } else {
            clock_ = connect_role("scl", false);
            data_ = connect_role("si", false);
            select_ = connect_role("cs", false);
        }
    }

    void scramble_bits(std::mt19937& random) override {
        if (selected()) {
            bits_ = 1 + static_cast<int>(random() % (bits_in_a_byte - 1));
            shifted_ = random();
            scrambled_ = true;
        }
    }

private:
    bool selected() const { return !level(select_); }

    void on_bus_edge(Pin pin, bool high) override {
        if (claiming()) {
            bits_ = 0;
        } else if (pin == clock_) {
            on_clock(high);
        } else if (pin == data_) {
            check(limits_.data_hold, since(last_bit_));
        } else if (pin == a0_) {
            check(limits_.address_hold, since(last_byte_));
        } else if (high) {
            on_deselect();
        }
    }

    void on_clock(bool high) {
        if (!selected()) {
            return;
        }
        if (!high) {
            check(limits_.clock_high, since(last_bit_));
            return;
        }
        check(limits_.select_setup, since_edge(select_));
        check(limits_.clock_low, since_edge(clock_));
        check(limits_.cycle, since(last_bit_));
        check(limits_.data_setup, since_edge(data_));
        last_bit_ = now();
        if (bits_ == bits_in_a_byte - 1) {
            check(limits_.address_setup, since_edge(a0_));
            last_byte_ = now();
        }
        shift_in(level(data_) ? 1 : 0, 1);
    }

    void on_deselect() {
        check(limits_.select_hold, since(last_bit_));
        if (bits_ != 0 && !scrambled_) {
            report("partial byte", fmt::format("chip select ended after {} bits", bits_));
        }
        on_reset();
    }

    void on_reset() override {
        bits_ = 0;
        scrambled_ = false;
    }

    void shift_in(unsigned value, int count) {
        shifted_ = shifted_ << count | value;
        bits_ += count;
        if (bits_ >= bits_in_a_byte) {
            bits_ -= bits_in_a_byte;
            take_byte(level(a0_), static_cast<std::uint8_t>(shifted_ >> bits_));
        }
    }

    bool takes_spi_bytes() const override { return true; }

    void on_spi_bytes(std::span<const std::uint8_t> bytes) override {
        if (selected()) {
            for (const std::uint8_t byte : bytes) {
                shift_in(byte, bits_in_a_byte);
            }
        }
    }

    SerialLimits limits_;
    Pin a0_;
    Pin clock_ = 0;
    Pin data_ = 0;
    Pin select_ = 0;
    unsigned shifted_ = 0;
    int bits_ = 0;
    bool scrambled_ = false;
    io::Time last_bit_ = never;
    io::Time last_byte_ = never;
};

}  // namespace

std::unique_ptr<PageChipDevice> make_serial_device(Board& board, const PageModule& module, std::size_t chip) {
    return std::make_unique<SerialChipDevice>(board, module, chip);
}

}  // namespace lcdfb::sim::page
