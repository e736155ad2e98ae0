#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/descriptor.hpp"

struct libevdev;

// The kernel's input devices, /dev/input/event*.
namespace lcdfb::io {

struct EvdevEvent {
    enum class Kind { key, relative_axis };

    Kind kind = Kind::key;
    /// As in linux/input-event-codes.h, such as "KEY_ENTER" or "REL_X".
    std::string code;
    /// For a key, 1 is down and 0 is up. The kernel's repeats are left out.
    int value = 0;
};

/// An open device. It is grabbed, so the console and logind get none of its events.
class EvdevDevice {
public:
    /// Throws DeviceError, also where it has neither keys nor relative axes.
    explicit EvdevDevice(const std::string& path);

    int descriptor() const { return file_.get(); }
    /// Never waits. Throws DeviceError once the device is unplugged.
    std::optional<EvdevEvent> next_event();

private:
    Descriptor file_;
    std::unique_ptr<libevdev, void (*)(libevdev*)> device_;
    /// The kernel has dropped events, and the library is making up for them.
    bool catching_up_ = false;
};

/// The nodes of the devices with this name, in any letter case, or the one that this path leads to. It opens
/// none of them.
std::vector<std::string> find_evdev_nodes(const std::string& name_or_path);
std::vector<std::string> evdev_names();

/// Tells when a device may have been plugged in, or given its permissions.
class EvdevWatch {
public:
    /// Throws DeviceError.
    explicit EvdevWatch(const std::vector<std::string>& names_or_paths);

    int descriptor() const { return inotify_.get(); }
    /// Whether anything has happened since the last call. Never waits.
    bool take_changes();

private:
    void watch_folders() const;

    Descriptor inotify_;
    std::vector<std::string> folders_;
};

}  // namespace lcdfb::io
