#include <gmock/gmock.h>

#include "config/character/keys.hpp"
#include "tests/lib/config/character/character_config.hpp"

namespace lcdfb::config::character::keys_test {

using namespace test;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::string error_of(const std::string& toml, bool simulated = true) {
    try {
        const CharacterConfig config{toml, simulated};
    } catch (const config::ConfigError& error) {
        return error.what();
    }
    return "no error";
}

std::vector<int> addresses_of(const std::string& toml) {
    std::vector<int> addresses;
    for (const chip::CellRun& run : CharacterConfig{toml}.spec.runs()) {
        addresses.push_back(run.address);
    }
    return addresses;
}

TEST(KeysOfCharacterChips, PutRowsWhereModulesHaveThem) {
    EXPECT_THAT(addresses_of(""), ElementsAre(0x00, 0x40));
    EXPECT_THAT(addresses_of("split = true"), ElementsAre(0x00, 0x40));
    EXPECT_THAT(addresses_of("columns = 16\nrows = 4"), ElementsAre(0x00, 0x40, 0x10, 0x50));
    EXPECT_THAT(addresses_of("columns = 20\nrows = 4"), ElementsAre(0x00, 0x40, 0x14, 0x54));
    EXPECT_THAT(addresses_of("columns = 40\nrows = 4"), ElementsAre(0x00, 0x40, 0x00, 0x40));
}

TEST(KeysOfCharacterChips, KnowTheBackpacks) {
    const auto bits = [](const std::string& toml) {
        const bus::BackpackPins read =
            CharacterConfig{backpack + toml}.spec.backpack.value_or(bus::BackpackPins{});
        return std::vector{read.rs,      read.rw.value_or(-1),        read.e.back(),
                           read.data[0], read.backlight.value_or(-1), int{read.inverted}};
    };
    EXPECT_THAT(bits(""), ElementsAre(0, 1, 2, 4, 3, 0));
    EXPECT_THAT(bits("backpack = 'MJKDZ'"), ElementsAre(6, 5, 4, 0, 7, 0x80));
    EXPECT_THAT(bits("backpack = 'lcdxio'"), ElementsAre(4, 5, 6, 0, 7, 0x80));
    EXPECT_THAT(bits("inverted_pins = ['backlight']"), ElementsAre(0, 1, 2, 4, 3, 0x08));
    EXPECT_THAT(bits("pins = { e = [2, 1] }\nrows = 4"), ElementsAre(0, -1, 1, 4, 3, 0));
    EXPECT_THAT(bits("pins = { rs = 6, rw = 5, e = 4, data = [0, 1, 2, 3], backlight = 7 }"),
                ElementsAre(6, 5, 4, 0, 7, 0));
}

TEST(KeysOfCharacterChips, TakeValuesAsPeopleWriteThem) {
    const CharacterConfig config{
        "bus = 'PCF8574'\ncolumns = '20'\nrows = 4\ni2c = 3\naddress = '0x3F'\nhardware_scroll = false",
        false};
    EXPECT_THAT(chip::traits(config.spec).devices, ElementsAre("/dev/i2c-3 address 0x3f"));
    EXPECT_THAT(config.warnings, IsEmpty());
}

TEST(KeysOfCharacterChips, OfferOnlyWhatTheChipHas) {
    const chip::Traits traits = chip::traits(CharacterConfig{four_bits}.spec);
    EXPECT_FALSE(traits.contrast || traits.invert || traits.standby || traits.reads ||
                 traits.drives_backlight);
}

TEST(KeysOfCharacterChips, NameCauseAndCure) {
    const std::pair<std::string, std::string> cases[] = {
        {"width = 80", "test.toml:1: a character display has no width in pixels; give columns instead"},
        {"columns = 41", "no module has 41 columns on 2 rows"},
        {"columns = 24\nrows = 3", "no module has 24 columns on 3 rows"},
        {"rows = 2\nsplit = true", "test.toml:2: split is for one row"},
        {"rows = 2\nfont = '5x11'", "only on one line"},
        {four_bits + "columns = 40\nrows = 4", "test.toml:1: a 40x4 display has two chips"},
        {"pins = { e = [1, 2] }", "only a display with 4 rows has two E pins"},
        {"pins = { data = [1, 2, 3] }", "pins.data has 3 lines; give 4 or 8"},
        {"row_addresses = [0]", "give 2, one for each row"},
        {"row_addresses = [0, 0x20]", "16 cells from address 0x20 leave the chip's memory"},
        {"row_addresses = [0, 8]", "the rows at 0x00 and 0x08 overlap"},
        {"split = true\nrow_addresses = [0x40]", "a split row starts on the chip's first line"},
        {"rom = 'a01'", "give a00 or a02"},
        {"mirror_x = true", "can't be mirrored"},
        {"segment_offset = 4", "use row_addresses"},
        {"pins = { data = [1, 2, 3, 4] }\n" + reads, "allow_reads needs the R/W pin"},
        {"bus = 'parallel'\naddress = 0x27", "address is for a backpack"},
        {"address = 27", "i2cdetect prints hexadecimal, so write 0x27"},
        {"address = 0x4E", "8-bit address, so write 0x27"},
        {"address = 0x50", "give 0x20-0x27 or 0x38-0x3f"},
        {"i2c = 'one'", "give a device such as"},
        {backpack + "pins = { rs = 25 }", "pins.rs is not a bit of the backpack"},
        {backpack + "pins = { rs = 2 }", "bit 2 of the backpack is used twice, by pins.e and pins.rs"},
        {backpack + "pins = { data = [4, 5] }", "pins.data has 2 bits; give 4"},
        {backpack + "pins = { backlite = 3 }", "backlight"},
        {backpack + "inverted_pins = ['e']", "on a backpack, give \"backlight\""},
    };
    for (const auto& [toml, message] : cases) {
        EXPECT_THAT(error_of(toml), HasSubstr(message));
    }
    EXPECT_THAT(error_of(backpack, false), HasSubstr("columns"));
    EXPECT_THAT(error_of("columns = 16\nrows = 2", false), HasSubstr("bus"));
}

TEST(KeysOfCharacterChips, WarnOfWhatIsLikelyWrong) {
    EXPECT_THAT(CharacterConfig(backpack + "columns = 16\nrows = 1", false).warnings,
                ElementsAre(HasSubstr("split = true")));
    EXPECT_THAT(CharacterConfig(
                    four_bits + reads + "bus = 'parallel'\ncolumns = 16\nrows = 2\nlogic_volts = 5", false)
                    .warnings,
                ElementsAre(HasSubstr("level shifter")));
}

}  // namespace lcdfb::config::character::keys_test
