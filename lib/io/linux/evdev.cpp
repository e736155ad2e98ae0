#include "io/linux/evdev.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <libevdev/libevdev.h>
#include <strings.h>
#include <sys/inotify.h>

#include <array>
#include <cerrno>
#include <filesystem>

#include "io/error.hpp"
#include "io/linux/device_file.hpp"

namespace lcdfb::io {
namespace {

constexpr const char* evdev_folder = "/dev/input";
constexpr const char* evdev_class = "/sys/class/input";

std::string name_of_node(const std::string& node) {
    std::string name = read_attribute(fmt::format("{}/{}/device/name", evdev_class, node));
    // Some names end in blanks too, which nobody would type.
    name.erase(name.find_last_not_of(" \n") + 1);
    return name;
}

Descriptor open_evdev(const std::string& path) {
    Descriptor file{::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY)};
    if (const int error = errno; !file) {
        throw DeviceError{
            fmt::format("can't open {}: {}; {}", path, error_text(error),
                        error == EACCES || error == EPERM
                            ? "give the service the drop-in input-devices.conf, or this user the group input"
                            : "check that it is plugged in")};
    }
    return file;
}

}  // namespace

EvdevDevice::EvdevDevice(const std::string& path)
    : file_{open_evdev(path)}, device_{libevdev_new(), libevdev_free} {
    if (!device_ || libevdev_set_fd(device_.get(), file_.get()) < 0) {
        throw DeviceError{path + " is not an input device; give one of /dev/input/event*, or its name"};
    }
    if (libevdev_has_event_type(device_.get(), EV_KEY) == 0 &&
        libevdev_has_event_type(device_.get(), EV_REL) == 0) {
        throw DeviceError{
            path + " has no keys and no relative axis; give the overlay rotary-encoder relative_axis=1"};
    }
    if (const int result = libevdev_grab(device_.get(), LIBEVDEV_GRAB); result < 0) {
        throw DeviceError{fmt::format(
            "can't have {} alone: {}; stop the program that has it, or give it to only one display", path,
            error_text(-result))};
    }
}

std::optional<EvdevEvent> EvdevDevice::next_event() {
    while (true) {
        input_event event{};
        const int status = libevdev_next_event(
            device_.get(), catching_up_ ? LIBEVDEV_READ_FLAG_SYNC : LIBEVDEV_READ_FLAG_NORMAL, &event);
        const bool was_catching_up = std::exchange(catching_up_, status == LIBEVDEV_READ_STATUS_SYNC);
        if (status == -EAGAIN && !was_catching_up) {
            return std::nullopt;
        }
        if (status < 0 && status != -EAGAIN) {
            throw DeviceError{error_text(-status)};
        }
        const bool is_key = event.type == EV_KEY && event.value <= 1;
        if (status >= 0 && (is_key || event.type == EV_REL)) {
            const char* code = libevdev_event_code_get_name(event.type, event.code);
            return EvdevEvent{.kind = is_key ? EvdevEvent::Kind::key : EvdevEvent::Kind::relative_axis,
                              .code = code != nullptr ? code : fmt::format("CODE_{}", event.code),
                              .value = event.value};
        }
    }
}

std::vector<std::string> find_evdev_nodes(const std::string& name_or_path) {
    std::error_code missing;
    if (name_or_path.starts_with('/')) {
        const std::string node = std::filesystem::canonical(name_or_path, missing);
        return missing ? std::vector<std::string>{} : std::vector{node};
    }
    std::vector<std::string> nodes;
    for (const std::string& node : names_in(evdev_folder, "event")) {
        if (::strcasecmp(name_of_node(node).c_str(), name_or_path.c_str()) == 0) {
            nodes.push_back(fmt::format("{}/{}", evdev_folder, node));
        }
    }
    return nodes;
}

std::vector<std::string> evdev_names() {
    std::vector<std::string> names = names_in(evdev_class, "event");
    for (std::string& name : names) {
        name = name_of_node(name);
    }
    return names;
}

EvdevWatch::EvdevWatch(const std::vector<std::string>& names_or_paths)
    : inotify_{::inotify_init1(IN_NONBLOCK | IN_CLOEXEC)}, folders_{evdev_folder} {
    if (!inotify_) {
        throw_errno("can't watch for input devices");
    }
    for (const std::string& path : names_or_paths) {
        if (path.starts_with('/')) {
            folders_.push_back(std::filesystem::path{path}.parent_path());
        }
    }
    watch_folders();
}

bool EvdevWatch::take_changes() {
    std::array<char, 4096> events;
    bool changed = false;
    while (::read(inotify_.get(), events.data(), events.size()) > 0) {
        changed = true;
    }
    if (changed) {
        watch_folders();
    }
    return changed;
}

// A folder such as /dev/input/by-id comes and goes with its devices. While it is away, its parent is watched.
void EvdevWatch::watch_folders() const {
    for (std::filesystem::path folder : folders_) {
        while (::inotify_add_watch(inotify_.get(), folder.c_str(), IN_CREATE | IN_MOVED_TO | IN_ATTRIB) < 0 &&
               folder.has_relative_path()) {
            folder = folder.parent_path();
        }
    }
}

}  // namespace lcdfb::io
