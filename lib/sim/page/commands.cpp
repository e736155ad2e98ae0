// The command tables of the NT7450B, the NT7501 and the NT7502.
#include <fmt/core.h>

#include <array>
#include <utility>

#include "sim/page/lcd_core.hpp"

namespace lcdfb::sim::page {
namespace {

/// The opcodes whose bits under `mask` are those of `code`; the other bits are the argument.
struct Opcode {
    std::uint8_t code;
    std::uint8_t mask = 0xFF;

    bool matches(std::uint8_t byte) const { return (byte & mask) == code; }
    int argument(std::uint8_t byte) const { return byte & ~mask; }

    /// Stores the argument where `byte` is this command.
    template <typename Value>
    bool sets(Value& target, std::uint8_t byte) const {
        if (matches(byte)) {
            target = static_cast<Value>(argument(byte));
        }
        return matches(byte);
    }
};

constexpr Opcode display_on{0xAE, 0xFE};
constexpr Opcode adc_select{0xA0, 0xFE};
constexpr Opcode entire_display_on{0xA4, 0xFE};
constexpr Opcode read_modify_write{0xE0};
constexpr Opcode end{0xEE};
constexpr Opcode software_reset{0xE2};

namespace nt7450b {
constexpr Opcode start_line{0xC0, 0xE0};
constexpr Opcode page_address{0xB8, 0xFC};
constexpr Opcode select_duty{0xA8, 0xFE};
constexpr int last_page = 3;
}  // namespace nt7450b

namespace nt750x {
constexpr Opcode start_line{0x40, 0xC0};
constexpr Opcode page_address{0xB0, 0xF0};
constexpr Opcode column_high{0x10, 0xF0};
constexpr Opcode column_low{0x00, 0xF0};
constexpr Opcode reverse_display{0xA6, 0xFE};
constexpr Opcode lcd_bias{0xA2, 0xFE};
constexpr Opcode common_output{0xC0, 0xF0};
constexpr Opcode power_control{0x28, 0xF8};
constexpr Opcode static_indicator{0xAC, 0xFE};
constexpr Opcode test{0xF0, 0xF0};
constexpr int common_reversed_bit = 0x08;
constexpr int regulator_bit = 0x02;
}  // namespace nt750x

namespace nt7501 {
constexpr Opcode electronic_control{0x80, 0xE0};
}  // namespace nt7501

namespace nt7502 {
constexpr Opcode resistor_ratio{0x20, 0xF8};
constexpr Opcode electronic_volume{0x81};
constexpr Opcode indicator_on{0xAD};
constexpr Opcode nop{0xE3};
constexpr int default_ratio = 4;
constexpr int default_volume = 32;

// Equation A-1. The table of ratios is the ST7565's, since this datasheet's own is lost.
double v0(int ratio, int volume, double highest_gain) {
    const std::array gains{3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, highest_gain};
    constexpr double reference = 2.1;
    return gains[ratio] * (1 - (63 - volume) / 162.0) * reference;
}
}  // namespace nt7502

// The ST7565R's booster ratio: the one known extra that takes a second byte.
constexpr Opcode booster_ratio{0xF8};

}  // namespace

void LcdCore::command(std::uint8_t byte) {
    const bool asleep = power() == PagePower::sleep;
    if (const auto first = std::exchange(registers_.pending, std::nullopt)) {
        second_byte(*first, byte);
        pending_scrambled_ = false;
    } else {
        execute(byte);
    }
    if (power() != PagePower::awake) {
        wake_unfinished_ = false;
    } else if (asleep && datasheet_.variant.wakes_with_indicator) {
        wake_unfinished_ = true;
    }
}

void LcdCore::execute(std::uint8_t byte) {
    if (byte == datasheet_.variant.test_mode_exit) {
        registers_.test_mode = false;
    } else if (const VariantCommand* variant = find_variant(byte)) {
        variant_command(*variant, byte);
    } else if (!common_command(byte) && !own_command(byte)) {
        undefined(byte, datasheet_.commands != CommandSet::nt7450b && nt750x::test.matches(byte));
    } else if (display_on.matches(byte) || nt750x::power_control.matches(byte)) {
        check_v0();
    }
}

bool LcdCore::common_command(std::uint8_t byte) {
    PageRegisters& r = registers_;
    if (read_modify_write.matches(byte)) {
        r.read_modify_write = true;
        saved_column_ = r.column;
    } else if (end.matches(byte)) {
        r.read_modify_write = false;
        r.column = saved_column_;
    } else if (software_reset.matches(byte)) {
        reset_command();
    } else {
        return display_on.sets(r.display_on, byte) || adc_select.sets(r.adc_reversed, byte) ||
               entire_display_on.sets(r.all_on, byte);
    }
    return true;
}

bool LcdCore::own_command(std::uint8_t byte) {
    switch (datasheet_.commands) {
        case CommandSet::nt7502:
            return nt7502_command(byte) || nt750x_command(byte);
        case CommandSet::nt7501:
            return nt7501_command(byte) || nt750x_command(byte);
        case CommandSet::nt7450b:
            return nt7450b_command(byte);
        case CommandSet::oled:
        case CommandSet::ks0108:
            break;
    }
    return false;
}

bool LcdCore::nt7450b_command(std::uint8_t byte) {
    if (byte < memory_.columns) {
        set_column(byte);
        return true;
    }
    return nt7450b::start_line.sets(registers_.start_line, byte) ||
           nt7450b::page_address.sets(registers_.page, byte) ||
           nt7450b::select_duty.sets(registers_.duty_32, byte);
}

bool LcdCore::nt750x_command(std::uint8_t byte) {
    using namespace nt750x;
    PageRegisters& r = registers_;
    if (column_high.matches(byte)) {
        set_column(column_high.argument(byte) << 4 | (r.column & 0x0F));
    } else if (column_low.matches(byte)) {
        set_column((r.column & 0xF0) | column_low.argument(byte));
        column_ambiguous_ = false;
    } else if (page_address.matches(byte) && page_address.argument(byte) < memory_.pages) {
        r.page = page_address.argument(byte);
    } else if (common_output.matches(byte)) {
        r.common_reversed = (byte & common_reversed_bit) != 0;
    } else if (power_control.sets(r.power_control, byte)) {
        ++power_controls_;
    } else {
        return start_line.sets(r.start_line, byte) || reverse_display.sets(r.inverse, byte) ||
               lcd_bias.sets(r.bias_bit, byte) || static_indicator.sets(r.indicator_on, byte);
    }
    return true;
}

bool LcdCore::nt7501_command(std::uint8_t byte) {
    return nt7501::electronic_control.sets(registers_.contrast, byte);
}

bool LcdCore::nt7502_command(std::uint8_t byte) {
    using namespace nt7502;
    if (indicator_on.matches(byte)) {
        registers_.indicator_on = true;
        wake_unfinished_ = false;
    }
    if (electronic_volume.matches(byte) || indicator_on.matches(byte)) {
        registers_.pending = byte;
        return true;
    }
    return resistor_ratio.sets(registers_.resistor_ratio, byte) || nop.matches(byte);
}

void LcdCore::second_byte(std::uint8_t first, std::uint8_t byte) {
    if (const VariantCommand* variant = find_variant(first)) {
        variant_argument(*variant, first, byte);
    } else if (nt7502::electronic_volume.matches(first)) {
        registers_.contrast = byte & 0x3F;
        check_v0();
    } else if (nt7502::indicator_on.matches(first)) {
        registers_.indicator_mode = byte & 0x03;
    }
}

// What such a byte does is unknown, so it is reported and has no effect.
void LcdCore::undefined(std::uint8_t byte, bool test_command) {
    if (is_extra(byte)) {
        if (booster_ratio.matches(byte)) {
            registers_.pending = byte;
        }
    } else if (test_command) {
        report_("test command", fmt::format("{:02X}h must not be used", byte));
    } else {
        report_undefined(byte);
    }
}

void LcdCore::reset_command() {
    PageRegisters& r = registers_;
    r.start_line = 0;
    if (datasheet_.commands == CommandSet::nt7450b) {
        r.page = nt7450b::last_page;
        return;
    }
    r.page = 0;
    r.column = 0;
    column_ambiguous_ = false;
    r.common_reversed = false;
    r.indicator_on = false;
    r.test_mode = false;
    r.contrast = 0;
    if (datasheet_.commands == CommandSet::nt7502) {
        r.read_modify_write = false;
        r.indicator_mode = 0;
        r.resistor_ratio = nt7502::default_ratio;
        r.contrast = nt7502::default_volume;
    }
}

// Checked where a setting is complete, so the moment between a new ratio and its volume doesn't count.
void LcdCore::check_v0() {
    const auto& highest_v0 = datasheet_.highest_v0;
    if (!highest_v0 || power() != PagePower::awake ||
        (registers_.power_control & nt750x::regulator_bit) == 0) {
        return;
    }
    const double volts =
        nt7502::v0(registers_.resistor_ratio, registers_.contrast, datasheet_.variant.highest_gain);
    if (volts > *highest_v0) {
        report_("V0", fmt::format("about {:.2f} V, but the absolute maximum is {} V", volts, *highest_v0));
    }
}

void LcdCore::scramble_pending(std::mt19937& random) {
    if (datasheet_.commands != CommandSet::nt7502) {
        return;
    }
    std::vector<std::uint8_t> opcodes;
    if (find_variant(nt7502::indicator_on.code) == nullptr) {
        opcodes.push_back(nt7502::indicator_on.code);
    }
    opcodes.push_back(nt7502::electronic_volume.code);
    for (const VariantCommand& variant : datasheet_.variant.commands) {
        if (variant.takes_argument) {
            opcodes.push_back(variant.first);
        }
    }
    registers_.pending = opcodes[random() % opcodes.size()];
    pending_scrambled_ = true;
    // One NOP cures either fault, and nothing says that a chip in test mode still waits for arguments.
    if (datasheet_.variant.test_mode_exit == nt7502::nop.code) {
        registers_.test_mode = false;
    }
}

}  // namespace lcdfb::sim::page
