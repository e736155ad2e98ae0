#include "tests/lib/sim/character/manual_host.hpp"

namespace lcdfb::sim::character::pcf8574_test {

using namespace test;
using ::testing::Contains;
using ::testing::IsEmpty;

/// A module behind a PCF8574, written to one byte at a time.
struct ManualBackpackHost {
    explicit ManualBackpackHost(const sim::BackpackBoard& pins)
        : map{pins},
          model{board, {.chip = "nt7070b", .backpack = pins, .columns = 2}},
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

    sim::BackpackBoard map;
    sim::Board board;
    sim::CharacterModel model;
    std::unique_ptr<io::I2cDevice> i2c;
};

TEST(Pcf8574, ShowsTextThroughAnyPinMap) {
    for (const sim::BackpackBoard& map : {sim::BackpackBoard{},
                                          {.address = 0x3F,
                                          .rs = 6,
                                          .rw = 5,
                                          .e = {4},
                                          .data = {0, 1, 2, 3},
                                          .backlight = 7,
                                          .backlight_active_low = true}}) {
        ManualBackpackHost host{map};
        host.start();
        host.send(true, {4, 1});
        EXPECT_EQ(text_of(host.model), U"A   ");
        EXPECT_EQ(host.model.backlight(), map.backlight_active_low);
        EXPECT_THAT(host.board.violations(), IsEmpty());
    }
}

TEST(Pcf8574, ReadsThroughPinsThatAreLeftHigh) {
    ManualBackpackHost host{{}};
    host.start();
    host.send(false, {0xC, 0});
    host.set(0xF2);
    host.set(0xF6);
    EXPECT_EQ(host.i2c->read(), 0x46);
    EXPECT_THAT(host.board.violations(), IsEmpty());
}

TEST(Pcf8574, LetsEveryPinGoHighInAPowerCycle) {
    ManualBackpackHost host{{}};
    host.start();
    host.model.power_cycle(1);
    EXPECT_EQ(host.i2c->read(), 0xFF);
    host.board.clock().wait(30ms);
    host.start();
    host.send(true, {4, 1});
    EXPECT_EQ(text_of(host.model), U"A   ");
    EXPECT_THAT(host.board.violations(), IsEmpty());
}

TEST(Pcf8574, CatchesRsAndERisingInOneByte) {
    ManualBackpackHost host{{}};
    host.start();
    host.set(0x45);
    EXPECT_THAT(symbols(host.board), Contains(::testing::AnyOf("tSU1", "tH1")));
}

}  // namespace lcdfb::sim::character::pcf8574_test
