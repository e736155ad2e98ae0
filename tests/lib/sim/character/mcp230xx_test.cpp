#include "tests/lib/sim/character/manual_host.hpp"

namespace lcdfb::sim::character::mcp230xx_test {

using namespace test;
using ::testing::AnyOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

BackpackBoard backpack() {
    return {.address = 0x20,
            .rs = 1,
            .rw = std::nullopt,
            .e = {2},
            .data = {3, 4, 5, 6},
            .backlight = 7,
            .expander = Expander::mcp23008};
}

BackpackBoard plate() {
    return {.address = 0x20,
            .rs = 15,
            .rw = 14,
            .e = {13},
            .data = {12, 11, 10, 9},
            .backlight = 6,
            .backlight_active_low = true,
            .expander = Expander::mcp23017,
            .more_backlights = {7, 8}};
}

/// A module behind an MCP23008 or MCP23017, written to one transfer at a time.
struct ManualMcpHost {
    explicit ManualMcpHost(const BackpackBoard& pins)
        : map{pins},
          model{board, {.chip = "nt7070b", .backpack = pins, .columns = 2}},
          i2c{board.open_i2c(map.i2c, map.address)} {
        board.clock().wait(30ms);
    }

    void write(const std::vector<std::uint8_t>& bytes) { i2c->write(bytes); }

    int read(std::uint8_t address) {
        write({address});
        return i2c->read();
    }

    /// From any state to SEQOP, with the module's pins as outputs; an MCP23017 ends in BANK 1.
    void set_up() {
        write({0x05, 0x00});
        if (map.expander == Expander::mcp23017) {
            write({0x0A, 0xA0});
            write({0x1A, 0x00});
            write({0x10, 0x00});
        } else {
            write({0x05, 0x20});
            write({0x0A, 0x00});
            write({0x00, 0x00});
        }
    }

    /// Each nibble is one transfer of three bytes to the GPIO register.
    void send(bool data, std::initializer_list<int> nibbles) {
        const bool port_b = map.expander == Expander::mcp23017;
        for (const int nibble : nibbles) {
            int pins = data ? 1 << map.rs : 0;
            for (int bit = 0; bit < 4; ++bit) {
                pins |= (nibble >> bit & 1) << map.data[bit];
            }
            std::vector<std::uint8_t> bytes(1, port_b ? 0x19 : 0x09);
            for (const int enable : {0, 1, 0}) {
                bytes.push_back((pins | enable << map.e[0]) >> (port_b ? 8 : 0));
            }
            write(bytes);
            board.clock().wait(3ms);
        }
    }

    std::u32string text_after_writing_a() {
        send(false, {3, 3, 3, 2, 2, 8, 0, 1, 0, 0xC, 0, 6});
        send(true, {4, 1});
        return text_of(model);
    }

