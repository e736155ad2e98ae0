// What only the engines that scan with the processor do.
#include "chip/scan/scanner.hpp"
#include "tests/lib/chip/scan/fixture.hpp"

namespace lcdfb::chip::scan::software_engine_test {

using namespace test;
using namespace std::chrono_literals;
using testing::AllOf;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

const std::string qvga = "width = 320\nheight = 240\n";
const std::string wired = "width = 32\nheight = 16\npins = { xck = 1, dispoff = 26, vlcd = 27 }\n";
const sim::BoardOptions pi4{.gpio_call = 2us, .register_store = 20ns};

std::string start_error(const std::string& keys, const sim::BoardOptions& options) {
    ScanFixture fixture{keys + "pins = { vlcd = 27 }", options};
    const io::Time start = fixture.board.clock().now();
    std::string message = error_of([&] { fixture.driver->start({}, fixture.noise()); });
    EXPECT_FALSE(fixture.level("dispoff"));
    EXPECT_FALSE(fixture.level("vlcd"));
    EXPECT_LT(fixture.board.clock().now() - start, 15ms) << "each retry would cost this much";
    return message;
}

TEST(SoftwareEngineOnGpiod, MakesTwoCallsAClockAndTwoALatch) {
    ScanFixture fixture{"width = 32\nheight = 16\ngpio_access = 'gpiod'"};
    fixture.driver->start({}, fixture.noise());
    const auto calls = fixture.board.traffic().gpio_calls;
    const chip::Counters before = fixture.driver->counters();
    fixture.driver->heal();
    EXPECT_EQ(fixture.board.traffic().gpio_calls - calls, 4U * 16 * (2 * 8 + 2));
    EXPECT_EQ(fixture.driver->counters().bus_transfers - before.bus_transfers, 4U * 16 * (2 * 8 + 2));
    EXPECT_EQ(fixture.driver->counters().bus_bytes - before.bus_bytes, 4U * 16 * 4);
}

TEST(SoftwareEngineOnGpiod, ShowsTheLargestModule) {
    ScanFixture fixture{"width = 640\nheight = 480\ndata_bits = 8"};
    const pixel::Bitmap picture = fixture.noise();
    fixture.driver->start({}, picture);
    EXPECT_EQ(fixture.model.picture(), picture);
    EXPECT_THAT(fixture.board.violations(), IsEmpty());
}

TEST(SoftwareEngineOnGpiod, LeavesNoDcInGrayWhereTheModuleMakesFr) {
    ScanFixture fixture{wired + "gray_levels = 5"};
    ASSERT_EQ(fixture.wiring.count("fr"), 0U);
    fixture.driver->start({}, gray_bands(32, 16, 5));
    EXPECT_NEAR(fixture.measure_cycles().worst_pixel_dc, 0, 1e-3);
    EXPECT_THAT(fixture.board.violations(), IsEmpty());
}

TEST(SoftwareEngine, KeepsTheGlassOffWhereItIsTooSlowAndNamesWhatWouldDo) {
    EXPECT_EQ(
        start_error(qvga + "gpio_access = 'gpiod'\n", pi4),
        "libgpiod holds only 11 Hz here, below min_frame_hz = 50, so the glass stays off; set gpio_access = "
        "\"gpiomem\", wire the module for bus = \"dpi\", or lower min_frame_hz and bear the flicker");
    EXPECT_THAT(start_error("height = 160\n", {.label = "other", .gpio_call = 2us}),
                AllOf(HasSubstr("\"gpiomem\" on a Raspberry Pi"), HasSubstr("wire 8 data lines")));
    EXPECT_THAT(start_error("width = 640\nheight = 480\n", {.gpio_call = 2us, .register_store = 130ns}),
                AllOf(HasSubstr("gpiomem holds only"), HasSubstr("dpi"), Not(HasSubstr("gpio_access"))));
}

TEST(SoftwareEngine, RunsSlowerThanAskedWhereThatIsStillEnough) {
    ScanFixture fixture{"width = 160\nheight = 80\ngpio_access = 'gpiod'", pi4};
    fixture.driver->start({}, fixture.noise());
    EXPECT_THAT(fixture.scan().frame_hz, AllOf(testing::Gt(50), testing::Lt(69)));
    EXPECT_EQ(fixture.scan().late_rows, 0U);
    EXPECT_THAT(fixture.board.violations(), IsEmpty());
}

TEST(SoftwareEngine, TakesTheRegistersOnlyWhereTheScanNeedsThem) {
    for (const bool large : {false, true}) {
        ScanFixture fixture{large ? qvga : "width = 32\nheight = 16", pi4};
        const pixel::Bitmap picture = fixture.noise();
        fixture.driver->start({}, picture);
        EXPECT_EQ(fixture.board.traffic().register_stores > 0, large);
        EXPECT_TRUE(fixture.board.claimed(fixture.wiring.pins.at("xck").front()));
        EXPECT_NEAR(fixture.scan().frame_hz, 70, 0.1);
        EXPECT_EQ(fixture.model.picture(), picture);
        EXPECT_THAT(fixture.board.violations(), IsEmpty());
    }
}

TEST(SoftwareEngine, TakesTheRegistersWhenTheyOpenSoonAfterItsStart) {
    ScanFixture fixture{"width = 160\nheight = 80\nmin_frame_hz = 1", pi4};
    fixture.board.set_fault("/dev/gpiomem", sim::DeviceFault::missing);
    fixture.driver->start({}, fixture.noise());
    fixture.board.set_fault("/dev/gpiomem", sim::DeviceFault::none);
    fixture.driver->check_health();
    EXPECT_LT(fixture.scan().frame_hz, 69);
    fixture.board.clock().wait(6s);
    fixture.driver->check_health();
    EXPECT_NEAR(fixture.scan().frame_hz, 70, 0.1);
    EXPECT_TRUE(fixture.model.lit());
}

TEST(SoftwareEngine, WarnsOnceWhereStallsComeFasterThanTheyCanBeRepaid) {
    for (const io::Duration stall : {1ms, 25ms}) {
        ScanFixture fixture{"width = 16\nheight = 16"};
        fixture.driver->start({}, fixture.noise());
        testing::internal::CaptureStderr();
        while (fixture.board.clock().now() < 15s) {
            fixture.board.clock().wait(stall);
            fixture.driver->heal();
            fixture.driver->check_health();
        }
        EXPECT_THAT(testing::internal::GetCapturedStderr(),
                    testing::MatchesRegex(stall == 1ms ? "" : "[^\n]*% out of balance[^\n]*\n"));
    }
}

TEST(SoftwareEngine, NeedsOneChipForTheScanButNotForItsSwitches) {
    const sim::BoardOptions board{.other_chips = {"expander"}};
    EXPECT_THAT(error_of([&] { ScanFixture("pins.lp = 'expander:1'", board); }),
                HasSubstr("pins.lp is on expander and pins.xck on pinctrl-bcm2711"));
    ScanFixture fixture{"width = 32\nheight = 16\ngpio_access = 'gpiomem'\npins.dispoff = 'expander:1'",
                        board};
    const pixel::Bitmap picture = fixture.noise();
    fixture.driver->start({}, picture);
    EXPECT_EQ(fixture.model.picture(), picture);
}

TEST(SoftwareEngineOnGpiod, KeepsThePulseWidthsOnAPi5) {
    ScanFixture fixture{"width = 32\nheight = 16\ngpio_access = 'gpiod'", {.label = "pinctrl-rp1"}};
    fixture.driver->start({}, fixture.noise());
    EXPECT_THAT(fixture.board.violations(), IsEmpty());
}

TEST(SoftwareEngine, SaysWhyTheRegistersAreOutOfReach) {
    ScanFixture fixture{qvga, pi4};
    fixture.board.set_fault("/dev/gpiomem", sim::DeviceFault::missing);
    EXPECT_THAT(error_of([&] { fixture.driver->start({}, fixture.noise()); }),
                AllOf(HasSubstr("make gpiomem work"), HasSubstr("/dev/gpiomem")));
    EXPECT_THAT(error_of([] {
                    ScanFixture{"gpio_access = 'gpiomem'", {.label = "other"}};
                }),
                HasSubstr("set gpio_access = \"gpiod\""));
    EXPECT_THAT(error_of([] { ScanFixture{"gpio_access = 'gpiomem'\npins.lp = 40"}; }),
                HasSubstr("lines 0 to 31"));
}

TEST(SoftwareEngineOnGpiomem, KeepsThePulseWidthsHoweverQuickAStoreIs) {
    for (const io::Duration store : {0ns, 3ns, 17ns, 26ns, 51ns, 130ns}) {
        for (const char* volts : {"logic_volts = 3.3", "logic_volts = 5"}) {
            ScanFixture fixture{wired + "gpio_access = 'gpiomem'\n" + volts, {.register_store = store}};
            const pixel::Bitmap picture = fixture.noise();
            fixture.driver->start({}, picture);
            EXPECT_EQ(fixture.model.picture(), picture);
            EXPECT_THAT(fixture.board.violations(), IsEmpty()) << store.count() << " ns, " << volts;
        }
    }
}

TEST(SoftwareEngineOnGpiomem, ComesWithinOneAndAHalfTimesTheDatasheetsLimit) {
    for (const char* label : {"pinctrl-bcm2711", "pinctrl-rp1"}) {
        for (const std::string& glass : {std::string{"data_bits = 8\n"}, qvga}) {
            ScanFixture fixture{glass + "frame_hz = 1000\ngpio_access = 'gpiomem'",
                                {.label = label, .register_store = 20ns}};
            const Waveform waveform{fixture.spec};
            const auto clock = open_scan_clock({fixture.board, fixture.wiring, "", true});
            const auto link = open_register_link({fixture.board, fixture.wiring}, fixture.spec.timing());
            const RowTiming row_timing =
                plan_row_timing(measure_costs(waveform, *link, *clock, 0.1), waveform.lines(), 1e6);
            EXPECT_LT(waveform.limit_hz() / rate_of(row_timing.frame(waveform.lines())), 1.5)
                << label << glass;
        }
    }
}

TEST(SoftwareEngine, AllowsAnyLineToBeInverted) {
    for (const char* access : {"gpiod", "gpiomem"}) {
        for (const char* roles : {"'xck', 'flm', 'data_lower'", "'data', 'lp', 'fr', 'dispoff', 'vlcd'"}) {
            ScanFixture fixture{
                std::string{"width = 32\nheight = 16\ndual_scan = true\npins = { dispoff = 2, vlcd = 3 }\n"} +
                    "gpio_access = '" + access + "'\ninverted_pins = [" + roles + "]",
                {.register_store = 20ns}};
            // Without an inverter, these two lines start high.
            fixture.board.clear_violations();
            const pixel::Bitmap picture = fixture.noise();
            fixture.driver->start({}, picture);
            EXPECT_EQ(fixture.model.picture(), picture);
            fixture.driver.reset();
            EXPECT_FALSE(fixture.model.lit());
            EXPECT_THAT(fixture.board.violations(), IsEmpty()) << access << roles;
        }
    }
}

TEST(SoftwareEngine, SharesNoLineWithAnotherDisplay) {
    ScanConfig config{wired};
    config.wiring.shared[1U] = 0;
    sim::Board board;
    EXPECT_THAT(error_of([&] {
                    chip::open_driver(config.spec, {board, config.wiring, "main", true});
                }),
                HasSubstr("pins.xck is another display's line too"));
}

}  // namespace lcdfb::chip::scan::software_engine_test
