#include <fcntl.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <thread>
#include <utility>

#include "io/error.hpp"
#include "io/linux/device_file.hpp"
#include "io/linux/devices.hpp"
#include "io/linux/pi_pwm.hpp"

namespace lcdfb::io {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

// A sysfs file that takes a number or a word.
class SysfsAttribute {
public:
    explicit SysfsAttribute(const fs::path& path)
        : path_{path}, file_{open_device(path_, O_WRONLY, "check the device's name and its driver")} {}

    template <typename Value>
    void write(const Value& value) const {
        const std::string text = fmt::format("{}\n", value);
        if (::pwrite(file_.get(), text.data(), text.size(), 0) < 0) {
            const int error = errno;
            throw DeviceError{fmt::format("{} refuses {}: {}; {}", path_, value, error_text(error),
                                          error == EBUSY
                                              ? "a kernel driver holds it, so remove that one's overlay"
                                              : "check that the device is there and has this range")};
        }
    }

private:
    std::string path_;
    Descriptor file_;
};

// Any percentage above 0 gives some light, even where the device has few steps.
long long share_of(long long full, int percent) {
    return percent <= 0 ? 0 : std::max((full * std::min(percent, 100) + 50) / 100, 1LL);
}

// The LED class and the backlight class have the same two files. Only the second has bl_power.
class BrightnessDimmer final : public Dimmer {
public:
    explicit BrightnessDimmer(const fs::path& folder)
        : brightness_{folder / "brightness"},
          power_{folder / "bl_power"},
          full_{read_number(folder / "max_brightness").value_or(1)} {}

    void set_percent(int percent) override {
        brightness_.write(share_of(full_, percent));
        // Anything but 0 keeps the light off, and some drivers start so.
        if (percent > 0 && read_number(power_).value_or(0) != 0) {
            SysfsAttribute{power_}.write(0);
        }
    }

private:
    SysfsAttribute brightness_;
    fs::path power_;
    long long full_;
};

class PwmDimmer final : public Dimmer {
public:
    PwmDimmer(const fs::path& channel, Duration period)
        : duty_{channel / "duty_cycle"},
          enable_{channel / "enable"},
          polarity_{channel / "polarity"},
          period_{period.count()},
          inversed_{read_attribute(polarity_).starts_with("inversed")} {
        if (read_number(channel / "period") != period_) {
            // The kernel refuses a period that is shorter than the duty cycle.
            if (read_number(channel / "duty_cycle") > period_) {
                duty_.write(0);
            }
            SysfsAttribute{channel / "period"}.write(period_);
        }
    }

    // It stays enabled at 0, since the level of a disabled PWM is undefined.
    void set_percent(int percent) override {
        // A clock is the same at either polarity, and must not stop.
        if (inversed_ && percent != 50 && !std::exchange(tried_normal_, true)) {
            inversed_ = !make_polarity_normal();
        }
        const long long high = share_of(period_, percent);
        duty_.write(inversed_ ? period_ - high : high);
        enable_.write(1);
    }

private:
    bool make_polarity_normal() {
        try {
            enable_.write(0);
            SysfsAttribute{polarity_}.write("normal");
            return true;
        } catch (const DeviceError&) {
            return false;  // Some drivers have only the one polarity.
        }
    }

    SysfsAttribute duty_;
    SysfsAttribute enable_;
    fs::path polarity_;
    long long period_;
    bool inversed_;
    bool tried_normal_ = false;
};

fs::path exported_channel(const fs::path& chip, unsigned number) {
    if (const auto count = read_number(chip / "npwm"); count && number >= *count) {
        throw DeviceError{
            fmt::format("{} has no channel {}; use 0 to {}", chip.string(), number, *count - 1)};
    }
    fs::path channel = chip / fmt::format("pwm{}", number);
    if (::access(channel.c_str(), F_OK) != 0) {
        SysfsAttribute{chip / "export"}.write(number);
        // udev hands the new files to their group a moment later.
        const auto writable = [&](const char* file) { return ::access((channel / file).c_str(), W_OK) == 0; };
        constexpr std::array files{"period", "duty_cycle", "enable", "polarity"};
        for (int attempt = 0; attempt < 150 && !std::ranges::all_of(files, writable); ++attempt) {
            std::this_thread::sleep_for(10ms);
        }
    }
    return channel;
}

}  // namespace

fs::path dimmer_folder(const DimmerSettings& settings, const fs::path& classes) {
    using Kind = DimmerSettings::Kind;
    const char* kind = settings.kind == Kind::pwm ? "pwm" : settings.kind == Kind::led ? "leds" : "backlight";
    fs::path folder = classes / kind / settings.device;
    if (::access(folder.c_str(), F_OK) != 0) {
        const int error = errno;
        const char* cure = settings.kind == Kind::pwm
                               ? "enable PWM (on a Raspberry Pi, dtoverlay=pwm in config.txt and a reboot)"
                               : "load the device's overlay";
        throw DeviceError{
            open_failure(folder, error, fmt::format("{} or correct the name{}", cure, alternatives(folder)))};
    }
    return folder;
}

std::unique_ptr<Dimmer> open_sysfs_dimmer(const DimmerSettings& given, const fs::path& classes) {
    const DimmerSettings settings = resolve_pwm_pin(given, classes);
    const fs::path folder = dimmer_folder(settings, classes);
    if (settings.kind == DimmerSettings::Kind::pwm) {
        return std::make_unique<PwmDimmer>(exported_channel(folder, settings.channel), settings.period);
    }
    return std::make_unique<BrightnessDimmer>(folder);
}

}  // namespace lcdfb::io
