#include "tests/lib/chip/scan/fixture.hpp"
#include "tests/lib/sim/probe.hpp"

namespace lcdfb::chip::scan::dpi_engine_test {

using namespace test;
using namespace std::chrono_literals;
using sim::DpiOptions;
using testing::AllOf;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string module = "bus = 'dpi'\nwidth = 32\nheight = 32\npins = { dispoff = 24, vlcd = 25 }\n";

/// Tries to light the glass. Returns why it stayed off, or "lit" where it shows the picture without harm.
std::string outcome(const sim::BoardOptions& options, bool has_gpiomem, const std::string& keys = "") {
    const ScanConfig config{module + keys};
    sim::Board board{options};
    sim::ScanModel model{board, display::describe_module(config.spec, config.wiring)};
    const Probe power{board, {sim::Wire{24}, sim::Wire{25}}};
    for (const char* device : {"/dev/gpiomem", "/dev/gpiomem0"}) {
        board.set_fault(device, has_gpiomem ? sim::DeviceFault::none : sim::DeviceFault::missing);
    }
    bool right = false;
    std::string error = error_of([&] {
        const auto driver = chip::open_driver(config.spec, {board, config.wiring, "main", true});
        driver->start({}, border(32, 32));
        right = model.picture() == border(32, 32) && board.violations().empty();
    });
    if (power.edges.empty()) {
        return error;
    }
    return right ? "lit" : "lit with the wrong signals";
}

class DpiEngineOnEachPi : public testing::TestWithParam<std::tuple<const char*, bool>> {
protected:
    static std::string outcome_with(const DpiOptions& dpi, const std::string& keys = "") {
        return outcome({.label = std::get<0>(GetParam()), .dpi = dpi}, std::get<bool>(GetParam()), keys);
    }
};

INSTANTIATE_TEST_SUITE_P(WithAndWithoutGpiomem, DpiEngineOnEachPi,
                         testing::Combine(testing::Values("pinctrl-bcm2711", "pinctrl-rp1"),
                                          testing::Bool()));

TEST_P(DpiEngineOnEachPi, LightsTheGlassWithItsOwnOverlay) {
    EXPECT_EQ(outcome_with({.last_gpio = 11}), "lit");
    EXPECT_EQ(outcome_with({.last_gpio = 23}, "data_bits = 8\ndual_scan = true"), "lit");
}

TEST_P(DpiEngineOnEachPi, StaysDarkWithTheStockOverlaysFormatWhateverTheUserSays) {
    for (const char* keys : {"", "dpi_checked = true"}) {
        EXPECT_THAT(outcome_with({.bus_format = DpiOptions::rgb666}, keys),
                    AllOf(HasSubstr("bus format 0x1009"), HasSubstr("dtoverlay=lcdfb-dpi")));
    }
}

TEST_P(DpiEngineOnEachPi, StaysDarkOnAnotherKernel) {
    EXPECT_THAT(outcome_with({.raspberry_pi_kernel = false}),
                AllOf(HasSubstr("not Raspberry Pi's own kernel"), HasSubstr("dpi_checked = true")));
}

TEST_P(DpiEngineOnEachPi, StaysDarkWhereTheOverlayRoutesTooFewPins) {
    EXPECT_THAT(outcome_with({.last_gpio = 11}, "data_bits = 8"),
                AllOf(HasSubstr("GPIO12"), HasSubstr("D4"), HasSubstr("dtoverlay=lcdfb-dpi,data8")));
}

TEST(DpiEngine, TakesTheUsersWordWhereThereIsNoEvidence) {
    EXPECT_EQ(outcome({.dpi = {.raspberry_pi_kernel = false}}, false, "dpi_checked = true"),
              "lit with the wrong signals");
}

TEST(DpiEngine, BelievesThePinsRatherThanTheDeviceTreeOrTheUser) {
    for (const char* label : {"pinctrl-bcm2711", "pinctrl-rp1"}) {
        EXPECT_THAT(outcome({.label = label, .dpi = {.connector_probed = false}}, true, "dpi_checked = true"),
                    HasSubstr("in a test picture, XCK did not come out on GPIO4"));
    }
}

TEST(DpiEngine, FindsEachSignalThatIsStuck) {
    const ScanConfig config{module};
    for (unsigned gpio = 4; gpio <= 11; ++gpio) {
        for (const bool level : {false, true}) {
            sim::Board board;
            board.stick(sim::Wire{gpio}, level);
            EXPECT_THAT(error_of([&] {
                            chip::open_driver(config.spec, {board, config.wiring, "main", true});
                        }),
                        HasSubstr("did not come out on GPIO" + std::to_string(gpio) + ","));
        }
    }
}

TEST(DpiEngine, GoesDarkWhenAnotherProgramTakesFr) {
    for (const bool released : {false, true}) {
        ScanFixture fixture{module};
        fixture.driver->start({}, fixture.noise());
        auto stolen = claim(fixture.board, {7});
        if (released) {
            stolen.reset();
        }
        EXPECT_THAT(
            error_of([&] { fixture.driver->check_health(); }),
            AllOf(HasSubstr("GPIO7 should carry FR"), HasSubstr(released ? "not a DPI output" : "holds it")));
        fixture.driver.reset();
        EXPECT_FALSE(fixture.model.lit());
    }
}

TEST(DpiEngine, StaysDarkWithoutTheRegistersAfterTheOtherProgramHasEnded) {
    const ScanConfig config{module};
    sim::Board board;
    board.set_fault("/dev/gpiomem", sim::DeviceFault::missing);
    const auto open = [&] { chip::open_driver(config.spec, {board, config.wiring, "main", true}); };
    EXPECT_NO_THROW(open());
    auto stolen = claim(board, {7});
    EXPECT_THAT(error_of(open), HasSubstr("holds it"));
    stolen.reset();
    EXPECT_THAT(error_of(open), HasSubstr("another program has used it"));
}

TEST(DpiEngine, NeedsNoFrPinWhereTheModuleMakesFr) {
    ScanFixture fixture{"bus = 'dpi'\nwidth = 32\nheight = 32\npins = { dispoff = 24, fr = 'module' }"};
    const auto taken = claim(fixture.board, {7});
    fixture.driver->start({}, fixture.noise());
    fixture.driver->check_health();
    EXPECT_NEAR(fixture.measure_cycles().worst_pixel_dc, 0, 1e-3);
    EXPECT_THAT(fixture.board.violations(), IsEmpty());
}

TEST(DpiEngine, WarnsOfALongBufferOnAPi5AndStopsNearItsEnd) {
    for (const char* label : {"pinctrl-bcm2711", "pinctrl-rp1"}) {
        ScanFixture fixture{module + "gray_levels = 5", {.label = label}};
        testing::internal::CaptureStderr();
        fixture.driver->start({}, gray_bands(32, 32, 5));
        fixture.driver.reset();
        EXPECT_EQ(testing::internal::GetCapturedStderr().find("takes 114 ms") != std::string::npos,
                  label == std::string{"pinctrl-rp1"});
        EXPECT_THAT(fixture.board.violations(), IsEmpty());
    }
}

TEST(DpiEngine, GoesDarkWhenItsOutputFails) {
    ScanFixture fixture{"bus = 'dpi'\nwidth = 32\nheight = 32\npins = { dispoff = 24, vlcd = 25 }"};
    fixture.driver->start({}, fixture.noise());
    fixture.board.set_fault("/dev/dri/card0", sim::DeviceFault::failing);
    EXPECT_THAT(error_of([&] { fixture.driver->show(fixture.noise()); }),
                testing::HasSubstr("/dev/dri/card0"));
    fixture.driver.reset();
    EXPECT_FALSE(fixture.level("dispoff"));
    EXPECT_FALSE(fixture.level("vlcd"));
    EXPECT_THAT(fixture.board.violations(), testing::IsEmpty());
}

}  // namespace lcdfb::chip::scan::dpi_engine_test
