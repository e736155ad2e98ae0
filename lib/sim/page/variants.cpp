// The commands in which the NT7502's relatives differ from it.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "sim/page/lcd_core.hpp"

namespace lcdfb::sim::page {

const VariantCommand* LcdCore::find_variant(std::uint8_t opcode) const {
    for (const VariantCommand& variant : datasheet_.variant.commands) {
        if (variant.first <= opcode && opcode <= variant.last) {
            return &variant;
        }
    }
    return nullptr;
}

bool LcdCore::has_indicator_command() const {
    constexpr std::uint8_t indicator_on = 0xAD;
    const VariantCommand* variant = find_variant(indicator_on);
    return variant == nullptr || variant->effect == Effect::indicator;
}

void LcdCore::variant_command(const VariantCommand& variant, std::uint8_t opcode) {
    if (variant.effect == Effect::test || variant.effect == Effect::undefined) {
        undefined(opcode, variant.effect == Effect::test);
    } else if (variant.effect == Effect::indicator || variant.effect == Effect::ambiguous_indicator_off) {
        registers_.indicator_on = (opcode & 1) != 0;
    }
    if (variant.takes_argument) {
        registers_.pending = opcode;
    }
}

void LcdCore::variant_argument(const VariantCommand& variant, std::uint8_t opcode, std::uint8_t byte) {
    if (variant.effect == Effect::indicator) {
        registers_.indicator_mode = byte & 0x03;
    } else if (variant.effect == Effect::advanced_control) {
        registers_.advanced_control = byte;
    }
    if (pending_scrambled_) {
        return;
    }
    if (!variant.arguments.empty() &&
        std::count(variant.arguments.begin(), variant.arguments.end(), byte) == 0) {
        refuse_arguments(std::array{opcode, byte});
    } else if (variant.effect == Effect::ambiguous_indicator_off) {
        column_ambiguous_ = true;
    } else if (variant.effect == Effect::booster_ratio) {
        check_booster(opcode, byte);
    }
}

// Code 0 leaves the ratio to the module's capacitors. A module that lists another code is built for it.
void LcdCore::check_booster(std::uint8_t opcode, std::uint8_t code) {
    const double volts = (code == 1 ? 5 : 6) * module_.logic_volts;
    const double most = datasheet_.highest_v0.value_or(volts);
    if (code != 0 && volts > most && !is_extra(std::array{opcode, code})) {
        report_("VOUT", fmt::format("up to {:.1f} V, but the absolute maximum is {} V", volts, most));
    }
}

}  // namespace lcdfb::sim::page
