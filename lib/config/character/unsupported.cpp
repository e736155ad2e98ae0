#include "config/character/unsupported.hpp"

#include <fmt/core.h>

#include "config/spelling.hpp"

namespace lcdfb::config::character {

std::string why_unsupported(std::string_view chip) {
    for (const std::string_view title : {"ST7032", "ST7032i", "ST7036", "AiP31068"}) {
        if (normalized(chip) == normalized(title)) {
            return fmt::format(
                "the {} is not supported, since it has its own I2C protocol and start-up; use a module "
                "with an HD44780 or a WS0010",
                title);
        }
    }
    return {};
}

void refuse_unsupported_chip(Section& section) {
    if (const std::string reason = why_unsupported(section.text("chip").value_or("")); !reason.empty()) {
        section.fail("chip", reason);
    }
}

void warn_of_unsupported_chips(const Section& section, int address) {
    if (address == 0x3E) {
        section.warn("address",
                     "0x3e is also the address of the ST7032, ST7036 and AiP31068, which are not "
                     "supported; if the glass stays blank, check that the module has a PCF8574 on its back");
    }
}

}  // namespace lcdfb::config::character
