#include "config/config.hpp"

#include <gmock/gmock.h>

#include "config/display_keys.hpp"

namespace lcdfb::config::config_test {

using namespace std::chrono_literals;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

const std::string head =
    "[display.main]\nchip = \"nt7502\"\nwidth = 128\nheight = 64\nbus = \"spi\"\nspi = \"/dev/spidev0.0\"\n";
const std::string usual = head + "pins = { a0 = 24, reset = 25 }\n";

Config parse(const std::string& text) {
    return parse_config(text, "f.toml");
}

std::string error_of(const std::string& text) {
    try {
        parse(text);
    } catch (const ConfigError& error) {
        return error.what();
    }
    return "accepted";
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string parallel(const std::string& name, const std::string& own_pins) {
    return "[display." + name + "]\nchip = \"nt7502\"\nwidth = 128\nheight = 64\nbus = 8080\n" +
           "pins = { data = [10, 11, 12, 13, 14, 15, 16, 17], a0 = 18, " + own_pins + " }\n";
}

TEST(Config, HasTheDocumentedDefaults) {
    const Config config = parse(usual);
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
        "\xEF\xBB\xBF" + usual,
        replaced(usual, "\n", "\r\n"),
        replaced(usual, "\n", "\r"),
        replaced(replaced(usual, "nt7502", "NT7502"), "\"spi\"", "\" SPI\""),
        replaced(replaced(usual, "24", "\"24\""), "128", "\"128\""),
        replaced(replaced(usual, "width", "Width"), "a0", "A0"),
        replaced(usual, "64", "64.0"),
        head + "[display.main.pins]\nreset = 25\na0 = 24",
    };
    const DisplayConfig clean = parse(usual).displays.at(0);
    for (const std::string& text : written) {
        const DisplayConfig display = parse(text).displays.at(0);
        EXPECT_EQ(display.chip, clean.chip) << text;
        EXPECT_EQ(display.layout(), clean.layout()) << text;
        EXPECT_EQ(display.traits.bus, "spi") << text;
        EXPECT_EQ(display.wiring.pins, clean.wiring.pins) << text;
    }
    EXPECT_EQ(parse(parallel("a", "wr = 19")).displays.at(0).traits.bus, "8080");
}

TEST(Config, NamesFileLineCauseAndCure) {
    const struct {
        std::string text;
        const char* place;
        const char* words;
    } cases[] = {
        {usual + "contrats = 3\n",
         "f.toml:8: ", R"(unknown key "contrats"; the nearest known key here is "contrast")"},
        {replaced(usual, "width", "widht"), "f.toml:3: ", R"(unknown key "widht"; did you mean "width"?)"},
        {"[deamon]\n" + usual, "f.toml:1: ", R"(nearest known key here is "daemon")"},
        {replaced(usual, "a0", "dc"), "f.toml:7: ", R"(the nearest known key is "pins.a0")"},
        {replaced(usual, "reset", "cs"), "f.toml:7: ", "spidev drives chip select itself"},
        {replaced(usual, "25", "24"), "f.toml:7: ", "line 24 is used twice"},
        {replaced(usual, "25", "\"GPIO24\""), "f.toml:7: ", "is used twice"},
        {replaced(usual, "24", "536"), "f.toml:7: ", "sysfs GPIO number"},
        {replaced(usual, "24", "-1"), "f.toml:7: ", "give a line's offset"},
        {replaced(usual, "a0 = 24, ", ""), "f.toml:7: ", "pins.a0 is missing"},
        {usual + "contrast = 64\n", "f.toml:8: ", "0 to 63"},
        {usual + "rotate = 45\n", "f.toml:8: ", "give 0, 90, 180 or 270"},
        {usual + "heal_seconds = \"1,5\"\n", "f.toml:8: ", "with a point for decimals"},
        {usual + "invert = \"maybe\"\n", "f.toml:8: ", "give true or false"},
        {usual + "backlight = 18\n", "f.toml:8: ", "pins.backlight"},
        {usual + "inverted_pins = [\"backlight\"]\n", "f.toml:8: ", "not in pins"},
        {usual + "on_exit = \"message\"\n", "f.toml:1: ", "exit_message is missing"},
        {usual + "Width = 100\n", "f.toml:", "are the same key"},
        {usual + "format = gray8\n", "f.toml:8: ", "not valid TOML"},
        {usual + "invert = f\nrotate = 0", "f.toml:8: ", "saw 'f\\x0a"},
        {usual + "format = “gray8”\n", "f.toml:8: ", "typographic quotes"},
        {usual + "# gr\xFC\xDF\n", "f.toml:8: ", "Latin-1"},
        {std::string{"\xFF\xFE[\0d\0", 6}, "f.toml:1: ", "UTF-16"},
        {replaced(usual, ".main", ".\"../x\""), "f.toml:1: ", "can't be called"},
        {replaced(usual, ".main", ""), "f.toml:2: ", "[display.main]"},
        {"", "f.toml:1: ", "there is no display"},
        {std::string(300'000, '\n'), "f.toml:1: ", "larger than 256 KiB"},
        {"a = " + std::string(3000, '['), "f.toml:1: ", "not valid TOML"},
        {"[display.a]\nbackend='sim'\nchip='nt7450b'\ncontrast=3\n",
         "f.toml:4: ", "has no contrast register"},
    };
    for (const auto& wrong : cases) {
        EXPECT_THAT(error_of(wrong.text), AllOf(StartsWith(wrong.place), HasSubstr(wrong.words)));
    }
}

TEST(Config, TakesQuotationMarksInsideAMessage) {
    EXPECT_EQ(parse(usual + "exit_message = \"It’s “off”\"\n").displays.at(0).exit_message, "It’s “off”");
}

TEST(Config, TurnsTheFramebufferWithThePicture) {
    EXPECT_EQ(parse(usual + "rotate = 90\nformat = \"RGB565\"\n").displays.at(0).layout(),
              (pixel::Layout{64, 128, pixel::Format::rgb565}));
}

TEST(Config, SimulatesEveryChipAndModuleFromItsNameAlone) {
    for (const auto& names : {chip_names(), module_names()}) {
        for (const std::string& name : names) {
            const Config config = simulated_config(name);
            EXPECT_TRUE(config.displays.at(0).simulated) << name;
            EXPECT_THAT(config.warnings, IsEmpty()) << name;
        }
    }
    EXPECT_THROW(simulated_config("nt\"\nx"), ConfigError);
}

TEST(Sharing, MakesDisplaysOnOneDataBusTakeTurns) {
    const Config config = parse(parallel("a", "wr = 19, cs = 5") + usual + parallel("b", "wr = 19, cs = 6"));
    EXPECT_EQ(config.displays[0].turn_group, config.displays[2].turn_group);
    EXPECT_NE(config.displays[0].turn_group, config.displays[1].turn_group);
    EXPECT_EQ(config.displays[0].fingerprint, config.displays[2].fingerprint);
    const auto& shared = config.displays[0].wiring.shared;
    EXPECT_EQ(shared, config.displays[2].wiring.shared);
    EXPECT_EQ(shared.size(), 10U);
    EXPECT_EQ(shared.at(10U), shared.at(17U));
    EXPECT_NE(shared.at(10U), shared.at(18U));
}

TEST(Sharing, AllowsOneAddressAndResetLineForTwoSpiDevices) {
    const Config config = parse(usual + replaced(replaced(usual, "main", "b"), "0.0", "0.1"));
    EXPECT_THAT(config.displays[1].wiring.shared,
                ElementsAre(testing::Key(io::Line{24U}), testing::Key(io::Line{25U})));
}

TEST(Sharing, RefusesWhatWouldReachBothChips) {
    EXPECT_THAT(error_of(parallel("a", "wr = 19") + parallel("b", "wr = 19")),
                AllOf(StartsWith("f.toml:12: "), HasSubstr("a pins.cs of its own")));
    EXPECT_THAT(error_of(parallel("a", "wr = 19, cs = 5") + parallel("b", "wr = 20, cs = 5")),
                HasSubstr("line 5 is also pins.cs of display a"));
    EXPECT_THAT(error_of(usual + replaced(usual, "main", "b")), HasSubstr("main already has /dev/spidev0.0"));
}

}  // namespace lcdfb::config::config_test
