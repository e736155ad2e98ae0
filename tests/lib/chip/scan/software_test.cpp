// What only the engines that scan with the processor do.
#include "chip/scan/scanner.hpp"
#include "tests/lib/chip/scan/panel.hpp"

namespace lcdfb::chip::software_test {

using namespace test;

using namespace std::chrono_literals;
using testing::AllOf;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

const std::string qvga = "width = 320\nheight = 240\n";
const std::string wired = "width = 32\nheight = 16\npins = { xck = 1, dispoff = 26, vlcd = 27 }\n";
const sim::BoardOptions pi4{.gpio_call = 2us, .register_store = 20ns};

std::string refusal(const std::string& keys, const sim::BoardOptions& options) {
    Panel panel{keys + "pins = { vlcd = 27 }", options};
    const io::Time start = panel.board.clock().now();
    std::string message = error_of([&] { panel.driver->start({}, panel.noise()); });
    EXPECT_FALSE(panel.level("dispoff"));
    EXPECT_FALSE(panel.level("vlcd"));
    EXPECT_LT(panel.board.clock().now() - start, 15ms) << "each retry would cost this much";
    return message;
}

TEST(Nt7701Gpiod, MakesTwoCallsAClockAndTwoALatch) {
    Panel panel{"width = 32\nheight = 16\ngpio_access = 'gpiod'"};
    panel.driver->start({}, panel.noise());
    const auto calls = panel.board.traffic().gpio_calls;
    const chip::Counters before = panel.driver->counters();
    panel.driver->heal();
    EXPECT_EQ(panel.board.traffic().gpio_calls - calls, 4U * 16 * (2 * 8 + 2));
    EXPECT_EQ(panel.driver->counters().bus_transfers - before.bus_transfers, 4U * 16 * (2 * 8 + 2));
    EXPECT_EQ(panel.driver->counters().bus_bytes - before.bus_bytes, 4U * 16 * 4);
}

TEST(Nt7701Gpiod, ShowsTheLargestPanel) {
    Panel panel{"width = 640\nheight = 480\ndata_bits = 8"};
    const pixel::Bitmap picture = panel.noise();
    panel.driver->start({}, picture);
    EXPECT_EQ(panel.model.picture(), picture);
    EXPECT_THAT(panel.board.violations(), IsEmpty());
}

TEST(Nt7701Gpiod, LeavesNoDcInGrayWhereTheModuleMakesFr) {
    Panel panel{wired + "gray_levels = 5"};
    ASSERT_EQ(panel.wiring.count("fr"), 0U);
    panel.driver->start({}, gray_bands(32, 16, 5));
    EXPECT_NEAR(panel.measure_cycles().worst_pixel_dc, 0, 1e-3);
    EXPECT_THAT(panel.board.violations(), IsEmpty());
}

TEST(Nt7701Rate, KeepsThePanelOffAndNamesWhatWouldDo) {
    EXPECT_EQ(
        refusal(qvga + "gpio_access = 'gpiod'\n", pi4),
        "libgpiod holds only 11 Hz here, below min_frame_hz = 50, so the panel stays off; set gpio_access = "
        "\"gpiomem\", wire the panel for bus = \"dpi\", or lower min_frame_hz and bear the flicker");
    EXPECT_THAT(refusal("height = 160\n", {.label = "other", .gpio_call = 2us}),
                AllOf(HasSubstr("\"gpiomem\" on a Raspberry Pi"), HasSubstr("wire 8 data lines")));
    EXPECT_THAT(refusal("width = 640\nheight = 480\n", {.gpio_call = 2us, .register_store = 130ns}),
                AllOf(HasSubstr("gpiomem holds only"), HasSubstr("dpi"), Not(HasSubstr("gpio_access"))));
}

TEST(Nt7701Rate, RunsSlowerThanAskedWhereThatIsStillEnough) {
    Panel panel{"width = 160\nheight = 80\ngpio_access = 'gpiod'", pi4};
    panel.driver->start({}, panel.noise());
    EXPECT_THAT(panel.scan().frame_hz, AllOf(testing::Gt(50), testing::Lt(69)));
    EXPECT_EQ(panel.scan().late_rows, 0U);
    EXPECT_THAT(panel.board.violations(), IsEmpty());
}

TEST(Nt7701Access, TakesTheRegistersOnlyWhereTheScanNeedsThem) {
    for (const bool large : {false, true}) {
        Panel panel{large ? qvga : "width = 32\nheight = 16", pi4};
        const pixel::Bitmap picture = panel.noise();
        panel.driver->start({}, picture);
        EXPECT_EQ(panel.board.traffic().register_stores > 0, large);
        EXPECT_TRUE(panel.board.claimed(panel.wiring.pins.at("xck").front()));
        EXPECT_NEAR(panel.scan().frame_hz, 70, 0.1);
        EXPECT_EQ(panel.model.picture(), picture);
        EXPECT_THAT(panel.board.violations(), IsEmpty());
    }
}

TEST(Nt7701Access, SaysWhyTheRegistersAreOutOfReach) {
    Panel panel{qvga, pi4};
    panel.board.set_fault("/dev/gpiomem", sim::Fault::missing);
    EXPECT_THAT(error_of([&] { panel.driver->start({}, panel.noise()); }),
                AllOf(HasSubstr("make gpiomem work"), HasSubstr("/dev/gpiomem")));
    EXPECT_THAT(error_of([] {
                    Panel{"gpio_access = 'gpiomem'", {.label = "other"}};
                }),
                HasSubstr("set gpio_access = \"gpiod\""));
    EXPECT_THAT(error_of([] { Panel{"gpio_access = 'gpiomem'\npins.lp = 40"}; }), HasSubstr("lines 0 to 31"));
}

TEST(Nt7701Gpiomem, KeepsThePulseWidthsHoweverQuickAStoreIs) {
    for (const io::Duration store : {0ns, 3ns, 17ns, 26ns, 51ns, 130ns}) {
        for (const char* volts : {"logic_volts = 3.3", "logic_volts = 5"}) {
            Panel panel{wired + "gpio_access = 'gpiomem'\n" + volts, {.register_store = store}};
            const pixel::Bitmap picture = panel.noise();
            panel.driver->start({}, picture);
            EXPECT_EQ(panel.model.picture(), picture);
            EXPECT_THAT(panel.board.violations(), IsEmpty()) << store.count() << " ns, " << volts;
        }
    }
}

TEST(Nt7701Gpiomem, ComesWithinOneAndAHalfTimesTheDatasheetsLimit) {
    for (const char* label : {"pinctrl-bcm2711", "pinctrl-rp1"}) {
        for (const std::string& glass : {std::string{"data_bits = 8\n"}, qvga}) {
            Panel panel{glass + "frame_hz = 1000\ngpio_access = 'gpiomem'",
                        {.label = label, .register_store = 20ns}};
            const chip::Waveform waveform{panel.spec};
            const auto clock = chip::open_scan_clock({panel.board, panel.wiring, "", true});
            const auto port = chip::open_register_port({panel.board, panel.wiring}, chip::scan_timing(false));
            const chip::Pace pace =
                chip::plan_pace(chip::measure_costs(waveform, *port, *clock, 0.1), waveform.lines(), 1e6);
            EXPECT_LT(waveform.limit_hz() / chip::rate_of(pace.frame(waveform.lines())), 1.5)
                << label << glass;
        }
    }
}

TEST(Nt7701Wiring, MayInvertAnyLine) {
    for (const char* access : {"gpiod", "gpiomem"}) {
        for (const char* roles : {"'xck', 'flm', 'data_lower'", "'data', 'lp', 'fr', 'dispoff', 'vlcd'"}) {
            Panel panel{
                std::string{"width = 32\nheight = 16\ndual_scan = true\npins = { dispoff = 2, vlcd = 3 }\n"} +
                    "gpio_access = '" + access + "'\ninverted_pins = [" + roles + "]",
                {.register_store = 20ns}};
            // Without an inverter, these two lines start high.
            panel.board.clear_violations();
            const pixel::Bitmap picture = panel.noise();
            panel.driver->start({}, picture);
            EXPECT_EQ(panel.model.picture(), picture);
            panel.driver.reset();
            EXPECT_FALSE(panel.model.lit());
            EXPECT_THAT(panel.board.violations(), IsEmpty()) << access << roles;
        }
    }
}

TEST(Nt7701Wiring, IsNotSharedWithAnotherDisplay) {
    ScanConfig config{wired};
    config.wiring.shared[1U] = 0;
    sim::Board board;
    EXPECT_THAT(error_of([&] {
                    chip::open_driver(config.spec, {board, config.wiring, "main", true});
                }),
                HasSubstr("pins.xck is another display's line too"));
}

/// A board's clock on which sleeps end late, as a kernel's do.
class DrowsyClock : public chip::ScanClock {
public:
    DrowsyClock(io::Clock& clock, io::Duration wake) : wake{wake}, clock_{clock} {}

