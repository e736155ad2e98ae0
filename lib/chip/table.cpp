// The table of chips. The figures of their datasheets are in each family's datasheets.hpp.
#include "chip/table.hpp"

#include <algorithm>
#include <stdexcept>

#include "chip/character/datasheets.hpp"
#include "chip/page/datasheets.hpp"

namespace lcdfb::chip {
namespace {

using namespace std::chrono_literals;
using namespace character::datasheets;
using namespace page::datasheets;
using scan::ScanFacts;

constexpr ScanFacts nt7701{
    .timing_at_3_volts = {.clock_period = 125ns, .clock_pulse = 51ns, .data_setup = 30ns, .latch_step = 51ns},
    .timing_at_5_volts = {.clock_period = 71ns, .clock_pulse = 23ns, .data_setup = 10ns, .latch_step = 50ns},
};

}  // namespace

std::span<const ChipType> chip_types() {
    static const ChipType table[] = {
        {.name = "nt7502",
         .title = "NT7502",
         .buses = {"spi", "serial", "8080", "6800"},
         .usual_module = {.bus = "spi", .width = 128, .height = 64},
         .data_pins = "D",
         .facts = nt7502},
        {.name = "nt7501",
         .title = "NT7501",
         .aliases = {"sed1530"},
         .buses = {"spi", "serial", "8080", "6800"},
         .usual_module = {.bus = "spi", .width = 100, .height = 32},
         .data_pins = "D",
         .facts = nt7501},
        {.name = "nt7450b",
         .title = "NT7450B",
         .aliases = {"sed1520"},
         .buses = {"8080", "6800"},
         .usual_module = {.bus = "6800", .width = 122, .height = 32, .chips = 2},
         .data_pins = "D",
         .facts = nt7450b},
        {.name = "nt7070b",
         .title = "NT7070B",
         .aliases = {"hd44780"},
         .buses = {"parallel", "pcf8574", "mcp23008", "mcp23017"},
         .usual_module = {.bus = "parallel", .width = 16, .height = 2},
         .data_pins = "DB",
         .facts = nt7070b},
        {.name = "nt7701",
         .title = "NT7701",
         .buses = {"parallel", "dpi"},
         .usual_module = {.bus = "parallel", .width = 160, .height = 160},
         .data_pins = "D",
         .facts = nt7701},
        {.name = "st7565",
         .title = "ST7565",
         .aliases = {"st7565r", "st7565p"},
         .shares_settings_with = "nt7502",
         .buses = {"spi", "serial", "8080", "6800"},
         .usual_module = {.bus = "spi", .width = 128, .height = 64},
         .data_pins = "D",
         .facts = st7565},
        {.name = "sed1565",
         .title = "SED1565",
         .shares_settings_with = "nt7502",
         .buses = {"spi", "serial", "8080", "6800"},
         .usual_module = {.bus = "spi", .width = 128, .height = 64},
         .data_pins = "D",
         .facts = st7565},
        {.name = "nt7534",
         .title = "NT7534",
         .buses = {"spi", "serial", "8080", "6800"},
         .usual_module = {.bus = "spi", .width = 128, .height = 64},
         .data_pins = "D",
         .facts = nt7534},
        {.name = "st7567",
         .title = "ST7567",
         .aliases = {"st7567s"},
         .buses = {"spi", "serial", "8080", "6800", "i2c"},
         .usual_module = {.bus = "spi", .width = 128, .height = 64},
         .data_pins = "D",
         .facts = st7567},
        {.name = "uc1701",
         .title = "UC1701",
         .buses = {"spi", "serial", "8080", "6800"},
         .usual_module = {.bus = "spi", .width = 128, .height = 64},
         .data_pins = "D",
         .facts = uc1701},
        {.name = "ssd1306",
         .title = "SSD1306",
         .buses = {"i2c", "spi", "serial"},
         .usual_module = {.bus = "i2c", .width = 128, .height = 64},
         .data_pins = "D",
         .facts = ssd1306},
        {.name = "ssd1315",
         .title = "SSD1315",
         .buses = {"i2c", "spi", "serial"},
         .usual_module = {.bus = "i2c", .width = 128, .height = 64},
         .data_pins = "D",
         .facts = ssd1315},
        {.name = "ssd1309",
         .title = "SSD1309",
         .buses = {"i2c", "spi", "serial"},
         .usual_module = {.bus = "i2c", .width = 128, .height = 64},
         .data_pins = "D",
         .facts = ssd1309},
        {.name = "sh1106",
         .title = "SH1106",
         .buses = {"i2c", "spi", "serial"},
         .usual_module = {.bus = "i2c", .width = 128, .height = 64},
         .data_pins = "D",
         .facts = sh1106},
        {.name = "ks0108",
         .title = "KS0108",
         .aliases = {"nt7108"},
         .buses = {"6800"},
         .usual_module = {.bus = "6800", .width = 128, .height = 64, .chips = 2},
         .data_pins = "DB",
         .facts = ks0108},
        {.name = "ws0010",
         .title = "WS0010",
         .buses = {"parallel", "pcf8574", "mcp23008", "mcp23017"},
         .usual_module = {.bus = "parallel", .width = 16, .height = 2},
         .data_pins = "DB",
         .facts = ws0010},
    };
    return table;
}

std::string_view ChipType::family() const {
    return std::visit([](const auto& of_family) { return of_family.family; }, facts);
}

const ChipType& chip_type(std::string_view name) {
    for (const ChipType& type : chip_types()) {
        if (type.name == name || std::ranges::find(type.aliases, name) != type.aliases.end()) {
            return type;
        }
    }
    throw std::invalid_argument{"the table of chips has no " + std::string{name}};
}

const ChipType& demo_chip_type() {
    return chip_types().front();
}

std::vector<std::string> chip_names() {
    std::vector<std::string> names;
    for (const ChipType& type : chip_types()) {
        names.emplace_back(type.name);
    }
    for (const ChipType& type : chip_types()) {
        names.insert(names.end(), type.aliases.begin(), type.aliases.end());
    }
    return names;
}

}  // namespace lcdfb::chip
