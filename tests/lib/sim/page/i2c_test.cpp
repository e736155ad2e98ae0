#include <stdexcept>

#include "io/error.hpp"
#include "tests/lib/sim/page/manual_host.hpp"

namespace lcdfb::sim::page::i2c_test {

using test::Bytes;
using test::ManualPageHost;
using test::violated;

PageModule on_i2c(const std::string& chip = "ssd1306", int address = 0x3C) {
    PageModule module = test::wired_module(chip, PageInterface::i2c);
    module.address = address;
    return module;
}

TEST(I2c, SortsBytesByTheirControlByte) {
    const std::vector<PageByte> expected{{false, 0xB1}, {true, 0x80},  {true, 0x00},
                                         {true, 0xC0},  {false, 0x81}, {false, 0x20}};
    for (const char* chip : {"ssd1306", "sh1106", "st7567"}) {
        ManualPageHost host{on_i2c(chip)};
        host.i2c()->write(Bytes{0x80, 0xB1, 0xC0, 0x80, 0x40, 0x00, 0xC0});
        host.i2c()->write(Bytes{0x00, 0x81});
        host.i2c()->write(Bytes{0x00, 0x20});
        EXPECT_EQ(host.model.take_log(), expected) << chip;
        EXPECT_EQ(host.model.registers().contrast, 0x20);
        EXPECT_EQ(violated(host.board), "");
        host.i2c()->write(Bytes{0xAE});
        EXPECT_EQ(violated(host.board), "control byte");
    }
}

TEST(I2c, GivesTheStatusAndOnlyAnSh1106sRam) {
    for (const std::string chip : {"ssd1306", "sh1106"}) {
        ManualPageHost host{on_i2c(chip)};
        host.data({0x5A});
        host.address(0, 0);
        EXPECT_EQ(host.i2c()->read(), chip == "sh1106" ? 0x48 : 0x46);
        host.data({});
        host.i2c()->read();
        EXPECT_EQ(host.i2c()->read(), chip == "sh1106" ? 0x5A : 0);
        EXPECT_EQ(violated(host.board), chip == "sh1106" ? "" : "read");
    }
}

TEST(I2c, HasOnlyTheChipsOwnAddresses) {
    Board board;
    EXPECT_NO_THROW((PageModel{board, on_i2c("ssd1306", 0x3D)}));
    EXPECT_NO_THROW((PageModel{board, on_i2c("st7567", 0x3F)}));
    for (const PageModule& module : {on_i2c("ssd1306", 0x3E), on_i2c("st7567", 0x3B), on_i2c("st7565")}) {
        EXPECT_THROW((PageModel{board, module}), std::invalid_argument);
    }
}

TEST(I2c, CatchesAClockAbove400Kilohertz) {
    for (const std::uint32_t hz : {400'000, 401'000}) {
        Board board{{.i2c_hz = hz}};
        const PageModel model{board, {.chip = "ssd1306", .bus = PageInterface::i2c}};
        board.open_i2c("/dev/i2c-1", 0x3C)->write(Bytes{0x00, 0xE3});
        EXPECT_EQ(violated(board), hz == 400'000 ? "" : "tSCL");
    }
}

TEST(I2c, SendsNothingOfAMessageThatIsTooLongForTheAdapter) {
    Board board{{.i2c_max_message = 3}};
    const PageModel model{board, {.chip = "ssd1306", .bus = PageInterface::i2c}};
    const auto device = board.open_i2c("/dev/i2c-1", 0x3C);
    device->write(Bytes{0x40, 1, 2});
    EXPECT_THROW(device->write(Bytes{0x40, 1, 2, 3}), io::MessageTooLong);
    EXPECT_EQ(model.history().data_bytes, 2U);
}

TEST(I2c, IsNotAcknowledgedWhileTheModuleIsUnplugged) {
    ManualPageHost host{on_i2c()};
    host.commands({0x8D, 0x14, 0xA5, 0xAF});
    host.model.set_plugged(true);
    EXPECT_FALSE(host.dots().empty());
    host.model.set_plugged(false);
    EXPECT_TRUE(host.dots().empty());
    EXPECT_THROW(host.commands({0xE3}), io::DeviceError);
    host.model.set_plugged(true);
    host.commands({0xA7});
    EXPECT_TRUE(host.model.registers().inverse);
    EXPECT_FALSE(host.model.registers().display_on);
}

}  // namespace lcdfb::sim::page::i2c_test