    io::Time now() override { return clock_.now(); }
    io::Time spin_until(io::Time deadline) override {
        clock_.wait_until(deadline);
        return now();
    }
    void sleep(io::Duration delay) override {
        asleep += delay;
        clock_.wait(delay + wake + std::exchange(once, {}));
    }

    io::Duration wake;
    io::Duration once{};
    io::Duration asleep{};

private:
    io::Clock& clock_;
};

/// A scanner on a lit model, without a driver around it.
struct PacedScan : ScanConfig {
    PacedScan(io::Duration wake, double frame_hz)
        : ScanConfig{"width = 32\nheight = 64"},
          clock{board.clock(), wake},
          pace{chip::plan_pace(chip::measure_costs(waveform, *port, clock, 0.1), 64, frame_hz)} {
        waveform.encode(picture, false, encoded);
        run(2);
        dispoff.set(1, 1);
        run(2);
        model.restart_measurement();
        clock.asleep = {};
    }

    chip::Scanner::Tally run(int frames) {
        chip::Scanner::Tally sum;
        for (int count = 0; count < frames; ++count) {
            const auto tally = scanner.scan(encoded, frame++);
            sum = {sum.time + tally.time, sum.fr_excess + tally.fr_excess, sum.late_rows + tally.late_rows};
        }
        return sum;
    }

