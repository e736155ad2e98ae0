// What holds for all three engines, as the model sees it.
#include "chip/scan/engine.hpp"
#include "tests/lib/chip/scan/fixture.hpp"
#include "tests/lib/sim/probe.hpp"
#include "tests/support/allocations.hpp"

namespace lcdfb::chip::scan::engine_test {

using namespace test;
using namespace std::chrono_literals;
using testing::IsEmpty;

struct EngineCase {
    const char* name;
    const char* keys;
    const char* label;
    io::Duration store;
};

void PrintTo(const EngineCase& engine, std::ostream* out) {
    *out << engine.name;
}

class EngineOfEveryKind : public testing::TestWithParam<EngineCase> {
protected:
    static ScanFixture open(const std::string& keys) {
        return ScanFixture{std::string{GetParam().keys} + "\n" + keys,
                           {.label = GetParam().label, .register_store = GetParam().store}};
    }

    static void expect_shown(const std::string& keys) {
        SCOPED_TRACE(keys);
        ScanFixture fixture = open(keys);
        const pixel::Bitmap picture = fixture.noise();
        fixture.driver->start({}, picture);
        EXPECT_EQ(fixture.model.picture(), picture);
        fixture.driver.reset();
        EXPECT_THAT(fixture.board.violations(), IsEmpty());
    }
};

const std::string small = "width = 32\nheight = 16\n";

INSTANTIATE_TEST_SUITE_P(Nt7701, EngineOfEveryKind,
                         testing::Values(EngineCase{"gpiod", "gpio_access = 'gpiod'", "other", {}},
                                         EngineCase{"bcm", "gpio_access = 'gpiomem'", "pinctrl-bcm2711",
                                                    20ns},
                                         EngineCase{"rp1", "gpio_access = 'gpiomem'", "pinctrl-rp1", {}},
                                         EngineCase{"dpi", "bus = 'dpi'", "pinctrl-bcm2711", {}}),
                         testing::PrintToStringParamName());

TEST_P(EngineOfEveryKind, ShowsTheKnownModules) {
    expect_shown("width = 160\nheight = 160\ndata_bits = 8");
    expect_shown("width = 240\nheight = 64");
    expect_shown("width = 320\nheight = 100");
    expect_shown("width = 320\nheight = 240");
}

TEST_P(EngineOfEveryKind, FollowsTheGlassWiring) {
    expect_shown(small + "mirror_x = true");
    expect_shown(small + "mirror_y = true\ndata_bits = 8");
    expect_shown("width = 21\nheight = 17\nsegment_offset = 150\ncommon_offset = 3");
    expect_shown(small + "common_offset = 9\nduty = 18\nmirror_y = true");
    expect_shown(small + "logic_volts = 5");
}

TEST_P(EngineOfEveryKind, ShowsBothHalvesInDualMode) {
    const std::string tall = "width = 36\nheight = 32\n";
    expect_shown(tall + "dual_scan = true");
    expect_shown(tall + "dual_scan = true\ndata_bits = 8\nmirror_y = true\nmirror_x = true");
    expect_shown(tall + "common_mode = 'dual'\nsegment_offset = 1");
    expect_shown(tall + "common_mode = 'dual'\nlower_segment_offset = 160\ndata_bits = 8");
}

TEST_P(EngineOfEveryKind, SelectsEveryRowForTheSameTimeAtTheFrameRate) {
    ScanFixture fixture = open(small + "frame_hz = 120");
    fixture.driver->start({}, fixture.noise());
    const sim::ScanMeasurement seen = fixture.measure_cycles();
    EXPECT_LE(seen.longest_row - seen.shortest_row, 1ns);
    EXPECT_NEAR(seen.frame_hz, 120, 0.1);
    EXPECT_NEAR(fixture.scan().frame_hz, 120, 0.1);
    EXPECT_EQ(fixture.scan().late_rows, 0U);
    EXPECT_NEAR(fixture.scan().fr_balance, 0, 1e-6);
}

TEST_P(EngineOfEveryKind, ShowsEachGrayLevelWithoutDc) {
    for (const int levels : {3, 4, 5, 16}) {
        for (const int fr_lines : {0, 4, 7}) {
            const std::string keys =
                "gray_levels = " + std::to_string(levels) + "\nfr_lines = " + std::to_string(fr_lines);
            SCOPED_TRACE(keys);
            ScanFixture fixture = open("width = 16\nheight = 16\nframe_hz = 240\n" + keys);
            const pixel::Graymap picture = gray_bands(16, 16, levels);
            fixture.driver->start({}, picture);
            const sim::ScanMeasurement seen = fixture.measure_cycles();
            const pixel::Graymap glass = fixture.model.glass();
            for (std::size_t index = 0; index < glass.bytes().size(); ++index) {
                ASSERT_NEAR(glass.bytes()[index], picture.bytes()[index] * 255.0 / (levels - 1), 1) << index;
            }
            // With fr_lines, the row that was selected as the measurement began belongs to the cycle before.
            if (fr_lines == 0) {
                EXPECT_NEAR(seen.worst_pixel_dc, 0, 1e-3);
                EXPECT_NEAR(seen.fr_balance, 0, 1e-4);
            }
            EXPECT_THAT(fixture.board.violations(), IsEmpty());
        }
    }
}

TEST_P(EngineOfEveryKind, ShowsOnlyWholePicturesEachWithBothPolarities) {
    ScanFixture fixture = open(small);
    const std::array pictures{fixture.noise(), fixture.noise()};
    fixture.driver->start({}, pictures[0]);
    std::array<int, 2> frames{};
    fixture.model.watch_frames([&](const pixel::Bitmap& frame) {
        ASSERT_THAT(frame, testing::AnyOfArray(pictures));
        ++frames[frame == pictures[0] ? 0 : 1];
    });
    fixture.model.restart_measurement();
    for (int change = 1; change <= 6; ++change) {
        fixture.driver->show(pictures[change % 2]);
        EXPECT_EQ(fixture.model.picture(), pictures[change % 2]);
    }
    EXPECT_GE(frames[1], 6);
    EXPECT_NEAR(fixture.model.measurement().worst_pixel_dc, 0, 1e-3);
    fixture.model.watch_frames({});
}

TEST_P(EngineOfEveryKind, SleepsAndWakesInTheDatasheetsOrder) {
    ScanFixture fixture = open(small + "pins = { dispoff = 26, vlcd = 27 }\nvlcd_settle_ms = 20");
    fixture.driver->start({}, fixture.noise());
    for (const chip::Power power : {chip::Power::off, chip::Power::save}) {
        EXPECT_TRUE(fixture.model.lit());
        fixture.driver->apply({.power = power});
        const pixel::Bitmap picture = fixture.noise();
        fixture.driver->show(picture);
        fixture.driver->heal();
        EXPECT_FALSE(fixture.level("dispoff"));
        EXPECT_FALSE(fixture.level("vlcd"));
        EXPECT_EQ(fixture.scan().frame_hz, 0);
        fixture.board.clock().wait(1s);
        fixture.driver->apply({});
        EXPECT_EQ(fixture.model.picture(), picture);
    }
    fixture.driver.reset();
    EXPECT_FALSE(fixture.level("dispoff"));
    EXPECT_FALSE(fixture.level("vlcd"));
    EXPECT_THAT(fixture.board.violations(), IsEmpty());
}

TEST_P(EngineOfEveryKind, KeepsEveryPulseAsLongAsXckHzAsks) {
    for (const int hz : {30'000, 400'000, 3'000'000}) {
        SCOPED_TRACE(hz);
        ScanFixture fixture = open("width = 16\nheight = 32\nxck_hz = " + std::to_string(hz));
        const pixel::Bitmap picture = fixture.noise();
        fixture.driver->start({}, picture);
        const auto wire = [&](const char* role) {
            return fixture.board.wire(fixture.wiring.pins.at(role).front());
        };
        const Probe probe{fixture.board, {wire("xck"), wire("lp")}};
        EXPECT_NEAR(fixture.measure_cycles().worst_pixel_dc, 0, 1e-3);
        for (const sim::Device::Pin pin : {0, 1}) {
            const auto edges = probe.times(pin);
            ASSERT_GT(edges.size(), 100U);
            for (std::size_t index = 1; index < edges.size(); ++index) {
                ASSERT_GE(edges[index] - edges[index - 1], 500'000'000 / hz) << pin;
            }
        }
        EXPECT_EQ(fixture.model.picture(), picture);
        EXPECT_THAT(fixture.board.violations(), IsEmpty());
    }
}

TEST_P(EngineOfEveryKind, ShowsALoneChangeOfGrayEarlyAndLeavesNoDc) {
    const ScanConfig config{std::string{GetParam().keys} +
                            "\nwidth = 16\nheight = 16\ngray_levels = 8\nframe_hz = 240"};
    sim::Board board{{.label = GetParam().label, .register_store = GetParam().store}};
    sim::ScanModel model{board, display::describe_module(config.spec, config.wiring)};
    io::Pins dispoff{board, config.wiring, {{"dispoff"}}};
    const Waveform waveform{config.spec};
    Heartbeat heartbeat;
    const Environment environment{board, config.wiring, "main", true};
    const bool dpi = config.spec.bus == ScanBus::dpi;
    const auto engine =
        (dpi ? open_dpi_engine : open_software_engine)({config.spec, environment, waveform, heartbeat});
    const auto play = [&](int times) {
        while (times-- > 0) {
            engine->play();
        }
    };
    engine->prepare();
    pixel::Graymap picture = gray_bands(16, 16, 8);
    engine->offer(picture, false);
    play(engine->plays_in_a_cycle());
    dispoff.set(1, 1);
    play(engine->plays_in_a_cycle());
    board.clock().wait(2us);
    model.restart_measurement();

    for (int frames_into_cycle = 1; frames_into_cycle < 14; ++frames_into_cycle) {
        dpi ? board.clock().wait(frames_into_cycle * 4ms) : play(frames_into_cycle);
        std::rotate(picture.bytes().begin(), picture.bytes().begin() + 3, picture.bytes().end());
        const io::Time offered = board.clock().now();
        engine->offer(picture, false);
        while (engine->has_offer()) {
            engine->play();
        }
        const int frames = dpi ? 14 - frames_into_cycle : std::min(frames_into_cycle, 14 - frames_into_cycle);
        EXPECT_LT(board.clock().now() - offered, (frames + 1.1) * 1s / 240) << frames_into_cycle;
        play(dpi ? 1 : 13);
    }
    // The measurement began in the last row of this picture.
    engine->offer(gray_bands(16, 16, 8), false);
    play(2 * engine->plays_in_a_cycle());
    board.clock().wait(2us);
    EXPECT_NEAR(model.measurement().worst_pixel_dc, 0, 1e-4);
    EXPECT_THAT(board.violations(), IsEmpty());
}

TEST_P(EngineOfEveryKind, InvertsThePicture) {
    ScanFixture fixture = open(small);
    const pixel::Bitmap picture = fixture.noise();
    fixture.driver->start({}, picture);
    fixture.driver->apply({.invert = true});
    EXPECT_EQ(fixture.model.picture(), painted(32, 16, [&](int x, int y) { return !picture.at(x, y); }));
}

TEST_P(EngineOfEveryKind, LeavesNoOldRowBehindInARunOfSmallChanges) {
    ScanFixture fixture = open(small);
    pixel::Bitmap picture = fixture.noise();
    fixture.driver->start({}, picture);
    for (int step = 0; step < 12; ++step) {
        picture.set(step, step * 5 % 16, !picture.at(step, step * 5 % 16));
        fixture.driver->show(picture);
        if (step == 6) {
            fixture.driver->apply({.power = Power::save});
            fixture.driver->apply({});
        }
        ASSERT_EQ(fixture.model.picture(), picture) << step;
    }
}

TEST_P(EngineOfEveryKind, IsRightAgainOneHealAfterASurge) {
    ScanFixture fixture = open(small);
    const pixel::Bitmap picture = fixture.noise();
    fixture.driver->start({}, picture);
    for (std::uint32_t seed = 0; seed < 4; ++seed) {
        fixture.model.scramble(seed);
        fixture.driver->heal();
        EXPECT_EQ(fixture.model.picture(), picture);
    }
}

TEST_P(EngineOfEveryKind, AllocatesNothingForAFrame) {
    const ScanConfig config{std::string{GetParam().keys} + "\n" + small + "gray_levels = 4"};
    sim::Board board{{.label = GetParam().label, .register_store = GetParam().store}};
    const auto driver = chip::open_driver(config.spec, {board, config.wiring, "main", true});
    const chip::Frame frame = gray_bands(32, 16, 4);
    driver->start({}, frame);
    const auto before = allocations();
    driver->show(frame);
    driver->heal();
    EXPECT_EQ(allocations(), before);
}

}  // namespace lcdfb::chip::scan::engine_test
