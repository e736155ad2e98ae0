#include "chip/scan/guard.hpp"
#include "chip/scan/guard_protocol.hpp"
#include "tests/lib/chip/scan/panel.hpp"

namespace lcdfb::chip::keys_test {

using namespace test;

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

const std::string glass = "width = 160\nheight = 160\n";
const std::string scan_pins = "data = [9, 10, 11, 12], xck = 13, lp = 14, flm = 15";
const std::string dpi = "bus = 'dpi'\n";

std::string error_in(const std::string& toml, bool simulated = true) {
    return error_of([&] { ScanConfig{toml, simulated}; });
}

TEST(ScanKeys, RefuseAPanelWithoutDispoff) {
    const std::string wired = glass + "pins = { " + scan_pins + " }";
    for (const bool simulated : {false, true}) {
        EXPECT_THAT(error_in(wired, simulated), HasSubstr("lcdfb.toml:3: pins.dispoff is missing"));
    }
    EXPECT_THAT(error_in(glass + dpi, false), HasSubstr("pins.dispoff is missing"));
}

TEST(ScanKeys, NameTheCauseAndTheCure) {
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

TEST(ScanKeys, AreReadAsPeopleWriteThem) {
    const ScanConfig config{
        "BUS = 'DPI'\nwidth = '320'\nheight = 240\ndata_bits = 8\nCommon_Mode = 'Dual'\ncpu = "
        "3\npins.dispoff = 'GPIO24'",
        false};
    EXPECT_EQ(config.spec.bus, chip::ScanBus::dpi);
    EXPECT_EQ(config.spec.data_bits, 8);
    EXPECT_EQ(config.spec.lines, 120);
    EXPECT_EQ(config.spec.cpu, 3);
}

TEST(ScanKeys, WarnOfADispoffThatIsPulledHighAtBoot) {
    const ScanConfig config{glass + "pins = { dispoff = 4, " + scan_pins + " }", false};
    EXPECT_THAT(config.document.warnings(), ElementsAre(HasSubstr("GPIO4 (pins.dispoff) high")));
}

TEST(ScanNotes, GiveTheDpiModeAndPinTable) {
    const ScanConfig config{dpi + "width = 320\nheight = 240\npins = { dispoff = 24, vlcd = 'GPIO25' }",
                            false};
    EXPECT_THAT(
        chip::traits(config.spec).notes,
        ElementsAre(HasSubstr("240 lines of 80 clocks at 70 Hz"), HasSubstr("DPI mode: 204x485 at 3553 kHz"),
                    "config.txt: dtoverlay=lcdfb-dpi", "GPIO4   pixel bit 0   XCK",
                    "GPIO5   pixel bit 1   LP", "GPIO6   pixel bit 2   FLM", "GPIO7   pixel bit 3   FR",
                    "GPIO8   pixel bit 4   D0", "GPIO9   pixel bit 5   D1", "GPIO10  pixel bit 6   D2",
                    "GPIO11  pixel bit 7   D3", "GPIO24  plain GPIO    DISPOFF",
                    "GPIO25  plain GPIO    VLCD switch"));
    const ScanConfig both_halves{dpi + "data_bits = 8\ndual_scan = true"};
    EXPECT_THAT(chip::traits(both_halves.spec).notes,
                testing::AllOf(Contains("config.txt: dtoverlay=lcdfb-dpi,data16"),
                               Contains("GPIO23  pixel bit 19  D7 (lower half)")));
}

TEST(GuardOrders, SurviveTheCommandLine) {
    const chip::GuardOrders orders{
        .wiring = {.gpiochip = "", .pins = {{"dispoff", {24U}}, {"vlcd", {"7 up"}}}, .inverted = {"vlcd"}},
        .priority = 51};
    const chip::GuardOrders parsed =
        chip::parse_guard_arguments(chip::guard_arguments(orders)).value_or(chip::GuardOrders{});
    EXPECT_EQ(parsed.wiring.pins, orders.wiring.pins);
    EXPECT_EQ(parsed.wiring.inverted, orders.wiring.inverted);
    EXPECT_EQ(parsed.priority, 51);
    EXPECT_FALSE(chip::parse_guard_arguments({"lcdfbd", "--guard"}));
}

TEST(SwitchOff, TakesDispoffAndThenVlcdLowAfterBothWereLeftHigh) {
    const ScanConfig config{"pins = { dispoff = 24, vlcd = 25 }"};
    sim::Board board;
    board.open_gpio("")->request(std::array{24U, 25U}, 3);
    sim::ScanModel model{board, display::describe_module(config.spec, config.wiring)};
    ASSERT_TRUE(model.lit());
    chip::switch_off(config.spec, {board, config.wiring, "main"});
    EXPECT_FALSE(board.level(24U));
    EXPECT_FALSE(board.level(25U));
    EXPECT_THAT(board.violations(), testing::IsEmpty());
}

TEST(SwitchOff, StillCutsVlcdWhereDispoffIsBusy) {
    const ScanConfig config{"pins = { dispoff = 24, vlcd = 25 }"};
    sim::Board board;
    board.open_gpio("")->request(std::array{25U}, 1);
    board.hold(24U, "somebody");
    EXPECT_THAT(error_of([&] {
                    chip::switch_off(config.spec, {board, config.wiring, "main"});
                }),
                HasSubstr("somebody"));
    EXPECT_FALSE(board.level(25U));
}

TEST(Heartbeat, MeasuresSilenceAcrossTheWrapOfItsCounter) {
    using std::chrono::milliseconds;
    const milliseconds wrap{1LL << 32};
    chip::Heartbeat heartbeat;
    heartbeat.beat(wrap - milliseconds{5});
    EXPECT_EQ(heartbeat.silence(wrap + milliseconds{5}), milliseconds{10});
    EXPECT_EQ(heartbeat.silence(wrap - milliseconds{25}), milliseconds{-20});
}

}  // namespace lcdfb::chip::keys_test
