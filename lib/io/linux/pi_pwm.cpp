#include "io/linux/pi_pwm.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/error.hpp"
#include "io/linux/device_file.hpp"
#include "io/linux/device_tree.hpp"
#include "io/pi_header.hpp"

namespace lcdfb::io {
namespace {

constexpr std::string_view bcm_header_pwm = "pwm@7e20c000";
constexpr std::string_view rp1_header_pwm = "pwm@98000";
// A Pi 4's audio, a Pi 5's fan, and the one in a Pi 5's processor.
constexpr std::string_view internal_pwms[] = {"pwm@7e20c800", "pwm@9c000", "pwm@7d517a80"};

bool serves_the_header(const DeviceTreeNode& pwm) {
    return pwm.name() == bcm_header_pwm || pwm.name() == rp1_header_pwm;
}

std::optional<unsigned> channel_of(const PwmPin& pin, const DeviceTreeNode& pwm) {
    return pwm.name() == rp1_header_pwm ? pin.rp1_channel : pin.bcm_channel;
}

// The channel of each GPIO that is routed to this PWM. The overlay routes a pin to whichever function it is
// told.
std::map<unsigned, unsigned> routed_channels(const DeviceTreeNode& pwm) {
    std::map<unsigned, unsigned> channels;
    for (const auto& [gpio, function] : pwm.routed_pins()) {
        const PwmPin* pin = find_pwm_pin(gpio);
        const auto channel = pin != nullptr ? channel_of(*pin, pwm) : std::nullopt;
        if (channel && !function.empty() && (function == pin->function || function == "pwm0")) {
            channels[gpio] = *channel;
        }
    }
    return channels;
}

std::string cure_for_unrouted(unsigned gpio) {
    const PwmPin* pin = find_pwm_pin(gpio);
    if (pin == nullptr || pin->function.empty()) {
        return "use GPIO12, 13, 18 or 19";
    }
    return fmt::format("add dtoverlay=pwm,pin={},func={} to config.txt and reboot", gpio,
                       pin->overlay_function);
}

}  // namespace

DimmerSettings resolve_pwm_pin(DimmerSettings settings, const std::filesystem::path& classes) {
    if (!settings.gpio) {
        return settings;
    }
    const unsigned gpio = *settings.gpio;
    for (const std::string& chip : names_in(classes / "pwm", "pwmchip")) {
        const DeviceTreeNode pwm = DeviceTreeNode::of_device(classes / "pwm" / chip);
        if (!serves_the_header(pwm)) {
            continue;
        }
        const auto channels = routed_channels(pwm);
        if (!channels.contains(gpio)) {
            throw DeviceError{
                fmt::format("GPIO{} is not routed to the PWM; {}", gpio, cure_for_unrouted(gpio))};
        }
        settings.device = chip;
        settings.channel = channels.at(gpio);
        return settings;
    }
    throw DeviceError{
        fmt::format("there is no PWM for GPIO{}; on a Raspberry Pi {}, and on another board name a chip of "
                    "/sys/class/pwm",
                    gpio, cure_for_unrouted(gpio))};
}

std::string pwm_routing_warning(const DimmerSettings& settings, const std::set<unsigned>& claimed_gpios,
                                const std::filesystem::path& classes) {
    if (settings.kind != DimmerSettings::Kind::pwm || settings.gpio) {
        return {};
    }
    constexpr std::string_view cure = "name the pin instead of the chip and the channel, such as \"GPIO18\"";
    const DeviceTreeNode pwm = DeviceTreeNode::of_device(classes / "pwm" / settings.device);
    if (std::ranges::find(internal_pwms, pwm.name()) != std::end(internal_pwms)) {
        return fmt::format("{} serves the board itself, and reaches no pin of the header; {}",
                           settings.device, cure);
    }
    if (!serves_the_header(pwm)) {
        return {};
    }
    bool routed = false;
    for (const auto& [gpio, channel] : routed_channels(pwm)) {
        if (channel == settings.channel && claimed_gpios.contains(gpio)) {
            return fmt::format(
                "channel {} of {} is on GPIO{}, which is in pins too; give that pin another line", channel,
                settings.device, gpio);
        }
        routed = routed || channel == settings.channel;
    }
    return routed ? ""
                  : fmt::format("the device tree routes no pin to channel {} of {}; {}", settings.channel,
                                settings.device, cure);
}

}  // namespace lcdfb::io
