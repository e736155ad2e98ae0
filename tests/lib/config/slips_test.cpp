#include <gmock/gmock.h>

#include <random>

#include "tests/lib/config/examples.hpp"

namespace lcdfb::config::slips_test {

using namespace test;
using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;

struct Slip {
    std::string typed;
    const char* cause;
    std::string corrected;
};

const Slip slips[] = {
    {"chip = nt7502  # mine", "needs quotes", "chip = \"nt7502\""},
    {"spi = /dev/spidev0.0", "needs quotes", "spi = \"/dev/spidev0.0\""},
    {"rom = 0b", "needs quotes", "rom = \"0b\""},
    {"bias = 1/9", "needs quotes", "bias = \"1/9\""},
    {"exit_message = Good night, it's late", "needs quotes", "exit_message = \"Good night, it's late\""},
    {"pins = { a0 = GPIO24, cs = [5, BCM6] }", "needs quotes",
     "pins = { a0 = \"GPIO24\", cs = [5, \"BCM6\"] }"},
    {"mirror_x = True", "small letters", "mirror_x = true"},
    {"invert=FALSE", "small letters", "invert = false"},
    {"spi_hz = 4MHz", "no unit", "spi_hz = 4000000"},
    {"spi_hz = 2.5 MHz", "no unit", "spi_hz = 2500000"},
    {"spi_hz = 400k", "no unit", "spi_hz = 400000"},
    {"heal_seconds = 5s", "no unit", "heal_seconds = 5"},
    {"heal_seconds = 500ms", "no unit", "heal_seconds = 0.5"},
    {"blank_seconds = 10 minutes", "no unit", "blank_seconds = 600"},
    {"debounce_ms = 20ms", "no unit", "debounce_ms = 20"},
    {"logic_volts = 3.3V", "no unit", "logic_volts = 3.3"},
    {"backlight = 40%", "no unit", "backlight = 40"},
    {"rotate = 180°", "no unit", "rotate = 180"},
    {"logic_volts = 3,3", "decimal point", "logic_volts = 3.3"},
    {"heal_seconds = .5", "decimal point", "heal_seconds = 0.5"},
    {"pins.a0 = 04", "leading zero", "pins.a0 = 4"},
    {"address = 3f", "hexadecimal", "address = 0x3f"},
    {"address = 0X3C", "hexadecimal", "address = 0x3c"},
    {"address = 27h", "hexadecimal", "address = 0x27"},
    {"init_commands = [F8h, 00]", "hexadecimal", "init_commands = [0xf8, 0x00]"},
    {"init_commands = [\n0xF8,\n3f,\n]", "hexadecimal", "0x3f,"},
    {"init_commands = [D9, 22]", "hexadecimal", "init_commands = [0xd9, 0x22]"},
    {"blank_seconds = 1,800", "no comma", "blank_seconds = 1800"},
    {"spi_hz = 4,000,000", "no comma", "spi_hz = 4000000"},
    {"heal_seconds = 0,500", "no comma", "heal_seconds = 0.5"},
    {"contrast = 50%", "the chip's own steps", "contrast = 50"},
    {"shift seconds = 60", "no blank", "shift_seconds = 60"},
    {"width: 128", "one =", "width = 128"},
    {"width 128", "one =", "width = 128"},
    {"pins = { a0: 24 }", "one =", "pins = { a0 = 24 }"},
    {"width = 128;", "semicolon", "width = 128"},
    {"width = 128 // pixels", "comment starts with #", "width = 128"},
    {"; my display", "comment starts with #", "# my display"},
    {"bus = \"spi", "closing quote", "bus = \"spi\""},
    {"pins.data = 5, 6, 7, 8", "stands in [ ]", "pins.data = [5, 6, 7, 8]"},
    {"pins.data = [5 6 7 8]", "comma is missing", "pins.data = [5, 6, 7, 8]"},
    {"pins = { a0 = 24 reset = 25 }", "comma is missing", "pins = { a0 = 24, reset = 25 }"},
    {"pins = { a0 = 24, }", "no comma follows", "pins = { a0 = 24 }"},
    {"pins = { a0 = 24", "table in { }", "pins = { a0 = 24 }"},
    {"[display front", "heading", "[display.front]"},
    {"pins = {\n  a0 = 24,  # DC\n  reset = 25,\n}", "one line",
     "pins = { a0 = 24, reset = 25 }, or put its keys under the heading [display.main.pins]"}};

TEST(Slips, AreNamedAndCorrected) {
    for (const Slip& slip : slips) {
        EXPECT_THAT(config_error_of("[display.main]\n" + slip.typed + "\nheight = 64\n"),
                    AllOf(HasSubstr(slip.cause), EndsWith("; write " + slip.corrected)))
            << slip.typed;
    }
}

TEST(Slips, GetNoCorrectionThatWouldFailToo) {
    EXPECT_THAT(config_error_of("[display.main]\nwidth = 1\nwidth = 2"),
                AllOf(HasSubstr("f.toml:3: not valid TOML"), HasSubstr("write each key once")));
    EXPECT_THAT(config_error_of("[display.main]\nwidth =\n"), HasSubstr("not valid TOML"));
}

TEST(Slips, EndInAMessageHoweverTheyAreMangled) {
    constexpr std::string_view marks = "\"'[]{}(),=:;/# \\\n";
    std::mt19937 random{1};
    for (int round = 0; round < 1000; ++round) {
        std::string typed = slips[random() % std::size(slips)].typed;
        for (unsigned changes = 1 + random() % 4; changes > 0; --changes) {
            typed.replace(random() % typed.size(), random() % 3, 1, marks[random() % marks.size()]);
        }
        ASSERT_THAT(config_error_of(typed), HasSubstr("f.toml:")) << typed;
    }
}

TEST(Slips, IncludeAnAddressThatLacksIts0x) {
    const auto warnings = [](const std::string& address) {
        return parse("[display.main]\nmodule = 'lcd1602-i2c'\naddress = " + address).warnings;
    };
    for (const char* decimal : {"38", "'38'"}) {
        EXPECT_THAT(warnings(decimal),
                    testing::ElementsAre(AllOf(HasSubstr("write 0x38"), HasSubstr("0x26"))));
    }
    for (const char* clear : {"0x26", "'0x26'", "0x38", "63", "33"}) {
        EXPECT_THAT(warnings(clear), testing::IsEmpty()) << clear;
    }
}

}  // namespace lcdfb::config::slips_test
