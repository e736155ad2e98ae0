#include "bus/character/expander.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace lcdfb::bus {
namespace {

// It has no registers and no directions: a high pin is only a weak pull-up, which another chip can overcome.
class Pcf8574Expander final : public Expander {
public:
    explicit Pcf8574Expander(std::unique_ptr<io::I2cDevice> device) : device_{std::move(device)} {}

    void restore(unsigned levels, unsigned /*outputs*/) override { write(std::array{levels}); }
    void set_outputs(unsigned /*outputs*/) override {}

    void write(std::span<const unsigned> levels) override {
        std::array<std::uint8_t, longest_write> bytes{};
        std::ranges::copy(levels, bytes.begin());
        device_->write(std::span{bytes}.first(levels.size()));
        ++transfers_;
    }

    unsigned read(unsigned /*pins*/) override {
        ++transfers_;
        return device_->read();
    }

    unsigned pull_ups(unsigned pins) override { return pins; }

    std::uint64_t transfers() const override { return transfers_; }

private:
    std::unique_ptr<io::I2cDevice> device_;
    std::uint64_t transfers_ = 0;
};

// An MCP23008, or an MCP23017 in BANK 0, where each register is a pair for the ports A and B.
//
// With SEQOP set, a transfer stays on one register or pair. An expander that has lost power steps on instead,
// from GPIO round to IODIR. A pin that is not ours is therefore always written as 1, which leaves it an
// input.
class McpExpander final : public Expander {
public:
    McpExpander(std::unique_ptr<io::I2cDevice> device, unsigned ports)
        : device_{std::move(device)}, ports_{ports} {}

    void restore(unsigned levels, unsigned outputs) override {
        if (ports_ == 2) {
            // In BANK 1 this is IOCON, and selects BANK 0. There it only disables port B's interrupts.
            send(std::array<std::uint8_t, 2>{iocon, 0});
        }
        send(std::array{address_of(iocon), seqop});
        write_register(olat, std::array{levels});
        outputs_.reset();
        set_outputs(outputs);
        write_register(ipol, std::array{0U});
        write_register(gpinten, std::array{0U});
        // No input floats, and buttons read as they should.
        write_register(gppu, std::array{~outputs});
    }

    void set_outputs(unsigned outputs) override {
        if (outputs_ != outputs) {
            write_register(iodir, std::array{~outputs});
            outputs_ = outputs;
        }
    }

    void write(std::span<const unsigned> levels) override { write_register(gpio, levels); }

    unsigned read(unsigned pins) override { return read_register(gpio, pins); }
    unsigned pull_ups(unsigned pins) override { return read_register(gppu, pins); }

    std::uint64_t transfers() const override { return transfers_; }

private:
    // The MCP23008's addresses, which are also those of the MCP23017's port A in BANK 1.
    static constexpr std::uint8_t iodir = 0x00;
    static constexpr std::uint8_t ipol = 0x01;
    static constexpr std::uint8_t gpinten = 0x02;
    static constexpr std::uint8_t iocon = 0x05;
    static constexpr std::uint8_t gppu = 0x06;
    static constexpr std::uint8_t gpio = 0x09;
    static constexpr std::uint8_t olat = 0x0A;
    static constexpr std::uint8_t seqop = 0x20;

    std::uint8_t address_of(std::uint8_t target, unsigned port = 0) const { return target * ports_ + port; }

    unsigned read_register(std::uint8_t source, unsigned pins) {
        unsigned levels = 0;
        for (unsigned port = 0; port < ports_; ++port) {
            if ((pins >> 8 * port & 0xFF) != 0) {
                send(std::array{address_of(source, port)});
                levels |= unsigned{device_->read()} << 8 * port;
                ++transfers_;
            }
        }
        return levels;
    }

    void write_register(std::uint8_t target, std::span<const unsigned> values) {
        std::array<std::uint8_t, 1 + 2 * longest_write> bytes{address_of(target)};
        std::size_t length = 1;
        for (const unsigned value : values) {
            for (unsigned port = 0; port < ports_; ++port) {
                bytes.at(length++) = value >> 8 * port;
            }
        }
        send(std::span{bytes}.first(length));
    }

    // A register's number and its values must stay one message, which write() does not promise.
    void send(std::span<const std::uint8_t> bytes) {
        bytes.size() > 1 ? device_->write_message(bytes) : device_->write(bytes);
        ++transfers_;
    }

    std::unique_ptr<io::I2cDevice> device_;
    unsigned ports_;
    std::optional<unsigned> outputs_;
    std::uint64_t transfers_ = 0;
};

}  // namespace

std::unique_ptr<Expander> make_expander(ExpanderType type, std::unique_ptr<io::I2cDevice> device) {
    if (type == ExpanderType::pcf8574) {
        return std::make_unique<Pcf8574Expander>(std::move(device));
    }
    return std::make_unique<McpExpander>(std::move(device), type == ExpanderType::mcp23017 ? 2 : 1);
}

}  // namespace lcdfb::bus
