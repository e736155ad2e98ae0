#include "io/gpiomem.hpp"

#include <fmt/core.h>

#include <bit>
#include <vector>

#include "io/error.hpp"

namespace lcdfb::io {
namespace {

bool bcm_carries_dpi(Registers& registers, unsigned gpio) {
    constexpr std::uint32_t alt2 = 6;
    return (registers.load(gpio / 10 * 4) >> (gpio % 10 * 3) & 7U) == alt2;
}

bool rp1_carries_dpi(Registers& registers, unsigned gpio) {
    constexpr std::uint32_t function1 = 1;
    return (registers.load(8 * gpio + 4) & 31U) == function1;
}

constexpr RegisterLayout bcm{.device = "/dev/gpiomem",
                             .size = 0x1000,
                             .set = 0x1C,
                             .clear = 0x28,
                             .level = 0x34,
                             .posted = false,
                             .carries_dpi = bcm_carries_dpi};
constexpr RegisterLayout rp1{.device = "/dev/gpiomem0",
                             .size = 0x30000,
                             .set = 0x12000,
                             .clear = 0x13000,
                             .level = 0x10008,
                             .posted = true,
                             .carries_dpi = rp1_carries_dpi};
constexpr unsigned lines_in_a_register = 32;

// Levels move through the registers. Direction and reads stay with the kernel, which owns the lines.
class RegisterLines final : public GpioLines {
public:
    RegisterLines(std::unique_ptr<Registers> registers, const RegisterLayout& layout,
                  std::span<const unsigned> offsets, std::unique_ptr<GpioLines> claimed, Levels levels)
        : registers_{std::move(registers)},
          layout_{layout},
          offsets_{offsets.begin(), offsets.end()},
          claimed_{std::move(claimed)},
          levels_{levels} {}

    void set(Levels levels) override {
        const Levels changed = levels ^ levels_;
        store(layout_.clear, changed & ~levels);
        store(layout_.set, changed & levels);
        levels_ = levels;
        // The caller's delay must not start while a store is still on its way. The BCM's write buffer is
        // short, but a load costs little there and drains it too.
        registers_->load(layout_.level);
    }

    Levels get() override { return claimed_->get(); }
    void make_inputs() override { claimed_->make_inputs(); }

    void make_outputs(Levels levels) override {
        claimed_->make_outputs(levels);
        levels_ = levels;
    }

private:
    void store(std::size_t address, Levels lines) {
        std::uint32_t word = 0;
        for (; lines != 0; lines &= lines - 1) {
            word |= 1U << offsets_[std::countr_zero(lines)];
        }
        if (word != 0) {
            registers_->store(address, word);
        }
    }

    std::unique_ptr<Registers> registers_;
    RegisterLayout layout_;
    std::vector<unsigned> offsets_;
    std::unique_ptr<GpioLines> claimed_;
    Levels levels_;
};

}  // namespace

const RegisterLayout* register_layout(std::string_view chip_label) {
    if (chip_label == "pinctrl-bcm2835" || chip_label == "pinctrl-bcm2711") {
        return &bcm;
    }
    return chip_label == "pinctrl-rp1" ? &rp1 : nullptr;
}

std::unique_ptr<GpioLines> through_registers(Hardware& hardware, const GpioChip& chip,
                                             std::span<const unsigned> offsets,
                                             std::unique_ptr<GpioLines> claimed, Levels levels) {
    const RegisterLayout* layout = register_layout(chip.label());
    if (layout == nullptr) {
        throw DeviceError{fmt::format(
            "gpiomem knows only a Raspberry Pi's registers, not those of {}; set gpio_access = \"gpiod\"",
            chip.label())};
    }
    for (const unsigned offset : offsets) {
        if (offset >= lines_in_a_register) {
            throw DeviceError{fmt::format(
                "gpiomem reaches lines 0 to 31, not {}; use another line or gpio_access = \"gpiod\"",
                offset)};
        }
    }
    return std::make_unique<RegisterLines>(hardware.map_registers(layout->device, layout->size), *layout,
                                           offsets, std::move(claimed), levels);
}

}  // namespace lcdfb::io
