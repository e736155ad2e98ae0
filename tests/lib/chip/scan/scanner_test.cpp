#include "chip/scan/scanner.hpp"
#include "tests/lib/chip/scan/fixture.hpp"
#include "tests/lib/sim/probe.hpp"

namespace lcdfb::chip::scan::scanner_test {

using namespace test;
using namespace std::chrono_literals;
using testing::IsEmpty;

/// A board's clock on which sleeps end late, as a kernel's do.
class LateWakingClock : public ScanClock {
public:
    LateWakingClock(io::Clock& clock, io::Duration wake) : wake{wake}, clock_{clock} {}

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
struct ScannerFixture : ScanConfig {
    ScannerFixture(io::Duration wake, double frame_hz, const std::string& keys = "")
        : ScanConfig{"width = 32\nheight = 64\n" + keys},
          clock{board.clock(), wake},
          row_timing{plan_row_timing(measure_costs(waveform, *link, clock, 0.1), 64, frame_hz)} {
        waveform.encode(picture, false, encoded);
        run(2);
        dispoff.set(1, 1);
        run(2);
        model.restart_measurement();
        clock.asleep = {};
    }

    Scanner::FrameStatistics run(int frames) {
        Scanner::FrameStatistics sum;
        for (int count = 0; count < frames; ++count) {
            const auto statistics = scanner.scan(encoded, frame++);
            sum = {sum.time + statistics.time, sum.fr_excess + statistics.fr_excess,
                   sum.late_rows + statistics.late_rows};
        }
        return sum;
    }

    sim::Board board{{.gpio_call = 2us}};
    sim::ScanModel model{board, display::describe_module(spec, wiring)};
    io::Pins dispoff{board, wiring, {{"dispoff"}}};
    std::unique_ptr<io::Pins> pins = claim_scan_lines({board, wiring});
    std::unique_ptr<ScanLink> link = open_gpiod_link(*pins, board.clock(), spec.timing());
    Waveform waveform{spec};
    pixel::Bitmap picture = border(32, 64);
    EncodedPicture encoded = waveform.blank_picture();
    LateWakingClock clock;
    RowTiming row_timing;
    Heartbeat heartbeat;
    Scanner scanner{waveform, *link, clock, row_timing, heartbeat};
    std::uint64_t frame = 0;
};

TEST(Scanner, SleepsATenthOfTheTimeAndKeepsRowsEvenHoweverLateItWakes) {
    for (const io::Duration wake : {0us, 20us, 200us}) {
        for (const double hz : {70.0, 1e6}) {
            SCOPED_TRACE(testing::Message{} << wake.count() << " ns, " << hz << " Hz");
            ScannerFixture scan{wake, hz};
            const auto statistics = scan.run(4);
            const sim::ScanMeasurement seen = scan.model.measurement();
            EXPECT_GE(scan.clock.asleep, statistics.time * 0.099);
            EXPECT_EQ(statistics.late_rows, 0U);
            EXPECT_LE(seen.longest_row - seen.shortest_row, seen.shortest_row / 100);
            EXPECT_NEAR(seen.fr_balance, 0, 1e-3);
            EXPECT_EQ(scan.model.picture(), scan.picture);
            EXPECT_THAT(scan.board.violations(), IsEmpty());
        }
    }
}

TEST(Scanner, RestsAfterTheFrameOnlyWhereRowsAreTooShortToSleepIn) {
    EXPECT_EQ(ScannerFixture(20us, 70).row_timing.rest, 0ns);
    ScannerFixture scan{200us, 70};
    EXPECT_GT(scan.row_timing.rest, 0ns);
    EXPECT_NEAR(2 * rate_of(scan.run(2).time), 70, 0.1);
}

TEST(Scanner, CountsALateRowAndDoesNotShortenTheNext) {
    ScannerFixture scan{20us, 70};
    scan.clock.once = 3ms;
    const auto statistics = scan.run(2);
    EXPECT_EQ(statistics.late_rows, 1U);
    EXPECT_GE(scan.model.measurement().shortest_row, scan.row_timing.row * 0.95);
    EXPECT_NEAR(static_cast<double>(statistics.fr_excess.count()) / statistics.time.count(),
                scan.model.measurement().fr_balance, 1e-3);
    EXPECT_GT(std::chrono::abs(statistics.fr_excess), 2ms);
}

TEST(Scanner, RepaysTenStallsOnOnePolarityWithinSeconds) {
    const struct {
        io::Duration wake;
        const char* keys;
        int seconds;
    } cases[] = {{20us, "", 3}, {200us, "", 3}, {20us, "fr_lines = 13", 6}};
    for (const auto& [wake, keys, seconds] : cases) {
        SCOPED_TRACE(testing::Message{} << wake.count() << " ns " << keys);
        ScannerFixture scan{wake, 70, keys};
        io::Duration time{};
        const auto debt = [&] { return std::chrono::abs(time * scan.model.measurement().fr_balance); };
        for (int stall = 0; stall < 10; ++stall) {
            scan.clock.once = 25ms;
            time += scan.run(2).time;
        }
        ASSERT_GT(debt(), scan.spec.fr_lines == 0 ? 200ms : 100ms);
        scan.board.clear_violations();
        std::uint64_t late_rows = 0;
        for (const io::Duration end = time + seconds * 1s; time < end;) {
            const auto statistics = scan.run(2);
            time += statistics.time;
            late_rows += statistics.late_rows;
        }
        EXPECT_LT(debt(), 5ms);
        EXPECT_EQ(late_rows, 0U);
        EXPECT_NEAR(2 * rate_of(scan.run(2).time), 70, 0.1);
        EXPECT_THAT(symbols(scan.board), testing::Not(testing::Contains("uneven rows")));
    }
}

TEST(Scanner, StopsItsHeartbeatWhereAFrameIsFarTooSlow) {
    ScannerFixture scan{20us, 70};
    EXPECT_LE(scan.heartbeat.time_since_beat(scan.clock.now()), 1ms);
    scan.clock.wake = 2ms;
    scan.run(1);
    EXPECT_GT(scan.heartbeat.time_since_beat(scan.clock.now()), 90ms);
}

TEST(Scanner, StillSleepsWhereTheBoardIsSlowerThanItWasMeasured) {
    ScannerFixture scan{0us, 1e6};
    Scanner too_fast{scan.waveform,
                     *scan.link,
                     scan.clock,
                     {.row = scan.row_timing.row / 2, .idle_share = 0.1},
                     scan.heartbeat};
    const io::Duration time = too_fast.scan(scan.encoded, 0).time;
    EXPECT_GE(scan.clock.asleep, time * 0.099);
}

}  // namespace lcdfb::chip::scan::scanner_test
