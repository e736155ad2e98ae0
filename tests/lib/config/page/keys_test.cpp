#include <gmock/gmock.h>

#include "config/page/keys.hpp"
#include "tests/lib/config/page/page_config.hpp"

namespace lcdfb::config::page::keys_test {

using namespace test;
using chip::PageBus;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr const char* wired = "width = 128\nheight = 64\nspi = '/dev/spidev0.0'\npins = { a0 = 24 }\n";

chip::Traits traits_of(const std::string& chip, const std::string& keys) {
    return chip::traits(PageConfig{chip, keys}.spec);
}

std::string error_of(const std::string& chip, const std::string& keys, bool simulated = true) {
    try {
        PageConfig{chip, keys, simulated};
    } catch (const config::ConfigError& error) {
        return error.what();
    }
    return "no error";
}

TEST(KeysOfPageChips, GiveAnOledTheUsualGlassOfItsSizeUnlessTheySayOtherwise) {
    const auto glass = [](const std::string& chip, const std::string& keys) {
        const chip::PageSpec spec = PageConfig{chip, keys}.spec;
        return std::tuple{spec.glass.segment_offset, spec.com_alternating, spec.glass.mirror_x};
    };
    EXPECT_EQ(glass("ssd1306", "height = '32'"), std::tuple(0, false, true));
    EXPECT_EQ(glass("ssd1315", "width = 96\nheight = 16"), std::tuple(32, false, true));
    EXPECT_EQ(glass("sh1106", "height = 32"), std::tuple(2, false, true));
    EXPECT_EQ(glass("ssd1309", "width = 100"), std::tuple(14, true, true));
    EXPECT_EQ(glass("sh1106", "Segment_Offset = 0\nCOM_pins = 'Sequential'\nmirror_x = false"),
              std::tuple(0, false, false));
    EXPECT_EQ(traits_of("ssd1306", "contrast_max = 50").contrast.value_or(chip::ContrastRange{}).initial, 50);
}

TEST(KeysOfPageChips, RefuseWhatARelativeLacks) {
    for (const auto& [chip, keys, words] : {std::tuple{"ssd1306", "address = 0x78", "write 0x3c"},
                                            {"ssd1306", "width = 132", "128; lower it"},
                                            {"ssd1306", "bias = '1/9'", "has no bias"},
                                            {"ssd1306", "bus = 8080", "no 8080"},
                                            {"ssd1306", "init_commands = [0xE2]", "0xE2"},
                                            {"ssd1306", "init_commands = [0xA3, 0]", "of 3 bytes"},
                                            {"sh1106", "init_commands = [0x8D, 0x14]", "0x8D"},
                                            {"ssd1309", "power_control = 'external'", "has no"},
                                            {"st7567", "init_commands = [0xF0]", "0xF0"},
                                            {"uc1701", "bus = 'i2c'", "no i2c"},
                                            {"nt7502", "com_pins = 'sequential'", "has no"},
                                            {"ks0108", "bus = 8080", "6800"}}) {
        EXPECT_THAT(error_of(chip, keys), HasSubstr(words)) << chip << ' ' << keys;
    }
}

TEST(KeysOfPageChips, StillAcceptOnAnSt7565AllThatWasReleased) {
    for (const char* chip : {"st7565", "sed1565"}) {
        EXPECT_EQ(error_of(chip, "init_commands = [0xF8, 0x01, 0xF0, 0xFA, 0x90, 0xAC]\nspi_hz = 4_000_000"),
                  "no error");
        for (int ratio = 0; ratio < 8; ++ratio) {
            const std::string keys = "resistor_ratio = " + std::to_string(ratio);
            EXPECT_EQ(traits_of(chip, keys).contrast.value_or(chip::ContrastRange{}).max,
                      traits_of("nt7502", keys).contrast.value_or(chip::ContrastRange{.max = -1}).max);
        }
    }
}

TEST(KeysOfPageChips, DefaultToTheChipsUsualModule) {
    EXPECT_THAT(traits_of("nt7502", "").chip_widths, ElementsAre(128));
    EXPECT_THAT(traits_of("nt7501", "").chip_widths, ElementsAre(100));
    EXPECT_THAT(traits_of("nt7450b", "").chip_widths, ElementsAre(61, 61));
    EXPECT_EQ(traits_of("nt7502", "").bus, "spi");
    EXPECT_EQ(traits_of("nt7450b", "").bus, "6800");
}

TEST(KeysOfPageChips, OfferOnlyWhatTheChipHas) {
    const chip::Traits traits = traits_of("nt7450b", "");
    EXPECT_FALSE(traits.contrast || traits.standby || traits.indicator || traits.reads);
    EXPECT_TRUE(traits.invert);
    EXPECT_EQ(traits_of("nt7501", "").contrast.value_or(chip::ContrastRange{}).max, 31);
}

TEST(KeysOfPageChips, ChooseTheLeastDutyThatHoldsTheHeight) {
    for (const auto& [height, duty] : {std::pair{8, 33}, {33, 33}, {34, 49}, {50, 55}, {56, 65}, {65, 65}}) {
        EXPECT_EQ(PageConfig("nt7502", "height = " + std::to_string(height)).spec.duty.rows, duty);
    }
    EXPECT_EQ(PageConfig("nt7502", "height = 8\nduty = '1/55'").spec.duty.rows, 55);
}

TEST(KeysOfPageChips, GiveTheLastChipTheRest) {
    EXPECT_THAT(traits_of("nt7502", "spi = ['a', 'b']\nwidth = 240\nsegment_offset = 4").chip_widths,
                ElementsAre(128, 112));
    EXPECT_THAT(traits_of("nt7502", "spi = ['a', 'b']\nwidth = 240\nmirror_x = true").chip_widths,
                ElementsAre(108, 132));
}

TEST(KeysOfPageChips, StopTheContrastWhereV0WouldPassItsMaximum) {
    for (const auto& [ratio, most] : {std::pair{4, 63}, {5, 62}, {6, 48}, {7, 39}}) {
        const auto range = traits_of("nt7502", "resistor_ratio = " + std::to_string(ratio))
                               .contrast.value_or(chip::ContrastRange{});
        EXPECT_EQ(range.max, most);
        EXPECT_EQ(range.limit_reason.empty(), most == 63);
    }
    const PageConfig raised{"nt7502", "resistor_ratio = 7\ncontrast_max = 50"};
    EXPECT_EQ(raised.spec.contrast.value_or(chip::ContrastRange{}).max, 50);
    EXPECT_THAT(raised.warnings, ElementsAre(HasSubstr("12.4 V, above the chip's absolute maximum")));
}

TEST(KeysOfPageChips, GiveTheBusByThePinsOrInAnySpelling) {
    EXPECT_EQ(PageConfig("nt7502", wired, false).spec.bus, PageBus::spi);
    EXPECT_EQ(PageConfig("nt7502", "pins = { wr = 4 }").spec.bus, PageBus::intel8080);
    EXPECT_EQ(PageConfig("nt7502", "bus = 6800").spec.bus, PageBus::motorola6800);
    EXPECT_EQ(PageConfig("nt7502", "bus = 'Serial'").spec.bus, PageBus::serial);
}

TEST(KeysOfPageChips, DoNoHarmWhereTheyAreForAnotherBus) {
    EXPECT_EQ(error_of("nt7450b", "spi_hz = 8_000_000\nspi_mode = 1\nvlcd_settle_ms = 0"), "no error");
}

TEST(KeysOfPageChips, WarnOfRiskyWiring) {
    const std::string glass =
        "width = 61\nheight = 16\npins = { data = [10, 11, 12, 13, 14, 15, 16, 17], a0 = 18, wr = 19, ";
    EXPECT_THAT(PageConfig("nt7450b", glass + "rd = 20, cs = 21 }", false).warnings, IsEmpty());
    EXPECT_THAT(PageConfig("nt7450b", glass + "rd = 20, cs = 5 }\nlogic_volts = 5\nallow_reads = true", false)
                    .warnings,
                ElementsAre(HasSubstr("GPIO20 (pins.rd) low"), HasSubstr("level shifter")));
    EXPECT_THAT(PageConfig("nt7450b", glass + "vlcd = 5 }", false).warnings,
                ElementsAre(HasSubstr("pins.vlcd")));
    EXPECT_THAT(PageConfig("nt7502", "init_commands = [0xA1]").warnings, ElementsAre(HasSubstr("0xA1")));
}

TEST(KeysOfPageChips, MustNameTheBusGlassAndPinsOfAWiredDisplay) {
    EXPECT_THAT(error_of("nt7502", "", false), HasSubstr("bus is missing"));
    EXPECT_THAT(error_of("nt7502", "bus = 'spi'", false), HasSubstr("spi is missing"));
    EXPECT_THAT(error_of("nt7502", "bus = 8080", false), HasSubstr("width is missing"));
    EXPECT_THAT(error_of("nt7502", "bus = 8080\nwidth = 128\nheight = 64", false),
                HasSubstr("pins is missing"));
    EXPECT_THAT(error_of("nt7450b", "bus = 6800\nwidth = 122\nheight = 32", false),
                HasSubstr("list every chip in pins.e"));
    EXPECT_THAT(error_of("nt7502",
                         "width = 8\nheight = 8\nallow_reads = true\n"
                         "pins = { data = [10, 11, 12, 13, 14, 15, 16, 17], a0 = 18, wr = 19 }",
                         false),
                HasSubstr("reading needs pins.rd"));
}

TEST(KeysOfPageChips, NameLineCauseAndCure) {
    const struct {
        const char* chip;
        const char* keys;
        const char* message;
    } cases[] = {
        {"nt7502", "width = 133\nspi = 'a'",
         "needs 133 SEG outputs, but one NT7502 has 132; lower it, or list every chip in spi"},
        {"nt7502", "width = 128\nsegment_offset = 5\nspi = 'a'", "with segment_offset = 5 needs 133"},
        {"nt7502", "width = 128\nspi = ['a', 'b']", "leaves nothing for the last of the 2 chips"},
        {"nt7502", "width = 133", "needs 133 SEG outputs"},
        {"nt7450b", "width = 200", "2 NT7450Bs have 122"},
        {"nt7502", "spi = ['a', 'a']", "spi has a twice"},
        {"nt7502", "height = 66", "more than the 65 rows"},
        {"nt7502", "height = 64\nduty = 49", "give duty = 65"},
        {"nt7502", "duty = 64", "give 33, 49, 55 or 65"},
        {"nt7502", "common_offset = 32\nheight = 32", "0 to 31"},
        {"nt7502", "bias = '1/9'\nheight = 32", R"(at duty 33; give "1/6" or "1/5")"},
        {"nt7502", "resistor_ratio = 8", "0 to 7"},
        {"nt7502", "contrast_max = 64", "0 to 63"},
        {"nt7502", "spi_hz = 4_000_001", "at most 4000000"},
        {"nt7502", "spi_mode = 1", "give 0 or 3"},
        {"nt7502", "logic_volts = 5", "at most 3.5 V"},
        {"nt7502", "allow_reads = true", "can't be read on a serial bus"},
        {"nt7502", "pins = { cs = 8 }", "remove pins.cs"},
        {"nt7502", "pins = { data = [1, 2, 3, 4] }\nbus = 8080", "give 8"},
        {"nt7502", "init_commands = [0xF8, 0]",
         R"(0xF8, which the NT7502's datasheet forbids; remove it, or if the module has a related chip, give that as chip = "st7565")"},
        {"nt7502", "init_commands = [0x81]", "add the second"},
        {"nt7502", "clock_pwm = 'pwmchip0'", "no need of a clock"},
        {"nt7502", "chip_widths = [64, 60]\nwidth = 128", "adds up to 124"},
        {"nt7502", "chip_widths = [64, 64]\nspi = 'a'", "is for 2 chips, but spi for 1"},
        {"nt7502", "chip_widths = [132, 10]\nsegment_offset = 1", "pass its 132 SEG outputs"},
        {"nt7502", "reversed_chips = [1]", "0 to 0"},
        {"nt7501", "spi_hz = 4_000_000", "at most 2222222"},
        {"nt7501", "resistor_ratio = 4",
         "the NT7501 has no internal resistors for V0; remove resistor_ratio"},
        {"nt7501", "height = 34", "more than the 33 rows"},
        {"nt7501", "init_commands = [0xE3]", "0xE3, which the NT7501's datasheet forbids"},
        {"nt7450b", "bus = 'spi'", "no serial interface"},
        {"nt7450b", "width = 160\npins = { e = [4, 5] }", "add chip_widths = [80, 80]"},
        {"nt7450b", "pins = { e = [4, 5], cs = [6, 7, 8] }", "pins.cs has 3 lines and pins.e has 2"},
        {"nt7450b", "height = 33", "more than the 32 rows"},
        {"nt7450b", "bias = '1/6'", "no bias command"},
        {"nt7450b", "logic_volts = 4", "give 3.3 or 5"},
        {"nt7450b", "clock_pwm = '../x'", "or a name from /sys/class/pwm"},
    };
    for (const auto& wrong : cases) {
        EXPECT_THAT(
            error_of(wrong.chip, wrong.keys),
            testing::AllOf(testing::StartsWith("test.toml:1:"), HasSubstr(wrong.message), HasSubstr("; ")));
    }
}

}  // namespace lcdfb::config::page::keys_test
