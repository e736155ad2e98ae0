#include "tests/lib/sim/character/manual_host.hpp"

namespace lcdfb::sim::character::violations_test {

using namespace test;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

constexpr io::Levels rs = ManualCharacterHost::rs;
constexpr io::Levels rw = ManualCharacterHost::rw;
constexpr io::Levels e = ManualCharacterHost::first_e;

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
    ManualCharacterHost host{{.five_volts = five_volts}, 4};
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

TEST(ViolationsOfTheNt7070b, AreNoneAtTheLeastTimesOfEitherVoltage) {
    EXPECT_THAT(violations_of({}), IsEmpty());
    EXPECT_THAT(violations_of({40ns, 220ns, 60ns, 10ns, 10ns, 500ns}, true), IsEmpty());
}

TEST(ViolationsOfTheNt7070b, NameEachTimeThatIsOneNanosecondShort) {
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

TEST(ViolationsOfTheNt7070b, IncludeAnAccessDuringThePowerOnReset) {
    ManualCharacterHost host;
    host.wait(29ms);
    host.commands({0x0C});
    EXPECT_THAT(symbols(host.board), ElementsAre("power-on"));
    EXPECT_FALSE(host.model.registers().display_on);
}

TEST(ViolationsOfTheNt7070b, IncludeWaitsThatOnlyTheTypicalOscillatorAllows) {
    struct Access {
        io::Levels address;
        int value;
        io::Duration typical;
    };
    for (const Access& first :
         {Access{0, 0x80, 39us}, {0, 0x01, 1530us}, {0, 0x03, 1530us}, {rs, 'a', 43us}}) {
        for (const int khz : {190, 270}) {
            ManualCharacterHost host{{.oscillator_khz = khz}};
            host.start();
            host.send(first.address, first.value);
            host.wait(khz == 270 ? first.typical : first.typical * 138 / 100);
            host.commands({0x08});
            EXPECT_EQ(symbols(host.board).contains("BF"), khz == 190) << first.value;
            EXPECT_EQ(host.model.registers().display_on, khz == 190) << first.value;
        }
    }
}

TEST(ViolationsOfTheNt7070b, IncludeAnOpcodeOfZero) {
    ManualCharacterHost host;
    host.start();
    host.commands({0x00});
    EXPECT_THAT(symbols(host.board), ElementsAre("opcode"));
}

TEST(ViolationsOfTheNt7070b, IncludeDataOutsideTheDdram) {
    ManualCharacterHost host;
    host.start();
    host.commands({0x80 | 0x28});
    EXPECT_THAT(symbols(host.board), IsEmpty());
    host.write("a");
    EXPECT_THAT(symbols(host.board), ElementsAre("address"));
}

TEST(ViolationsOfTheNt7070b, IncludeAReadStraightAfterAWrite) {
    ManualCharacterHost host;
    host.start();
    host.write("a");
    EXPECT_EQ(host.read(rs), 'a');
    EXPECT_THAT(symbols(host.board), ElementsAre("DR"));
}

TEST(ViolationsOfTheNt7070b, IncludeSamplingBeforeTheOutputDelay) {
    ManualCharacterHost host;
    host.start();
    host.sample(0, 479ns);
    EXPECT_THAT(symbols(host.board), ElementsAre("tD"));
}

TEST(ViolationsOfTheNt7070b, IncludeAReadWithoutSetupHoldOrAFreeBus) {
    ManualCharacterHost host;
    host.start();
    host.bus->set(0xFF);
    host.control->set(rw);
    host.control->set(rw | e);
    host.wait(500ns);
    host.control->set(e);
    EXPECT_THAT(symbols(host.board), ElementsAre("contention", "tH", "tSU"));
}

}  // namespace lcdfb::sim::character::violations_test
