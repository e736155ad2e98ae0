#include "config/config.hpp"

#include <gmock/gmock.h>

#include "config/display_keys.hpp"
#include "tests/lib/config/examples.hpp"

namespace lcdfb::config::config_test {

using namespace test;
using namespace std::chrono_literals;
using testing::AllOf;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

TEST(Config, HasTheDocumentedDefaults) {
    const Config config = parse(spi_display);
    const DisplayConfig& display = config.displays.at(0);
    EXPECT_EQ(config.daemon.socket, "/run/lcdfb/lcdfb.sock");
    EXPECT_EQ(config.daemon.shm_dir, "/dev/shm/lcdfb");
    EXPECT_EQ(display.layout(), (pixel::Layout{128, 64, pixel::Format::mono}));
    EXPECT_EQ(display.dither, pixel::Dither::ordered);
    EXPECT_EQ(display.heal_every, 5s);
    EXPECT_EQ(display.blank_after, 0s);
    EXPECT_EQ(display.on_exit, OnExit::power_save);
    EXPECT_FALSE(display.simulated);
    EXPECT_THAT(config.warnings, IsEmpty());
}

TEST(Config, KeepsDisplaysInTheOrderOfTheFile) {
    const Config config =
        parse("[display.z]\nbackend='sim'\nchip='nt7501'\n[display.a]\nbackend='sim'\nchip='hd44780'\n");
    EXPECT_EQ(config.displays.at(0).name, "z");
    EXPECT_EQ(config.displays.at(1).chip, "nt7070b");
}

TEST(Config, TakesAFileAsPeopleWriteIt) {
    const std::string written[] = {
        "\xEF\xBB\xBF" + spi_display,
        replaced(spi_display, "\n", "\r\n"),
        replaced(spi_display, "\n", "\r"),
        replaced(replaced(spi_display, "nt7502", "NT7502"), "\"spi\"", "\" SPI\""),
        replaced(replaced(spi_display, "24", "\"24\""), "128", "\"128\""),
        replaced(replaced(spi_display, "width", "Width"), "a0", "A0"),
        replaced(spi_display, "64", "64.0"),
        replaced(spi_display, "a0", "DC"),
        spi_without_pins + "[display.main.pins]\nreset = 25\na0 = 24",
    };
    const DisplayConfig clean = parse(spi_display).displays.at(0);
    for (const std::string& text : written) {
        const DisplayConfig display = parse(text).displays.at(0);
        EXPECT_EQ(display.chip, clean.chip) << text;
        EXPECT_EQ(display.layout(), clean.layout()) << text;
        EXPECT_EQ(display.traits.bus, "spi") << text;
        EXPECT_EQ(display.wiring.pins, clean.wiring.pins) << text;
    }
    EXPECT_EQ(parse(parallel_display("a", "wr = 19")).displays.at(0).traits.bus, "8080");
}

TEST(Config, NamesFileLineCauseAndCure) {
    const struct {
        std::string text;
        const char* place;
        const char* words;
    } cases[] = {
        {spi_display + "contrats = 3\n",
         "f.toml:8: ", R"(unknown key "contrats"; the nearest known key here is "contrast")"},
        {replaced(spi_display, "width", "widht"),
         "f.toml:3: ", R"(unknown key "widht"; did you mean "width"?)"},
        {"[deamon]\n" + spi_display, "f.toml:1: ", R"(nearest known key here is "daemon")"},
        {replaced(spi_display, "a0", "cd"), "f.toml:7: ", R"(the nearest known key is "pins.a0")"},
        {replaced(spi_display, "reset", "cs"), "f.toml:7: ", "spidev drives chip select itself"},
        {replaced(spi_display, "25", "24"), "f.toml:7: ", "line 24 is used twice"},
        {replaced(spi_display, "25", "\"GPIO24\""), "f.toml:7: ", "is used twice"},
        {replaced(spi_display, "24", "536"), "f.toml:7: ", "sysfs GPIO number"},
        {replaced(spi_display, "24", "-1"), "f.toml:7: ", "give a line's offset"},
        {replaced(spi_display, "a0 = 24, ", ""), "f.toml:7: ", "pins.a0 is missing"},
        {spi_display + "contrast = 64\n", "f.toml:8: ", "0 to 63"},
        {spi_display + "rotate = 45\n", "f.toml:8: ", "give 0, 90, 180 or 270"},
        {spi_display + "heal_seconds = \"1,5\"\n", "f.toml:8: ", "with a point for decimals"},
        {spi_display + "invert = \"maybe\"\n", "f.toml:8: ", "give true or false"},
        {spi_display + "backlight = 18\n", "f.toml:8: ", "pins.backlight"},
        {spi_display + "inverted_pins = [\"backlight\"]\n", "f.toml:8: ", "not in pins"},
        {spi_display + "on_exit = \"message\"\n", "f.toml:1: ", "exit_message is missing"},
        {spi_display + "Width = 100\n", "f.toml:", "are the same key"},
        {spi_display + "format = gray8\n", "f.toml:8: ", "write format = \"gray8\""},
        {spi_display + "invert\nrotate = 0", "f.toml:8: ", "not valid TOML"},
        {spi_display + "format = “gray8”\n", "f.toml:8: ", "typographic quotes"},
        {spi_display + "# gr\xFC\xDF\n", "f.toml:8: ", "Latin-1"},
        {std::string{"\xFF\xFE[\0d\0", 6}, "f.toml:1: ", "UTF-16"},
        {replaced(spi_display, ".main", ".\"../x\""), "f.toml:1: ", "can't be called"},
        {replaced(spi_display, ".main", ""), "f.toml:2: ", "[display.main]"},
        {"", "f.toml:1: ", "there is no display"},
        {std::string(300'000, '\n'), "f.toml:1: ", "larger than 256 KiB"},
        {"a = " + std::string(3000, '['), "f.toml:1: ", "not valid TOML"},
        {"[display.a]\nbackend='sim'\nchip='nt7450b'\ncontrast=3\n",
         "f.toml:4: ", "has no contrast register"},
    };
    for (const auto& wrong : cases) {
        EXPECT_THAT(config_error_of(wrong.text), AllOf(StartsWith(wrong.place), HasSubstr(wrong.words)));
    }
}

TEST(Config, TakesQuotationMarksInsideAMessage) {
    EXPECT_EQ(parse(spi_display + "exit_message = \"It’s “off”\"\n").displays.at(0).exit_message,
              "It’s “off”");
}

TEST(Config, TurnsTheFramebufferWithThePicture) {
    EXPECT_EQ(parse(spi_display + "rotate = 90\nformat = \"RGB565\"\n").displays.at(0).layout(),
              (pixel::Layout{64, 128, pixel::Format::rgb565}));
}

TEST(Config, SimulatesEveryChipAndModuleFromItsNameAlone) {
    for (const auto& names : {chip::chip_names(), module_names()}) {
        for (const std::string& name : names) {
            const Config config = simulated_config(name);
            EXPECT_TRUE(config.displays.at(0).simulated) << name;
            EXPECT_THAT(config.warnings, IsEmpty()) << name;
        }
    }
    EXPECT_THROW(simulated_config("nt\"\nx"), ConfigError);
}

}  // namespace lcdfb::config::config_test
