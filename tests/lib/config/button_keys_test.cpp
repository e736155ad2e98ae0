#include <gmock/gmock.h>

#include "config/wire_list.hpp"
#include "tests/lib/config/examples.hpp"

namespace lcdfb::config::button_keys_test {

using namespace test;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(ButtonKeys, AreReadAndResetNoChip) {
    const Config config = parse(spi_display + R"(
        input_devices = "gpio_ir_recv"
        button_names = { ok = "enter", OK = "Okay" }
        Debounce-MS = 2.5
        buttons = { Enter = 5, enter = "GPIO12", back = { pin = 6, active = "HIGH" } }
        encoder = { pins = [20, 21], edges_per_detent = 2, names = ["quieter", "louder"] })");
    const DisplayConfig& display = config.displays[0];
    EXPECT_THAT(display.inputs.switches, testing::UnorderedElementsAre(input::SwitchSpec{"Enter", 5U},
                                                                       input::SwitchSpec{"enter", "GPIO12"},
                                                                       input::SwitchSpec{"back", 6U, true}));
    EXPECT_EQ(display.inputs.encoder, (input::EncoderSpec{{20U, 21U}, 2, {"quieter", "louder"}}));
    EXPECT_THAT(display.inputs.devices, ElementsAre("gpio_ir_recv"));
    EXPECT_EQ(display.inputs.debounce, std::chrono::microseconds{2500});
    EXPECT_EQ(display.button_names.at("OK"), "Okay");
    EXPECT_EQ(display.fingerprint, parse(spi_display).displays[0].fingerprint);
    EXPECT_EQ(list_wires(display).back().key, "encoder.pins");
}

TEST(ButtonKeys, NameCauseAndCure) {
    const std::pair<const char*, const char*> cases[] = {
        {"buttons.a = 24", "used twice, by pins.a0 of display main and buttons.a"},
        {"buttons = { a = 5, b = 'GPIO5' }", "used twice, by buttons.a of display main and buttons.b"},
        {"encoder.pins = [5, 5]", "used twice"},
        {"buttons.a = 517", "buttons.a = 517 looks like a sysfs GPIO number"},
        {"buttons.a = [5, 6]", "give a single value"},
        {"buttons.a = { active = 'high' }", "buttons.a.pin"},
        {"buttons.a = { pin = 5, activ = 'high' }", "buttons.a.active"},
        {"buttons = { \"a\\u001b\" = 5 }", "bytes of printable text"},
        {"buttons.debounce_ms = 20", "move it above the heading"},
        {"encoder.pins = [5, 6, 13]", "give its switch under buttons"},
        {"encoder = { pins = [5, 6], edges_per_detent = 3 }", "give 1, 2 or 4"},
        {"encoder = { pins = [5, 6], names = 'up' }", "needs two names"},
        {"encoder = {}", "encoder.pins"},
        {"input_devices = ['']", "none of them empty"},
        {"button_names.ok = ''", "can't be named"},
        {"debounce_ms = -1", "0 to 1000"}};
    for (const auto& [keys, message] : cases) {
        EXPECT_THAT(config_error_of(spi_display + keys), HasSubstr(message)) << keys;
    }
}

TEST(ButtonKeys, LeaveOutWhatWouldTakeALineFromABus) {
    const Config config =
        parse(spi_display + "gpiochip = 'pinctrl-bcm2711'\nbuttons = { a = 10, b = 5, c = 35 }");
    EXPECT_EQ(config.displays[0].inputs.switches.size(), 2U);
    EXPECT_THAT(config.warnings, testing::UnorderedElementsAre(
                                     HasSubstr("buttons.a is left out, since GPIO10 is SI of display main"),
                                     HasSubstr("if you meant header pin 35")));
}

}  // namespace lcdfb::config::button_keys_test
