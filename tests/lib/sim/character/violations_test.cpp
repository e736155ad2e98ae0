#include "tests/lib/sim/character/host.hpp"

namespace lcdfb::sim::violations_test {

using namespace test;

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

constexpr io::Levels rs = CharacterHost::rs;
constexpr io::Levels rw = CharacterHost::rw;
constexpr io::Levels e = CharacterHost::first_e;

/// The times of one write cycle, at the datasheet's least for 3 V.
struct Cycle {
    io::Duration address_setup = 60ns;
    io::Duration width = 400ns;
    io::Duration data_setup = 140ns;
    io::Duration data_hold = 10ns;
    io::Duration address_hold = 20ns;
    io::Duration period = 1000ns;
};

/// Writes one character in two such cycles.
std::set<std::string> violations_of(const Cycle& cycle, bool five_volts = false) {
    CharacterHost host{{.five_volts = five_volts}, 4};
    host.four_bit = true;
    host.start();
    host.bus->set(0);
    for (int half = 0; half < 2; ++half) {
        host.control->set(rs);
        host.wait(cycle.address_setup);
        host.control->set(rs | e);
        host.wait(cycle.width - cycle.data_setup);
        host.bus->set(0x40);
        host.wait(cycle.data_setup);
        host.control->set(rs);
        host.wait(cycle.data_hold);
        host.bus->set(0);
        host.wait(cycle.address_hold - cycle.data_hold);
        host.control->set(0);
        host.wait(cycle.period - cycle.width - cycle.address_hold - cycle.address_setup);
    }
    return symbols(host.board);
}

TEST(Nt7070bViolations, AreNoneAtTheLeastTimesOfEitherVoltage) {
    EXPECT_THAT(violations_of({}), IsEmpty());
    EXPECT_THAT(violations_of({40ns, 220ns, 60ns, 10ns, 10ns, 500ns}, true), IsEmpty());
}

TEST(Nt7070bViolations, NameEachTimeThatIsOneNanosecondShort) {
    EXPECT_THAT(violations_of({.address_setup = 59ns}), ElementsAre("tSU1"));
    EXPECT_THAT(violations_of({.width = 399ns}), ElementsAre("tW"));
    EXPECT_THAT(violations_of({.width = 601ns}), ElementsAre("tW"));
    EXPECT_THAT(violations_of({.data_setup = 139ns}), ElementsAre("tSU2"));
    EXPECT_THAT(violations_of({.data_hold = 9ns}), ElementsAre("tH2"));
    EXPECT_THAT(violations_of({.address_hold = 19ns}), ElementsAre("tH1"));
    EXPECT_THAT(violations_of({.period = 999ns}), ElementsAre("tC"));
    EXPECT_THAT(violations_of({39ns, 219ns, 59ns, 9ns, 9ns, 499ns}, true),
                ElementsAre("tC", "tH1", "tH2", "tSU1", "tSU2", "tW"));
}

TEST(Nt7070bViolations, IncludeAnAccessDuringThePowerOnReset) {
    CharacterHost host;
    host.wait(29ms);
    host.commands({0x0C});
    EXPECT_THAT(symbols(host.board), ElementsAre("power-on"));
    EXPECT_FALSE(host.model.registers().display_on);
}

TEST(Nt7070bViolations, IncludeWaitsThatOnlyTheTypicalOscillatorAllows) {
    struct Access {
        io::Levels address;
        int value;
        io::Duration typical;
    };
    for (const Access& first :
         {Access{0, 0x80, 39us}, {0, 0x01, 1530us}, {0, 0x03, 1530us}, {rs, 'a', 43us}}) {
        for (const int khz : {190, 270}) {
            CharacterHost host{{.oscillator_khz = khz}};
            host.start();
            host.send(first.address, first.value);
            host.wait(khz == 270 ? first.typical : first.typical * 138 / 100);
            host.commands({0x08});
            EXPECT_EQ(symbols(host.board).contains("BF"), khz == 190) << first.value;
            EXPECT_EQ(host.model.registers().display_on, khz == 190) << first.value;
        }
    }
}

TEST(Nt7070bViolations, IncludeAnOpcodeOfZero) {
    CharacterHost host;
    host.start();
    host.commands({0x00});
    EXPECT_THAT(symbols(host.board), ElementsAre("opcode"));
}

TEST(Nt7070bViolations, IncludeDataOutsideTheDdram) {
    CharacterHost host;
    host.start();
    host.commands({0x80 | 0x28});
    EXPECT_THAT(symbols(host.board), IsEmpty());
    host.write("a");
    EXPECT_THAT(symbols(host.board), ElementsAre("address"));
}

TEST(Nt7070bViolations, IncludeAReadStraightAfterAWrite) {
    CharacterHost host;
    host.start();
    host.write("a");
    EXPECT_EQ(host.read(rs), 'a');
    EXPECT_THAT(symbols(host.board), ElementsAre("DR"));
}

TEST(Nt7070bViolations, IncludeSamplingBeforeTheOutputDelay) {
    CharacterHost host;
    host.start();
    host.sample(0, 479ns);
    EXPECT_THAT(symbols(host.board), ElementsAre("tD"));
}

TEST(Nt7070bViolations, IncludeAReadWithoutSetupHoldOrAFreeBus) {
    CharacterHost host;
    host.start();
    host.bus->set(0xFF);
    host.control->set(rw);
    host.control->set(rw | e);
    host.wait(500ns);
    host.control->set(e);
    EXPECT_THAT(symbols(host.board), ElementsAre("contention", "tH", "tSU"));
}

/// A module behind a PCF8574, written to one byte at a time.
struct BackpackHost {
    explicit BackpackHost(const sim::Backpack& pins)
        : map{pins},
          model{board, {.backpack = pins, .columns = 2}},
          i2c{board.open_i2c(map.i2c, map.address)} {
        board.clock().wait(30ms);
    }

