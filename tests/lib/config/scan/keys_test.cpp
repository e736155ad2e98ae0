#include <gmock/gmock.h>

#include "tests/lib/config/scan/scan_config.hpp"
#include "tests/support/error_of.hpp"

namespace lcdfb::config::scan::keys_test {

using namespace test;
using testing::ElementsAre;
using testing::HasSubstr;

const std::string glass = "width = 160\nheight = 160\n";
const std::string scan_pins = "data = [9, 10, 11, 12], xck = 13, lp = 14, flm = 15";
const std::string dpi = "bus = 'dpi'\n";

std::string error_in(const std::string& toml, bool simulated = true) {
    return error_of([&] { ScanConfig{toml, simulated}; });
}

TEST(KeysOfScanChips, RefuseAModuleWithoutDispoff) {
    const std::string wired = glass + "pins = { " + scan_pins + " }";
    for (const bool simulated : {false, true}) {
        EXPECT_THAT(error_in(wired, simulated), HasSubstr("lcdfb.toml:3: pins.dispoff is missing"));
    }
    EXPECT_THAT(error_in(glass + dpi, false), HasSubstr("pins.dispoff is missing"));
}

TEST(KeysOfScanChips, NameTheCauseAndTheCure) {
    const std::pair<std::string, const char*> cases[] = {
        {"width = 641", "640"},
        {"height = 481", "480"},
        {"gray_levels = 17", "16"},
        {"pins.data = [1, 2, 3, 4, 5]", "give 4 or 8"},
        {"data_bits = 8\npins.data = [1, 2, 3, 4]", "leave data_bits out"},
        {"data_bits = 8\npins.data_lower = [1, 2, 3, 4]", "give 8"},
        {"dual_scan = false\npins.data_lower = [1, 2, 3, 4]", "remove one of them"},
        {"dual_scan = true\ncommon_mode = 'single'", "set common_mode = \"dual\""},
        {"dual_scan = true\nheight = 99", "give an even height"},
        {"lower_segment_offset = 160", "is for common_mode"},
        {"common_mode = 'dual'\nlower_segment_offset = 100", "give 160 or more"},
        {"duty = 100", "160"},
        {"frame_hz = 40", "below min_frame_hz (50)"},
        {"gray_levels = 16\nmin_frame_hz = 10", "raise min_frame_hz to 15"},
        {"width = 640\nheight = 480\nframe_hz = 120\nmin_frame_hz = 120", "only 104 Hz"},
        {"fr_lines = 3\npins = { xck = 1, dispoff = 24 }", "fr_lines needs pins.fr"},
        {dpi + "width = 640\nheight = 480\nframe_hz = 120", "lower frame_hz to 98, or wire 8 data lines"},
        {"fr_lines = 3\npins.fr = 'module'", "fr_lines needs pins.fr"},
        {"xck_hz = 100000", "xck_hz gives this module only 15 Hz"},
        {dpi + "xck_hz = 400000", "70 Hz needs a quicker XCK than xck_hz allows; lower frame_hz to 5"},
        {dpi + "pins = { dispoff = 7, fr = 'module' }", "DPI needs for fr"},
        {dpi + "height = 4", "raise frame_hz or duty"},
        {dpi + "pins.dispoff = 10", "DPI needs for data (GPIO8 to GPIO11)"},
        {dpi + "pins = { dispoff = 24, backlight = 'GPIO5' }", "DPI needs for lp"},
        {dpi + "pins = { dispoff = 24, lp = 20 }", "DPI has lp on GPIO5"},
        {dpi + "pins = { dispoff = 24, lp = 5 }\ninverted_pins = 'lp'", "DPI can't invert lp"},
    };
    for (const auto& [toml, message] : cases) {
        EXPECT_THAT(error_in(toml), HasSubstr(message)) << toml;
    }
}

TEST(KeysOfScanChips, AreReadAsPeopleWriteThem) {
    const ScanConfig config{
        "BUS = 'DPI'\nwidth = '320'\nheight = 240\ndata_bits = 8\nCommon_Mode = 'Dual'\ncpu = "
        "3\npins.dispoff = 'GPIO24'",
        false};
    EXPECT_EQ(config.spec.bus, chip::ScanBus::dpi);
    EXPECT_EQ(config.spec.data_bits, 8);
    EXPECT_EQ(config.spec.lines, 120);
    EXPECT_EQ(config.spec.cpu, 3);
}

TEST(KeysOfScanChips, KnowWhatModulesCallTheirPins) {
    const std::pair<std::string, std::string> names[] = {{"S", "flm"},  {"YD", "flm"},       {"FRM", "flm"},
                                                         {"CP1", "lp"}, {"CP2", "xck"},      {"DF", "fr"},
                                                         {"AC", "fr"},  {"DISP", "dispoff"}, {"VEE", "vlcd"}};
    for (const auto& [printed, role] : names) {
        EXPECT_THAT(error_in("pins." + printed + " = 20"),
                    HasSubstr("nearest known key is \"pins." + role + '"'));
    }
}

TEST(KeysOfScanChips, CountAForgottenFrAsAHazard) {
    const auto hazards = [](const std::string& fr) {
        return ScanConfig{glass + "pins = { dispoff = 24, " + fr + scan_pins + " }", false}
            .document.hazards();
    };
    EXPECT_THAT(hazards(""), ElementsAre(HasSubstr("lcdfb.toml:3: pins.fr is missing")));
    EXPECT_THAT(hazards("fr = 16, "), ElementsAre());
    EXPECT_THAT(hazards("fr = 'Module', "), ElementsAre());
}

TEST(KeysOfScanChips, WarnOfADispoffThatIsPulledHighAtBoot) {
    const ScanConfig config{glass + "pins = { dispoff = 4, " + scan_pins + " }", false};
    EXPECT_THAT(config.document.warnings(), ElementsAre(HasSubstr("GPIO4 (pins.dispoff) high")));
}

}  // namespace lcdfb::config::scan::keys_test