    sim::Board board{{.gpio_call = 2us}};
    sim::ScanModel model{board, display::describe_module(spec, wiring)};
    io::Pins dispoff{board, wiring, {{"dispoff"}}};
    std::unique_ptr<io::Pins> pins = chip::claim_scan_lines({board, wiring});
    std::unique_ptr<chip::ScanPort> port =
        chip::open_gpiod_port(*pins, board.clock(), chip::scan_timing(false));
    chip::Waveform waveform{spec};
    pixel::Bitmap picture = border(32, 64);
    chip::ScanPicture encoded = waveform.blank_picture();
    DrowsyClock clock;
    chip::Pace pace;
    chip::Heartbeat heartbeat;
    chip::Scanner scanner{waveform, *port, clock, pace, heartbeat};
    std::uint64_t frame = 0;
};

TEST(Nt7701Pace, SleepsATenthOfTheTimeAndKeepsRowsEvenHoweverLateItWakes) {
    for (const io::Duration wake : {0us, 20us, 200us}) {
        for (const double hz : {70.0, 1e6}) {
            SCOPED_TRACE(testing::Message{} << wake.count() << " ns, " << hz << " Hz");
            PacedScan scan{wake, hz};
            const auto tally = scan.run(4);
            const sim::ScanMeasurement seen = scan.model.measurement();
            EXPECT_GE(scan.clock.asleep, tally.time * 0.099);
            EXPECT_EQ(tally.late_rows, 0U);
            EXPECT_LE(seen.longest_row - seen.shortest_row, seen.shortest_row / 100);
            EXPECT_NEAR(seen.fr_balance, 0, 1e-3);
            EXPECT_EQ(scan.model.picture(), scan.picture);
            EXPECT_THAT(scan.board.violations(), IsEmpty());
        }
    }
}

TEST(Nt7701Pace, RestsAfterTheFrameOnlyWhereRowsAreTooShortToSleepIn) {
    EXPECT_EQ(PacedScan(20us, 70).pace.rest, 0ns);
    PacedScan scan{200us, 70};
    EXPECT_GT(scan.pace.rest, 0ns);
    EXPECT_NEAR(2 * chip::rate_of(scan.run(2).time), 70, 0.1);
}

TEST(Nt7701Pace, CountsALateRowAndDoesNotShortenTheNext) {
    PacedScan scan{20us, 70};
    scan.clock.once = 3ms;
    const auto tally = scan.run(2);
    EXPECT_EQ(tally.late_rows, 1U);
    EXPECT_GE(scan.model.measurement().shortest_row, scan.pace.row * 0.95);
    EXPECT_NEAR(static_cast<double>(tally.fr_excess.count()) / tally.time.count(),
                scan.model.measurement().fr_balance, 1e-3);
    EXPECT_GT(std::chrono::abs(tally.fr_excess), 2ms);
}

TEST(Nt7701Pace, FallsSilentWhereAFrameCrawls) {
    PacedScan scan{20us, 70};
    EXPECT_LE(scan.heartbeat.silence(scan.clock.now()), 1ms);
    scan.clock.wake = 2ms;
    scan.run(1);
    EXPECT_GT(scan.heartbeat.silence(scan.clock.now()), 90ms);
}

TEST(Nt7701Pace, StillSleepsWhereTheBoardIsSlowerThanItWasMeasured) {
    PacedScan scan{0us, 1e6};
    chip::Scanner hurried{
        scan.waveform, *scan.port, scan.clock, {.row = scan.pace.row / 2, .idle_share = 0.1}, scan.heartbeat};
    const io::Duration time = hurried.scan(scan.encoded, 0).time;
    EXPECT_GE(scan.clock.asleep, time * 0.099);
}

}  // namespace lcdfb::chip::software_test
