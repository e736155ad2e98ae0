#include <random>

#include "io/error.hpp"
#include "pixel/text.hpp"
#include "tests/lib/chip/character/bench.hpp"
#include "tests/support/allocations.hpp"

namespace lcdfb::chip::driver_test {

using namespace test;

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::Pair;

std::vector<std::u32string> random_rows(const chip::CharacterSpec& spec, std::mt19937& random) {
    std::vector<std::u32string> rows(spec.rows);
    for (std::u32string& row : rows) {
        for (int column = random() % (spec.columns + 1); column > 0; --column) {
            row += static_cast<char32_t>(U'A' + random() % 26);
        }
    }
    return rows;
}

void show_random_frames(const std::string& toml, std::mt19937& random) {
    SCOPED_TRACE(toml);
    CharacterBench bench{toml, static_cast<int>(random() % 2 == 0 ? 190 : 190 + random() % 161)};
    bench.start();
    for (int frame = 0; frame < 3; ++frame) {
        const auto rows = random_rows(bench.config.spec, random);
        bench.show(rows);
        for (int row = 0; row < bench.config.spec.rows; ++row) {
            ASSERT_EQ(bench.line(row), pixel::to_utf8(rows[row]));
        }
    }
}

std::string size(int columns, int rows) {
    return "columns = " + std::to_string(columns) + "\nrows = " + std::to_string(rows) + "\n";
}

TEST_P(OnEveryBus, ShowsRandomTextOnEveryUsualGlass) {
    std::mt19937 random{1};
    for (const std::string& glass :
         {size(8, 1), size(16, 1), size(16, 1) + "split = true\n", size(16, 2), size(16, 4), size(20, 2),
          size(20, 4), size(24, 2), size(40, 2), size(80, 1), size(16, 1) + "font = '5x11'\n",
          size(16, 4) + "row_addresses = [0, 0x40, 0x14, 0x54]\n"}) {
        show_random_frames(GetParam() + glass, random);
    }
}

TEST_P(OnEveryBus, ShowsRandomTextOnRandomGlasses) {
    std::mt19937 random{2};
    for (int round = 0; round < 12; ++round) {
        const int rows = 1 + random() % 4;
        std::string toml = GetParam() + size(1 + random() % (rows > 2 ? 20 : 80 / rows), rows);
        toml += random() % 2 == 0 ? reads : "";
        toml += random() % 2 == 0 ? "logic_volts = 5\n" : "";
        show_random_frames(toml, random);
    }
}

TEST(Nt7070b, DrivesTheTwoChipsOfA40x4) {
    std::mt19937 random{3};
    for (const std::string& bus :
         {std::string{}, reads, backpack,
          std::string{"pins = { rs = 25, e = [24, 16], data = [5, 6, 12, 13, 23, 17, 27, 22] }\n"}}) {
        show_random_frames(bus + size(40, 4), random);
    }
}

TEST(Nt7070b, WorksBehindEveryKnownBackpack) {
    for (const char* make : {"ywrobot", "mjkdz", "lcdxio"}) {
        CharacterBench bench{backpack + "backpack = '" + make + "'"};
        bench.start({U"Hello"});
        EXPECT_EQ(bench.line(0), "Hello");
        EXPECT_TRUE(bench.model.backlight());
        bench.settings.backlight = 0;
        bench.apply();
        EXPECT_FALSE(bench.model.backlight());
    }
}

TEST_P(OnEveryBus, StartsFromEveryStateThatAProgramMayHaveLeft) {
    std::vector<sim::Leftover> states{{.four_bit = false}, {.four_bit = true}};
    for (std::uint8_t nibble = 0; nibble < 16; ++nibble) {
        states.push_back({.four_bit = true, .pending_nibble = nibble});
    }
    for (const sim::Leftover& state : states) {
        CharacterBench bench{GetParam()};
        bench.start();
        bench.model.leave(state);
        bench.start({U"first", U"second"});
        EXPECT_EQ(bench.line(0) + bench.line(1), "firstsecond") << int{state.pending_nibble.value_or(99)};
    }
}

TEST(Nt7070b, LightsTheGlassOnlyOnceItsRamIsWritten) {
    CharacterBench bench{four_bits};
    bench.model.start_log();
    bench.start({U"Жук"});
    auto received = bench.received();
    EXPECT_THAT(received.back(), Pair(0, 0x0C));
    received.pop_back();
    EXPECT_THAT(received, testing::Not(testing::Contains(Pair(0, 0x0C))));
}

TEST_P(OnEveryBus, SendsOnlyTheCellsThatChanged) {
    CharacterBench bench{GetParam()};
    bench.start({U"12:59:59", U"up"});
    bench.model.start_log();
    const auto before = bench.driver->counters().bus_bytes;
    bench.show({U"12:59:59", U"up"});
    bench.show({U"13:59:00", U"up"});
    EXPECT_THAT(bench.received(),
                ElementsAre(Pair(0, 0x81), Pair(1, '3'), Pair(0, 0x86), Pair(1, '0'), Pair(1, '0')));
    EXPECT_EQ(bench.driver->counters().bus_bytes - before, 5U);
}

TEST(Nt7070b, KeepsTheCursorInItsCellAndOnOneChip) {
    CharacterBench bench{size(40, 4)};
    bench.settings = {.cursor = chip::Cursor::both, .cursor_row = 3, .cursor_column = 7};
    bench.start();
    bench.show({U"a", U"Ж", U"b", U"Я"});
    bench.driver->heal();
    EXPECT_THAT(bench.model.cursors(), ElementsAre(sim::VisibleCursor{3, 7, true, true}));
    bench.settings = {.cursor = chip::Cursor::underline, .cursor_row = 1, .cursor_column = 39};
    bench.apply();
    EXPECT_THAT(bench.model.cursors(), ElementsAre(sim::VisibleCursor{1, 39, true, false}));
    EXPECT_EQ(pixel::draw_cells(bench.driver->cells(), 40, 8), bench.model.picture());
    bench.settings.cursor = chip::Cursor::off;
    bench.apply();
    EXPECT_THAT(bench.model.cursors(), IsEmpty());
}

TEST(Nt7070b, PutsTheCursorInTheRightHalfOfASplitRow) {
    CharacterBench bench{"split = true"};
    bench.settings = {.cursor = chip::Cursor::blink, .cursor_column = 9};
    bench.start();
    EXPECT_THAT(bench.model.cursors(), ElementsAre(sim::VisibleCursor{0, 9, false, true}));
}

TEST(Nt7070b, StaysDarkInPowerSaveAndWakesWithTheNewestText) {
    CharacterBench bench{backpack};
    bench.start({U"old"});
    bench.settings = {.power = chip::Power::save, .backlight = 0};
    bench.apply();
    bench.show({U"new"});
    bench.driver->heal();
    EXPECT_FALSE(bench.model.registers().display_on);
    EXPECT_FALSE(bench.model.backlight());
    EXPECT_TRUE(bench.glass_is_right());
    bench.settings = {};
    bench.apply();
    EXPECT_EQ(bench.line(0), "new");
    EXPECT_TRUE(bench.model.backlight());
}

TEST(Nt7070b, GivesTheLcdSupplyTimeBeforeItLightsTheGlass) {
    CharacterBench bench{"pins = { vlcd = 26 }\nvlcd_settle_ms = 80"};
    bench.start();
    bench.settings.power = chip::Power::save;
    bench.apply();
    EXPECT_FALSE(bench.board.level(io::Line{26U}));
    bench.model.start_log();
    const io::Time woken = bench.board.clock().now();
    bench.settings.power = chip::Power::on;
    bench.apply();
    EXPECT_TRUE(bench.board.level(io::Line{26U}));
    EXPECT_GE(bench.model.log().at(0).time - woken, 80ms);
}

TEST(Nt7070b, NeverRaisesRwUnlessReadsAreAllowed) {
    for (const bool allowed : {false, true}) {
        CharacterBench bench{four_bits + (allowed ? reads : "")};
        // Any read now meets the chip's own writing, and garbles what follows.
        bench.board.stick(bench.board.wire(io::Line{7U}), false);
        bench.model.start_log();
        bench.start({U"x"});
        bench.driver->heal();
        EXPECT_EQ(bench.board.violation_count() > 0, allowed);
        bench.board.clear_violations();
    }
}

TEST(Nt7070b, GoesAtTheChipsOwnPaceWithTheBusyFlag) {
    const auto time_of_a_frame = [](const std::string& toml) {
        CharacterBench bench{toml, 350};
        bench.start();
        const io::Time started = bench.board.clock().now();
        bench.show({U"0123456789abcdef", U"0123456789abcdef"});
        return bench.board.clock().now() - started;
    };
    EXPECT_LT(time_of_a_frame(four_bits + reads), time_of_a_frame(four_bits) * 0.8);
}

TEST_P(OnEveryBus, AllocatesNothingForAFrame) {
    CharacterBench bench{GetParam()};
    bench.start({U"БДЖЗИЙЛЦ"});
    const chip::Frame next = chip::TextFrame{.cells = U"бджзийлцчшщ▁▂▃▄é" + std::u32string(16, U'x')};
    const auto before = allocations();
    bench.driver->show(next);
    bench.driver->heal();
    EXPECT_EQ(allocations(), before);
}

TEST(Nt7070b, ReportsABackpackThatStopsAnswering) {
    CharacterBench bench{backpack};
    bench.start();
    bench.board.set_fault("/dev/i2c-1", sim::Fault::failing);
    EXPECT_THROW(bench.show({U"lost"}), io::DeviceError);
}

}  // namespace lcdfb::chip::driver_test