    void set(int port) { i2c->write(std::array{static_cast<std::uint8_t>(port)}); }

    int port(bool data, int nibble) const {
        int bits = data ? 1 << map.rs : 0;
        for (int bit = 0; bit < 4; ++bit) {
            bits |= (nibble >> bit & 1) << map.data[bit];
        }
        return bits;
    }

    void send(bool data, std::initializer_list<int> nibbles) {
        for (const int nibble : nibbles) {
            for (const int enable : {0, 1, 0}) {
                set(port(data, nibble) | enable << map.e[0]);
            }
            board.clock().wait(3ms);
        }
    }

    void start() { send(false, {2, 2, 8, 0, 1, 0, 0xC}); }

    sim::Backpack map;
    sim::Board board;
    sim::CharacterModel model;
    std::unique_ptr<io::I2cDevice> i2c;
};

TEST(BackpackModel, ShowsTextThroughAnyPinMap) {
    for (const sim::Backpack& map : {sim::Backpack{},
                                     {.address = 0x3F,
                                     .rs = 6,
                                     .rw = 5,
                                     .e = {4},
                                     .data = {0, 1, 2, 3},
                                     .backlight = 7,
                                     .backlight_active_low = true}}) {
        BackpackHost host{map};
        host.start();
        host.send(true, {4, 1});
        EXPECT_EQ(text_of(host.model), U"A   ");
        EXPECT_EQ(host.model.backlight(), map.backlight_active_low);
        EXPECT_THAT(host.board.violations(), IsEmpty());
    }
}

TEST(BackpackModel, ReadsThroughPinsThatAreLeftHigh) {
    BackpackHost host{{}};
    host.start();
    host.send(false, {0xC, 0});
    host.set(0xF2);
    host.set(0xF6);
    EXPECT_EQ(host.i2c->read(), 0x46);
    EXPECT_THAT(host.board.violations(), IsEmpty());
}

TEST(BackpackModel, CatchesRsAndERisingInOneByte) {
    BackpackHost host{{}};
    host.start();
    host.set(0x45);
    EXPECT_THAT(symbols(host.board), Contains(::testing::AnyOf("tSU1", "tH1")));
}

}  // namespace lcdfb::sim::violations_test
