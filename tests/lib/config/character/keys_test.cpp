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
        return std::vector{read.rs,      read.rw.value_or(-1), read.e.back(),
                           read.data[0], read.backlight.at(0), int{read.inverted}};
    };
    EXPECT_THAT(bits(""), ElementsAre(0, 1, 2, 4, 3, 0));
    EXPECT_THAT(bits("backpack = 'MJKDZ'"), ElementsAre(6, 5, 4, 0, 7, 0x80));
    EXPECT_THAT(bits("backpack = 'lcdxio'"), ElementsAre(4, 5, 6, 0, 7, 0x80));
    EXPECT_THAT(bits("inverted_pins = ['backlight']"), ElementsAre(0, 1, 2, 4, 3, 0x08));
    EXPECT_THAT(bits("pins = { e = [2, 1] }\nrows = 4"), ElementsAre(0, -1, 1, 4, 3, 0));
    EXPECT_THAT(bits("pins = { rs = 6, rw = 5, e = 4, data = [0, 1, 2, 3], backlight = 7 }"),
                ElementsAre(6, 5, 4, 0, 7, 0));
}

TEST(KeysOfCharacterChips, KnowAdafruitsBoards) {
    EXPECT_THAT(chip::traits(CharacterConfig{mcp23008}.spec).notes,
                ElementsAre("I2C device /dev/i2c-1 address 0x20",
                            "backpack: RS on GP1, E on GP2, DB4-DB7 on GP3 GP4 GP5 GP6, backlight on GP7"));
    const chip::CharacterSpec plate = CharacterConfig{mcp23017}.spec;
    EXPECT_THAT(chip::traits(plate).notes,
                ElementsAre("I2C device /dev/i2c-1 address 0x20",
                            "backpack: RS on GPB7, E on GPB5, DB4-DB7 on GPB4 GPB3 GPB2 GPB1, R/W on GPB6, "
                            "backlight on GPA6 GPA7 GPB0"));
    EXPECT_EQ(plate.backpack.value_or(bus::BackpackPins{}).inverted, 0x01C0);
}

TEST(KeysOfCharacterChips, KeepTheCaseOfRomCodesAndComposeThem) {
    const CharacterConfig config{
        "ROM-Codes = { a = 0x80, A = 0x81, '-' = 0x82, _ = '0x83', 'u\u0308' = 132 }"};
    EXPECT_EQ(
        config.spec.rom_codes,
        (chip::character::RomCodes{{U'a', 0x80}, {U'A', 0x81}, {U'-', 0x82}, {U'_', 0x83}, {U'ü', 0x84}}));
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
        {"rom = 'a01'", "give a00, a02, cyrillic or 0b"},
        {"chip = 'ws0010'\nrom = 'a02'", "no font bank like the a02 ROM; give a00, cyrillic or 0b"},
        {"rom_codes = 5", "rom_codes must be a table"},
        {"rom_codes = { ae = 0x91 }", "the key \"ae\", which is not one printable character"},
        {"rom_codes = { '' = 0x91 }", "not one printable character"},
        {"rom_codes = { 'q\u0308' = 0x91 }", "not one printable character"},
        {"rom_codes = { 'æ' = 256 }", "can't give \"æ\" the code 256; give 0x10 to 0xff"},
        {"rom_codes = { 'æ' = 'E1' }", "the code \"E1\"; give 0x10 to 0xff"},
        {"rom_codes = { 'æ' = 7 }", "the code 7, which is not in the ROM"},
        {"rom_codes = { 'ä' = 0x84, 'a\u0308' = 0x85 }", "rom_codes has \"ä\" twice"},
        {"slowdown = 0.5", "give a number from 1 to 10"},
        {mcp23008 + "address = 0x3f", "no MCP23008 has the address 63 (0x3f); give 0x20-0x27,"},
        {mcp23008 + "backpack = 'mjkdz'", "backpack names the layouts of a PCF8574"},
        {mcp23008 + "pins = { rs = 8 }", "give 0 to 7"},
        {mcp23008 + reads, "allow_reads needs the R/W pin"},
        {mcp23017 + "pins = { rs = 16 }", "give 0 to 15"},
        {mcp23017 + "pins = { backlight = [5, 6, 7, 8] }", "pins.backlight has 4 bits; give 1 to 3"},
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
    EXPECT_THAT(CharacterConfig{backpack + "address = 0x3e"}.warnings, ElementsAre(HasSubstr("ST7032")));
    EXPECT_THAT(CharacterConfig{mcp23017 + "pins = { backlight = 0 }"}.warnings,
                ElementsAre(HasSubstr("buttons")));
    EXPECT_THAT(
        CharacterConfig(
            four_bits + "chip = 'ws0010'\nbus = 'parallel'\ncolumns = 16\nrows = 2\nlogic_volts = 5", false)
            .warnings,
        ElementsAre(HasSubstr("does not take 3.3 V")));
    EXPECT_THAT(CharacterConfig(backpack + "columns = 16\nrows = 1", false).warnings,
                ElementsAre(HasSubstr("split = true")));
    EXPECT_THAT(CharacterConfig(
                    four_bits + reads + "bus = 'parallel'\ncolumns = 16\nrows = 2\nlogic_volts = 5", false)
                    .warnings,
                ElementsAre(HasSubstr("level shifter")));
}

}  // namespace lcdfb::config::character::keys_test
