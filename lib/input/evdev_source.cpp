#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <map>

#include "input/evdev_buttons.hpp"
#include "input/source.hpp"
#include "io/error.hpp"

namespace lcdfb::input {
namespace {

std::string button_of_key(const std::string& code) {
    constexpr std::string_view prefix = "KEY_";
    std::string name = code.substr(code.starts_with(prefix) ? prefix.size() : 0);
    std::ranges::transform(name, name.begin(), [](unsigned char letter) { return std::tolower(letter); });
    return name == "esc" ? "back" : name;
}

/// All of a display's evdev devices, which may come and go.
class EvdevSource final : public Source {
public:
    EvdevSource(std::vector<std::string> wanted, const Dependencies& dependencies)
        : wanted_{std::move(wanted)}, dependencies_{dependencies} {}

    io::Time poll() override {
        const io::Time now = dependencies_.hardware.clock().now();
        io::Time due = io::Time::max();
        bool unplugged = false;
        for (auto entry = open_.begin(); entry != open_.end();) {
            try {
                due = std::min(due, entry->second.read(now));
                ++entry;
            } catch (const io::DeviceError&) {
                entry = open_.erase(entry);
                unplugged = true;
            }
        }
        if ((watch_ && watch_->take_changes()) || unplugged || now >= retry_.due()) {
            open_all() ? retry_.note_success() : retry_.note_failure(now);
        }
        return std::min(due, retry_.due());
    }

    void add_descriptors(std::vector<int>& descriptors) const override {
        descriptors.push_back(watch_ ? watch_->descriptor() : -1);
        for (const auto& entry : open_) {
            descriptors.push_back(entry.second.device.descriptor());
        }
    }

private:
    struct OpenDevice {
        OpenDevice(const std::string& node, const EmitEvent& emit) : device{node}, buttons{emit} {}

        io::Time read(io::Time now) {
            while (const auto event = device.next_event()) {
                take_evdev_event(*event, now, buttons);
            }
            return buttons.repeat_if_due(now);
        }

        io::EvdevDevice device;
        HeldButtons buttons;
    };

    // Returns false where it has to be tried again without a sign from the watch.
    bool open_all() {
        bool all_opened = true;
        for (const std::string& wanted : wanted_) {
            std::string failure;
            try {
                if (!watch_) {
                    watch_.emplace(wanted_);
                }
                failure = open(wanted) ? "" : "it is not plugged in; it will be used when it is";
            } catch (const io::DeviceError& error) {
                failure = error.what();
                all_opened = false;
            }
            if (std::exchange(failures_[wanted], failure) != failure) {
                dependencies_.report(failure.empty() ? io::Priority::notice : io::Priority::warning,
                                     fmt::format("input device \"{}\"{}", wanted,
                                                 failure.empty() ? " works now" : ": " + failure));
            }
        }
        return all_opened;
    }

    // One keypad may be several nodes with one name, of which some have no keys.
    bool open(const std::string& wanted) {
        bool has_one = false;
        std::string failure;
        for (const std::string& node : io::find_evdev_nodes(wanted)) {
            try {
                open_.try_emplace(node, node, dependencies_.emit);
                has_one = true;
            } catch (const io::DeviceError& error) {
                failure = error.what();
            }
        }
        if (!has_one && !failure.empty()) {
            throw io::DeviceError{failure};
        }
        return has_one;
    }

    std::vector<std::string> wanted_;
    const Dependencies& dependencies_;
    std::optional<io::EvdevWatch> watch_;
    /// By node.
    std::map<std::string, OpenDevice> open_;
    std::map<std::string, std::string> failures_;
    RetryTimer retry_;
};

}  // namespace

void take_evdev_event(const io::EvdevEvent& event, io::Time now, HeldButtons& buttons) {
    // A mouse moves by hundreds.
    constexpr int most_steps = 32;
    if (event.kind == io::EvdevEvent::Kind::key) {
        buttons.set(button_of_key(event.code), event.value != 0, now);
    } else if (!event.code.ends_with("_HI_RES")) {
        // Only a wheel counts upwards.
        const bool down = (event.value > 0) != (event.code == "REL_WHEEL");
        for (int step = std::abs(std::clamp(event.value, -most_steps, most_steps)); step > 0; --step) {
            buttons.tap(down ? "down" : "up");
        }
    }
}

std::unique_ptr<Source> make_evdev_source(const std::vector<std::string>& devices,
                                          const Source::Dependencies& dependencies) {
    return std::make_unique<EvdevSource>(devices, dependencies);
}

}  // namespace lcdfb::input
