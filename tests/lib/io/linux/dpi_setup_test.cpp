#include "io/linux/dpi_setup.hpp"

#include <gmock/gmock.h>

#include "tests/lib/io/linux/fake_sysfs.hpp"
#include "tests/support/error_of.hpp"

namespace lcdfb::io::dpi_setup_test {

using testing::ElementsAre;
using testing::HasSubstr;

class DpiSetupOnAPi : public testing::Test, protected test::FakeSysfs {
protected:
    DpiSetupOnAPi() {
        write("class/drm/card0-HDMI-A-1/status", "");
        write("class/drm/card2-DPI-1/status", "");
        write("class/gpiomem0/uevent", "");
        set_text("dpi", "compatible", "raspberrypi,rp1dpi");
        set_text("dpi", "status", "okay");
        route("dpi", {4, 5, 6}, 6);
        refer("dpi/port/endpoint", "remote-endpoint", "panel/port/endpoint");
        set_text("panel", "compatible", "panel-dpi");
        set_numbers("panel", "bus-format", {0x1009});
    }

    DpiSetup read(const std::string& card = "") const { return read_dpi_setup(card, root()); }
};

TEST_F(DpiSetupOnAPi, FindsTheCardAndWhatTheDeviceTreeAsksFor) {
    const DpiSetup setup = read();
    EXPECT_EQ(setup.card, "/dev/dri/card2");
    EXPECT_TRUE(setup.on_rp1);
    EXPECT_TRUE(setup.raspberry_pi_kernel);
    EXPECT_EQ(setup.bus_format, 0x1009U);
    EXPECT_EQ(setup.color_order, "rgb");
    EXPECT_THAT(setup.gpios, ElementsAre(4, 5, 6));
}

TEST_F(DpiSetupOnAPi, TakesTheCardByALinkAndRefusesAnother) {
    write("dri/card0", "");
    write("dri/card2", "");
    std::filesystem::create_symlink("card2", root() / "dri/by-path");
    EXPECT_EQ(read(root() / "dri/by-path").card, root() / "dri/by-path");
    EXPECT_THAT(test::error_of([&] { read(root() / "dri/card0"); }),
                HasSubstr("card0 has no DPI output, which is on /dev/dri/card2; remove drm"));
}

TEST_F(DpiSetupOnAPi, NeverTakesAnotherCardWhereNoneHasDpi) {
    std::filesystem::remove_all(classes() / "drm/card2-DPI-1");
    for (const char* card : {"", "/dev/dri/card0"}) {
        EXPECT_THAT(test::error_of([&] { read(card); }),
                    HasSubstr("no card has a DPI output; add dtoverlay=lcdfb-dpi"));
    }
}

TEST_F(DpiSetupOnAPi, BelievesTheFormatOnlyOfAPanelThatReadsIt) {
    set_text("panel", "compatible", "innolux,at056tn53v1");
    EXPECT_EQ(read().bus_format, std::nullopt);
}

TEST_F(DpiSetupOnAPi, CountsOnlyPinsWithTheRightFunctionOnAnEnabledNode) {
    set_text("dpi", "rgb_order", "bgr");
    set_numbers("soc/gpio/pins", "brcm,function", {6, 4, 6});
    EXPECT_THAT(read().gpios, ElementsAre(4, 6));
    EXPECT_EQ(read().color_order, "bgr");
    set_text("dpi", "status", "disabled");
    EXPECT_THAT(read().gpios, ElementsAre());
}

TEST_F(DpiSetupOnAPi, ReadsTheFormatInUseFromDebugfs) {
    EXPECT_EQ(dpi_block_plays_rgb888(root()), std::nullopt);
    write("kernel/debug/dri/1/dpi_regs", " DPI_C = 0x00013001\nDPI_ID = 0x00647069\n");
    EXPECT_EQ(dpi_block_plays_rgb888(root()), true);
    write("kernel/debug/dri/1/dpi_regs", " DPI_C = 0x00012001\n");
    EXPECT_EQ(dpi_block_plays_rgb888(root()), false);
    write("kernel/debug/dri/1/dpi_regs", " DPI_C = 0x00000000\n");
    EXPECT_EQ(dpi_block_plays_rgb888(root()), std::nullopt);
}

}  // namespace lcdfb::io::dpi_setup_test
