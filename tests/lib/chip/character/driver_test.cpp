#include <random>

#include "io/error.hpp"
#include "pixel/text.hpp"
#include "tests/lib/chip/character/fixture.hpp"
#include "tests/support/allocations.hpp"

namespace lcdfb::chip::character::driver_test {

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
    CharacterFixture fixture{toml, static_cast<int>(random() % 2 == 0 ? 190 : 190 + random() % 161)};
    fixture.start();
    for (int frame = 0; frame < 3; ++frame) {
        const auto rows = random_rows(fixture.config.spec, random);
        fixture.show(rows);
        for (int row = 0; row < fixture.config.spec.rows; ++row) {
            ASSERT_EQ(fixture.line(row), pixel::to_utf8(rows[row]));
        }
    }
}

std::string size(int columns, int rows) {
    return "columns = " + std::to_string(columns) + "\nrows = " + std::to_string(rows) + "\n";
}

class DriverOnEveryBus : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Wiring, DriverOnEveryBus, every_character_bus(), name_of_bus);

TEST_P(DriverOnEveryBus, ShowsRandomTextOnEveryUsualGlass) {
    std::mt19937 random{1};
    for (const std::string& glass :
         {size(8, 1), size(16, 1), size(16, 1) + "split = true\n", size(16, 2), size(16, 4), size(20, 2),
          size(20, 4), size(24, 2), size(40, 2), size(80, 1), size(16, 1) + "font = '5x11'\n",
          size(16, 4) + "row_addresses = [0, 0x40, 0x14, 0x54]\n"}) {
        show_random_frames(GetParam() + glass, random);
    }
}

TEST_P(DriverOnEveryBus, ShowsRandomTextOnRandomGlasses) {
    std::mt19937 random{2};
    for (int round = 0; round < 12; ++round) {
        const int rows = 1 + random() % 4;
        std::string toml = GetParam() + size(1 + random() % (rows > 2 ? 20 : 80 / rows), rows);
        toml += random() % 2 == 0 ? reads_on(GetParam()) : "";
        toml += random() % 2 == 0 ? "logic_volts = 5\n" : "";
        show_random_frames(toml, random);
    }
}

TEST(Driver, DrivesTheTwoChipsOfA40x4) {
    std::mt19937 random{3};
    for (const std::string& bus :
         {std::string{}, reads, backpack,
          std::string{"pins = { rs = 25, e = [24, 16], data = [5, 6, 12, 13, 23, 17, 27, 22] }\n"}}) {
        show_random_frames(bus + size(40, 4), random);
    }
}

TEST(Driver, WorksBehindEveryKnownBackpack) {
    for (const char* make : {"ywrobot", "mjkdz", "lcdxio"}) {
        CharacterFixture fixture{backpack + "backpack = '" + make + "'"};
        fixture.start({U"Hello"});
        EXPECT_EQ(fixture.line(0), "Hello");
        EXPECT_TRUE(fixture.model.backlight());
        fixture.settings.backlight = 0;
        fixture.apply();
        EXPECT_FALSE(fixture.model.backlight());
    }
}

TEST_P(DriverOnEveryBus, StartsFromEveryStateThatAProgramMayHaveLeft) {
    std::vector<sim::LeftoverState> states{{.four_bit = false}, {.four_bit = true}};
    for (std::uint8_t nibble = 0; nibble < 16; ++nibble) {
        states.push_back({.four_bit = true, .pending_nibble = nibble});
    }
    for (const sim::LeftoverState& state : states) {
        CharacterFixture fixture{GetParam()};
        fixture.start();
        fixture.model.set_leftover_state(state);
        fixture.start({U"first", U"second"});
        EXPECT_EQ(fixture.line(0) + fixture.line(1), "firstsecond") << int{state.pending_nibble.value_or(99)};
    }
}

TEST(Driver, LightsTheGlassOnlyOnceItsRamIsWritten) {
    CharacterFixture fixture{four_bits};
    fixture.model.start_log();
    fixture.start({U"Жук"});
    auto received = fixture.received();
    EXPECT_THAT(received.back(), Pair(0, 0x0C));
    received.pop_back();
    EXPECT_THAT(received, testing::Not(testing::Contains(Pair(0, 0x0C))));
}

TEST_P(DriverOnEveryBus, SendsOnlyTheCellsThatChanged) {
    CharacterFixture fixture{GetParam()};
    fixture.start({U"12:59:59", U"up"});
    fixture.model.start_log();
    const auto before = fixture.driver->counters().bus_bytes;
    fixture.show({U"12:59:59", U"up"});
    fixture.show({U"13:59:00", U"up"});
    EXPECT_THAT(fixture.received(),
                ElementsAre(Pair(0, 0x81), Pair(1, '3'), Pair(0, 0x86), Pair(1, '0'), Pair(1, '0')));
    EXPECT_EQ(fixture.driver->counters().bus_bytes - before, 5U);
}

