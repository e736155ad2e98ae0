#include "bus/character/gpio_link.hpp"

#include <array>

namespace lcdfb::bus {
namespace {

std::vector<io::Pins::Role> roles_with_supply(const ParallelLayout& layout) {
    auto roles = ParallelBus::roles(layout);
    roles.push_back({.name = "vlcd"});
    return roles;
}

class GpioCharacterLink : public CharacterLink {
public:
    GpioCharacterLink(io::Hardware& hardware, const io::Wiring& wiring, const ParallelTiming& timing,
                      const ParallelLayout& layout)
        : data_lines_{static_cast<int>(wiring.count("data"))},
          pins_{hardware, wiring, roles_with_supply(layout)},
          bus_{pins_, hardware.clock(), layout, timing},
          supply_{pins_.mask("vlcd")} {}

    int data_lines() const override { return data_lines_; }

    // The lines were claimed at rest, and no surge changes that.
    void set_idle() override {}

    void write(int chip, Register target, std::uint8_t byte) override {
        if (data_lines_ == 8) {
            send(chip, target, std::array{byte});
        } else {
            send(chip, target, std::array{upper_half(byte), static_cast<std::uint8_t>(byte & 0xF)});
        }
    }

    void strobe(int chip, std::uint8_t byte) override {
        send(chip, Register::command, std::array{data_lines_ == 8 ? byte : upper_half(byte)});
    }

    std::uint8_t read(int chip, Register source) override {
        std::array<std::uint8_t, 2> words{};
        bus_.read(chip, source, std::span{words}.first(8 / data_lines_));
        bus_.release();
        return data_lines_ == 8 ? words[0] : words[0] << 4 | words[1];
    }

    // pins.backlight is a line like any other display's, and not this link's.
    void set_switches(bool supply, bool /*backlight*/) override { pins_.set(supply_, supply ? supply_ : 0); }

    std::uint64_t transfers() const override { return pins_.calls(); }

private:
    static std::uint8_t upper_half(std::uint8_t byte) { return byte >> 4; }

    void send(int chip, Register target, std::span<const std::uint8_t> words) {
        bus_.write(chip, target, words);
        bus_.release();
    }

    int data_lines_;
    io::Pins pins_;
    ParallelBus bus_;
    io::Levels supply_;
};

}  // namespace

std::unique_ptr<CharacterLink> open_gpio_link(io::Hardware& hardware, const io::Wiring& wiring,
                                              const ParallelTiming& timing, bool reads) {
    return std::make_unique<GpioCharacterLink>(hardware, wiring, timing,
                                               ParallelLayout{.address = "rs", .reads = reads});
}

}  // namespace lcdfb::bus