    BackpackBoard map;
    Board board;
    CharacterModel model;
    std::unique_ptr<io::I2cDevice> i2c;
};

TEST(Mcp230xx, ShowsTextFromPowerOnAndAfterAnyScramble) {
    for (const BackpackBoard& map : {backpack(), plate()}) {
        ManualMcpHost host{map};
        for (std::uint32_t seed = 0; seed < 64; ++seed) {
            host.set_up();
            EXPECT_EQ(host.text_after_writing_a(), U"A   ") << seed;
            host.model.scramble(seed);
        }
        EXPECT_THAT(host.board.violations(), IsEmpty());
    }
}

TEST(Mcp230xx, HasBankAndSeqopUpsetByAScramble) {
    ManualMcpHost host{plate()};
    std::set<int> modes;
    for (std::uint32_t seed = 0; seed < 32; ++seed) {
        host.model.scramble(seed);
        // In BANK 1, both 05h and 15h are IOCON.
        const int iocon_in_bank_1 = host.read(0x05);
        const bool bank_1 = iocon_in_bank_1 == host.read(0x15) && iocon_in_bank_1 >= 0x80;
        modes.insert((bank_1 ? iocon_in_bank_1 : host.read(0x0A)) & 0xA0);
    }
    EXPECT_THAT(modes, ElementsAre(0x00, 0x20, 0x80, 0xA0));
}

TEST(Mcp230xx, MovesNoPinThatIsAnInput) {
    ManualMcpHost host{backpack()};
    host.write({0x05, 0x20});
    EXPECT_EQ(host.text_after_writing_a(), U"    ");
    host.write({0x09, 0x80});
    EXPECT_EQ(host.read(0x0A), 0x80);
    EXPECT_FALSE(host.model.backlight());
    host.write({0x00, 0x7F});
    EXPECT_TRUE(host.model.backlight());
}

TEST(Mcp230xx, StepsThroughItsRegistersAndWrapsAround) {
    ManualMcpHost small{backpack()};
    small.write({0x0A, 0x80, 0x7F, 0x55});
    EXPECT_EQ(small.read(0x00), 0x7F);
    EXPECT_EQ(small.i2c->read(), 0x55);

    ManualMcpHost large{plate()};
    large.write({0x15, 0x01, 0x3F, 0xFE});
    EXPECT_EQ(large.read(0x00), 0x3F);
    large.write({0x0B, 0x80});
    EXPECT_EQ(large.read(0x10), 0xFE);
    EXPECT_EQ(large.read(0x1A), 0x01);
}

TEST(Mcp230xx, AlternatesBetweenItsPortsWithSeqopInBankZero) {
    ManualMcpHost host{plate()};
    host.write({0x0A, 0x20});
    host.write({0x13, 1, 2, 3, 4, 5});
    EXPECT_EQ(host.read(0x14), 4);
    EXPECT_EQ(host.i2c->read(), 5);
    EXPECT_EQ(host.i2c->read(), 4);
}

TEST(Mcp230xx, HasItsBacklightOnWhileAnyColourIs) {
    ManualMcpHost host{plate()};
    EXPECT_FALSE(host.model.backlight());
    host.write({0x14, 0xC0, 0x01});
    host.write({0x00, 0x3F, 0x00});
    EXPECT_FALSE(host.model.backlight());
    host.write({0x13, 0x00});
    EXPECT_TRUE(host.model.backlight());
}

TEST(Mcp230xx, ReadsButtonsOnlyWithItsPullUps) {
    ManualMcpHost host{plate()};
    EXPECT_EQ(host.read(0x12), 0x00);
    host.write({0x0C, 0x1F});
    host.model.set_button(2, true);
    EXPECT_EQ(host.read(0x12), 0x1B);
    host.write({0x02, 0x1F});
    EXPECT_EQ(host.read(0x12), 0x04);
    host.model.set_button(2, false);
    EXPECT_EQ(host.read(0x12), 0x00);
    EXPECT_THROW(host.model.set_button(5, true), std::invalid_argument);
}

TEST(Mcp230xx, ReportsAnOutputOnAButtonUnlessTheModuleIsOnPortA) {
    ManualMcpHost host{plate()};
    host.write({0x00, 0x1F});
    EXPECT_THAT(symbols(host.board), IsEmpty());
    host.write({0x00, 0x0F});
    EXPECT_THAT(symbols(host.board), ElementsAre("button"));

    ManualMcpHost other{{.address = 0x20, .expander = Expander::mcp23017}};
    other.write({0x00, 0x00});
    EXPECT_THAT(symbols(other.board), IsEmpty());
}

TEST(Mcp230xx, ReportsARegisterThatItLacks) {
    for (const auto& [map, address] : {std::pair{backpack(), 0x0B}, {backpack(), 0x10}, {plate(), 0x16}}) {
        ManualMcpHost host{map};
        host.write({static_cast<std::uint8_t>(address), 0x00});
        EXPECT_THAT(symbols(host.board), ElementsAre("register")) << address;
    }
}

TEST(Mcp230xx, CatchesRsAndERisingInOneByte) {
    ManualMcpHost host{backpack()};
    host.set_up();
    host.write({0x09, 0x06});
    EXPECT_THAT(symbols(host.board), Contains(AnyOf("tSU1", "tH1")));
}

TEST(Mcp230xx, ForgetsItsRegistersInAPowerCycle) {
    ManualMcpHost host{plate()};
    host.set_up();
    host.text_after_writing_a();
    host.model.power_cycle(1);
    EXPECT_EQ(text_of(host.model), U"    ");
    EXPECT_FALSE(host.model.backlight());
    EXPECT_EQ(host.read(0x01), 0xFF);
    EXPECT_EQ(host.read(0x0A), 0x00);
    EXPECT_THAT(host.board.violations(), IsEmpty());
}

}  // namespace lcdfb::sim::character::mcp230xx_test