TEST(Driver, KeepsTheCursorInItsCellAndOnOneChip) {
    CharacterFixture fixture{size(40, 4)};
    fixture.settings = {.cursor = chip::Cursor::both, .cursor_row = 3, .cursor_column = 7};
    fixture.start();
    fixture.show({U"a", U"Ж", U"b", U"Я"});
    fixture.driver->heal();
    EXPECT_THAT(fixture.model.cursors(), ElementsAre(sim::VisibleCursor{3, 7, true, true}));
    fixture.settings = {.cursor = chip::Cursor::underline, .cursor_row = 1, .cursor_column = 39};
    fixture.apply();
    EXPECT_THAT(fixture.model.cursors(), ElementsAre(sim::VisibleCursor{1, 39, true, false}));
    EXPECT_EQ(pixel::draw_cells(fixture.driver->cells(), 40, 8), fixture.model.picture());
    fixture.settings.cursor = chip::Cursor::off;
    fixture.apply();
    EXPECT_THAT(fixture.model.cursors(), IsEmpty());
}

TEST(Driver, PutsTheCursorInTheRightHalfOfASplitRow) {
    CharacterFixture fixture{"split = true"};
    fixture.settings = {.cursor = chip::Cursor::blink, .cursor_column = 9};
    fixture.start();
    EXPECT_THAT(fixture.model.cursors(), ElementsAre(sim::VisibleCursor{0, 9, false, true}));
}

TEST(Driver, StaysDarkInPowerSaveAndWakesWithTheNewestText) {
    CharacterFixture fixture{backpack};
    fixture.start({U"old"});
    fixture.settings = {.power = chip::Power::save, .backlight = 0};
    fixture.apply();
    fixture.show({U"new"});
    fixture.driver->heal();
    EXPECT_FALSE(fixture.model.registers().display_on);
    EXPECT_FALSE(fixture.model.backlight());
    EXPECT_TRUE(fixture.glass_is_right());
    fixture.settings = {};
    fixture.apply();
    EXPECT_EQ(fixture.line(0), "new");
    EXPECT_TRUE(fixture.model.backlight());
}

TEST(Driver, GivesTheLcdSupplyTimeBeforeItLightsTheGlass) {
    CharacterFixture fixture{"pins = { vlcd = 26 }\nvlcd_settle_ms = 80"};
    fixture.start();
    fixture.settings.power = chip::Power::save;
    fixture.apply();
    EXPECT_FALSE(fixture.board.level(io::Line{26U}));
    fixture.model.start_log();
    const io::Time woken = fixture.board.clock().now();
    fixture.settings.power = chip::Power::on;
    fixture.apply();
    EXPECT_TRUE(fixture.board.level(io::Line{26U}));
    EXPECT_GE(fixture.model.log().at(0).time - woken, 80ms);
}

TEST(Driver, NeverRaisesRwUnlessReadsAreAllowed) {
    for (const bool allowed : {false, true}) {
        CharacterFixture fixture{four_bits + (allowed ? reads : "")};
        // Any read now meets the chip's own writing, and garbles what follows.
        fixture.board.stick(fixture.board.wire(io::Line{7U}), false);
        fixture.model.start_log();
        fixture.start({U"x"});
        fixture.driver->heal();
        EXPECT_EQ(fixture.board.violation_count() > 0, allowed);
        fixture.board.clear_violations();
    }
}

TEST(Driver, GoesAtTheChipsOwnPaceWithTheBusyFlag) {
    const auto time_of_a_frame = [](const std::string& toml) {
        CharacterFixture fixture{toml, 350};
        fixture.start();
        const io::Time started = fixture.board.clock().now();
        fixture.show({U"0123456789abcdef", U"0123456789abcdef"});
        return fixture.board.clock().now() - started;
    };
    EXPECT_LT(time_of_a_frame(four_bits + reads), time_of_a_frame(four_bits) * 0.8);
}

TEST_P(DriverOnEveryBus, AllocatesNothingForAFrame) {
    CharacterFixture fixture{GetParam()};
    fixture.start({U"БДЖЗИЙЛЦ"});
    const chip::Frame next = chip::TextFrame{.cells = U"бджзийлцчшщ▁▂▃▄é" + std::u32string(16, U'x')};
    const auto before = allocations();
    fixture.driver->show(next);
    fixture.driver->heal();
    EXPECT_EQ(allocations(), before);
}

TEST(Driver, ReportsABackpackThatStopsAnswering) {
    CharacterFixture fixture{backpack};
    fixture.start();
    fixture.board.set_fault("/dev/i2c-1", sim::DeviceFault::failing);
    EXPECT_THROW(fixture.show({U"lost"}), io::DeviceError);
}

TEST(Driver, ShowsTextOnEveryPreset) {
    for (const config::Preset& preset : config::character::presets()) {
        CharacterFixture fixture{std::string{preset.keys}};
        fixture.start(std::vector<std::u32string>(4, U"01234567"));
        EXPECT_EQ(fixture.line(fixture.config.spec.rows - 1), "01234567") << preset.name;
    }
}

}  // namespace lcdfb::chip::character::driver_test
