#include <array>
#include <functional>

#include "tests/lib/sim/page/manual_host.hpp"

namespace lcdfb::sim::page::timing_test {

using test::ManualPageHost;
using test::symbols;
using test::wired_module;
using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::Not;

constexpr int ample = 5000;

/// Makes edges that are far from every limit but one, which they hold for exactly `ns`.
using EdgeSequence = std::function<void(ManualPageHost& host, int ns)>;

void expect_limit(const PageModule& module, const std::string& symbol, int least, const EdgeSequence& edges) {
    SCOPED_TRACE(symbol);
    ManualPageHost exact{module};
    edges(exact, least);
    EXPECT_THAT(symbols(exact.board), Not(Contains(symbol)));
    ManualPageHost too_short{module};
    edges(too_short, least - 1);
    EXPECT_THAT(symbols(too_short.board), Contains(symbol));
}

struct Step {
    const char* role;
    io::Levels levels;
};

/// The steps follow one another at ease, but the last comes `ns` after the one before it.
EdgeSequence steps(std::vector<Step> list) {
    return [list = std::move(list)](ManualPageHost& host, int ns) {
        for (const Step& step : list) {
            host.after(&step == &list.back() ? ns : ample, step.role, step.levels);
        }
    };
}

/// Seven clocks, and then these.
EdgeSequence last_bit(const std::vector<Step>& list) {
    std::vector<Step> all;
    for (int bit = 0; bit < 7; ++bit) {
        all.insert(all.end(), {{"scl", 1}, {"scl", 0}});
    }
    all.insert(all.end(), list.begin(), list.end());
    return steps(all);
}

/// Two pulses whose starts are `ns` apart.
EdgeSequence cycle(Step start, Step end) {
    return [=](ManualPageHost& host, int ns) {
        host.after(ample, start.role, start.levels);
        host.after(ns / 2, end.role, end.levels);
        host.after(ns - ns / 2, start.role, start.levels);
    };
}

void expect_serial_limits(const std::string& chip, const std::array<int, 9>& ns) {
    const PageModule module = wired_module(chip, PageInterface::serial);
    expect_limit(module, "tSCYC", ns[0], cycle({"scl", 1}, {"scl", 0}));
    expect_limit(module, "tSHW", ns[1], steps({{"scl", 1}, {"scl", 0}}));
    expect_limit(module, "tSLW", ns[2], steps({{"scl", 1}, {"scl", 0}, {"scl", 1}}));
    expect_limit(module, "tSAS", ns[3], last_bit({{"a0", 1}, {"scl", 1}}));
    expect_limit(module, "tSAH", ns[4], last_bit({{"scl", 1}, {"a0", 1}}));
    expect_limit(module, "tSDS", ns[5], steps({{"si", 1}, {"scl", 1}}));
    expect_limit(module, "tSDH", ns[6], steps({{"scl", 1}, {"si", 1}}));
    expect_limit(module, "tCSS", ns[7], steps({{"cs", 1}, {"cs", 0}, {"scl", 1}}));
    expect_limit(module, "tCSH", ns[8], last_bit({{"scl", 1}, {"cs", 1}}));
}

TEST(Timing, HoldsTheNt7502ToItsSerialTable) {
    expect_serial_limits("nt7502", {250, 100, 100, 150, 150, 100, 100, 150, 150});
}

TEST(Timing, HoldsTheNt7501ToItsSerialTable) {
    expect_serial_limits("nt7501", {450, 180, 135, 90, 360, 90, 90, 55, 180});
}

struct ExpectedLimit {
    std::string symbol;
    int ns = 0;
};

struct ParallelTable {
    ExpectedLimit cycle, write_pulse, read_pulse, data_setup, data_hold, access, output_disable;
    ExpectedLimit write_rest, read_rest, address_setup, address_hold;
};

void expect_parallel_limits(const PageModule& module, const ParallelTable& table) {
    const bool intel = module.bus == PageInterface::i8080;
    const Step write = intel ? Step{"wr", 0} : Step{"e", 1};
    const Step written = intel ? Step{"wr", 1} : Step{"e", 0};
    const Step read = intel ? Step{"rd", 0} : write;
    const Step was_read = intel ? Step{"rd", 1} : written;
    const auto expect = [&](const ExpectedLimit& row, const EdgeSequence& edges) {
        if (!row.symbol.empty()) {
            expect_limit(module, row.symbol, row.ns, edges);
        }
    };
    const auto reading = [&](const EdgeSequence& edges) {
        return [=](ManualPageHost& host, int ns) {
            host.lines("data").make_inputs();
            host.after(0, "rw", 1);
            host.after(ample, read.role, read.levels);
            edges(host, ns);
        };
    };

    expect(table.cycle, cycle(write, written));
    expect(table.write_pulse, steps({write, written}));
    expect(table.write_rest, steps({write, written, write}));
    expect(table.data_setup, steps({write, {"data", 0x80}, written}));
    expect(table.data_hold, steps({write, written, {"data", 1}}));
    expect(table.address_setup, steps({{"a0", 1}, write}));
    expect(table.address_setup, steps({{"cs", 1}, {"cs", 0}, write}));
    expect(table.address_hold, steps({write, written, {"a0", 1}}));
    expect(table.address_hold, steps({write, written, {"cs", 1}}));
    expect(table.read_pulse, reading(steps({was_read})));
    expect(table.read_rest, reading(steps({was_read, read})));
    expect(table.access, reading([](ManualPageHost& host, int ns) {
               host.wait(ns);
               host.lines("data").get();
           }));
    expect(table.output_disable, reading([&](ManualPageHost& host, int ns) {
               host.after(ample, was_read.role, was_read.levels);
               host.wait(ns);
               host.lines("data").make_outputs(0);
           }));
}

// clang-format off
TEST(Timing, HoldsTheNt7502ToItsParallelTables) {
    expect_parallel_limits(wired_module("nt7502", PageInterface::i8080),
        {{"tCYC8", 300}, {"tCCLW", 90}, {"tCCLR", 120}, {"tDS8", 40}, {"tDH8", 15}, {"tACC8", 140},
         {"tCH8", 100}, {"tCCHW", 120}, {"tCCHR", 60}});
    expect_parallel_limits(wired_module("nt7502", PageInterface::m6800),
        {{"tCYC6", 300}, {"tEWHW", 90}, {"tEWHR", 120}, {"tDS6", 40}, {"tDH6", 15}, {"tACC6", 140},
         {"tOH6", 100}, {"tEWLW", 120}, {"tEWLR", 60}});
}

TEST(Timing, HoldsTheNt7501ToItsParallelTables) {
    expect_parallel_limits(wired_module("nt7501", PageInterface::i8080),
        {{"tCYC8", 400}, {"tCCLW", 55}, {"tCCLR", 125}, {"tDS8", 35}, {"tDH8", 13}, {"tACC8", 125},
         {"tCH8", 90}, {"tCCHW", 180}, {"tCCHR", 130}});
    expect_parallel_limits(wired_module("nt7501", PageInterface::m6800),
        {{"tCYC6", 400}, {"tEWHW", 180}, {"tEWHR", 125}, {"tDS6", 35}, {"tDH6", 13}, {"tACC6", 125},
         {"tOH6", 90}, {"tEWLW", 55}, {"tEWLR", 125}});
}

TEST(Timing, HoldsTheNt7450bToItsTablesAtEitherVoltage) {
    PageModule intel = wired_module("nt7450b", PageInterface::i8080);
    PageModule motorola = wired_module("nt7450b", PageInterface::m6800);
    expect_parallel_limits(intel,
        {{"tCYC8", 2000}, {"tCC", 400}, {"tCC", 400}, {"tDS8", 160}, {"tDH8", 20}, {"tACC8", 180},
         {"tOH8", 120}, {}, {}, {"tAW8", 40}, {"tAH8", 20}});
    expect_parallel_limits(motorola,
        {{"tCYC6", 2000}, {"tEW", 160}, {"tEW", 200}, {"tDS6", 160}, {"tDH6", 20}, {"tACC6", 180},
         {"tOH6", 120}, {}, {}, {"tAW6", 40}, {"tAH6", 20}});
    intel.logic_volts = motorola.logic_volts = 5;
    expect_parallel_limits(intel,
        {{"tCYC8", 1000}, {"tCC", 200}, {"tCC", 200}, {"tDS8", 80}, {"tDH8", 10}, {"tACC8", 90},
         {"tOH8", 60}, {}, {}, {"tAW8", 20}, {"tAH8", 10}});
    expect_parallel_limits(motorola,
        {{"tCYC6", 1000}, {"tEW", 80}, {"tEW", 100}, {"tDS6", 80}, {"tDH6", 10}, {"tACC6", 90},
         {"tOH6", 60}, {}, {}, {"tAW6", 20}, {"tAH6", 10}});
}
// clang-format on

TEST(Timing, CatchesAnAddressThatMovesInsideAPulse) {
    ManualPageHost host{wired_module("nt7502", PageInterface::i8080)};
    steps({{"wr", 0}, {"a0", 1}})(host, 0);
    EXPECT_THAT(symbols(host.board), ElementsAre("tAS8"));
    host.after(ample, "a0", 0);
    EXPECT_THAT(symbols(host.board), ElementsAre("tAH8", "tAS8"));
}

TEST(Timing, CountsAPulseThatChipSelectFrames) {
    expect_limit(wired_module("nt7502", PageInterface::i8080), "tCCLW", 90,
                 steps({{"cs", 1}, {"wr", 0}, {"cs", 0}, {"cs", 1}}));
}

TEST(Timing, CatchesALatchingEdgeThatSharesACallWithItsData) {
    Board board;
    PageModule module = wired_module("nt7502", PageInterface::m6800);
    module.wiring.pins = {{"e", {10U}}, {"data", {11U}}};
    const PageModel model{board, module};
    const auto lines = test::claim(board, {10, 11});
    for (int pulse = 0; pulse < 20; ++pulse) {
        for (const io::Levels levels : {0b01, 0b10}) {
            board.clock().wait(io::Duration{ample});
            lines->set(levels);
        }
    }
    EXPECT_THAT(symbols(board), ElementsAre("tDH6", "tDS6"));
}

TEST(Timing, HoldsEachChipToItsResetTimes) {
    const EdgeSequence low_pulse = steps({{"reset", 0}, {"reset", 1}});
    expect_limit(wired_module("nt7502", PageInterface::spi), "tRW", 1000, low_pulse);
    expect_limit(wired_module("nt7501", PageInterface::spi), "tW", 1000, low_pulse);
    expect_limit(wired_module("nt7450b", PageInterface::m6800), "tR", 1000, low_pulse);
    expect_limit(wired_module("nt7450b", PageInterface::i8080), "tR", 1000,
                 steps({{"reset", 1}, {"reset", 0}}));
    expect_limit(wired_module("nt7502", PageInterface::i8080), "tR", 1000,
                 steps({{"wr", 0}, {"reset", 0}, {"reset", 1}, {"wr", 1}}));
}

std::set<std::string> spi_violations(std::uint32_t hz, int mode, int hold_ns = 0) {
    ManualPageHost host{wired_module("nt7502", PageInterface::spi)};
    host.board
        .open_spi({.path = "/dev/spidev0.0", .hz = hz, .mode = mode, .select_hold = io::Duration{hold_ns}})
        ->write(test::Bytes(40, 0xA6));
    return symbols(host.board);
}

TEST(Timing, TakesSpiModes0And3UpToTheChipsSpeed) {
    EXPECT_THAT(spi_violations(4'000'000, 0), IsEmpty());
    EXPECT_THAT(spi_violations(4'000'000, 3, 25), IsEmpty());
    EXPECT_THAT(spi_violations(4'000'000, 3), ElementsAre("tCSH"));
    EXPECT_THAT(spi_violations(4'100'000, 0), ElementsAre("tSCYC"));
    EXPECT_THAT(spi_violations(1'000'000, 1), Contains("tSDH"));
    EXPECT_THAT(spi_violations(1'000'000, 2), Contains("tSDH"));
}

TEST(Timing, HoldsEachRelativeAndOledToItsOwnClockAndReset) {
    const struct {
        const char* chip;
        double volts;
        int cycle;
        int pulse;
        int recovery;
    } table[] = {{"nt7534", 3.3, 250, 1000, 1000},     {"sed1565", 3.3, 250, 1000, 1000},
                 {"st7565", 3.3, 250, 1000, 1000},     {"st7565", 2.8, 250, 2000, 2000},
                 {"st7565r", 3.3, 50, 1000, 1000},     {"st7567", 2.8, 100, 2000, 2000},
                 {"uc1701", 3.3, 30, 3000, 6'000'000}, {"ssd1306", 3.3, 100, 3000, 3000},
                 {"sh1106", 3.3, 250, 10'000, 2000},   {"sh1106", 1.8, 500, 10'000, 2000}};
    for (const auto& row : table) {
        SCOPED_TRACE(row.chip);
        PageModule module = wired_module(row.chip, PageInterface::serial);
        module.logic_volts = row.volts;
        expect_limit(module, "tSCYC", row.cycle, cycle({"scl", 1}, {"scl", 0}));
        expect_limit(module, "tRW", row.pulse, steps({{"reset", 0}, {"reset", 1}}));
        expect_limit(module, "tR", row.recovery, [](ManualPageHost& host, int ns) {
            host.after(0, "reset", 0);
            host.after(ample, "reset", 1);
            for (int bit = 0; bit < 8; ++bit) {
                host.after(bit == 7 ? ns : 0, "scl", 1);
                host.after(0, "scl", 0);
            }
        });
    }
}

TEST(Timing, HoldsAnOledToItsSetUpAndHoldTimes) {
    for (const bool ssd : {true, false}) {
        const PageModule module = wired_module(ssd ? "ssd1309" : "sh1106", PageInterface::serial);
        expect_limit(module, "tSAS", ssd ? 15 : 150, last_bit({{"a0", 1}, {"scl", 1}}));
        expect_limit(module, "tSAH", ssd ? 15 : 150, last_bit({{"scl", 1}, {"a0", 1}}));
        expect_limit(module, "tCSS", ssd ? 20 : 120, steps({{"cs", 1}, {"cs", 0}, {"scl", 1}}));
        expect_limit(module, "tCSH", ssd ? 50 : 60, last_bit({{"scl", 1}, {"cs", 1}}));
    }
}

TEST(Timing, HoldsAKs0108ToItsTable) {
    const PageModule module = wired_module("ks0108", PageInterface::m6800);
    expect_limit(module, "tC", 1000, cycle({"e", 1}, {"e", 0}));
    expect_limit(module, "tWH", 450, steps({{"e", 1}, {"e", 0}}));
    expect_limit(module, "tWL", 450, steps({{"e", 1}, {"e", 0}, {"e", 1}}));
    expect_limit(module, "tASU", 140, steps({{"cs", 0}, {"cs", 1}, {"e", 1}}));
    expect_limit(module, "tAH", 10, steps({{"e", 1}, {"e", 0}, {"a0", 1}}));
    expect_limit(module, "tDSU", 200, steps({{"e", 1}, {"data", 1}, {"e", 0}}));
    expect_limit(module, "tDHW", 10, steps({{"e", 1}, {"e", 0}, {"data", 1}}));
    expect_limit(module, "tRW", 1000, steps({{"reset", 0}, {"reset", 1}}));
    expect_limit(module, "tD", 320, [](ManualPageHost& host, int ns) {
        host.lines("data").make_inputs();
        host.after(0, "rw", 1);
        host.after(ample, "e", 1);
        host.wait(ns);
        host.lines("data").get();
    });
}

}  // namespace lcdfb::sim::page::timing_test
