#include "mirror/card.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include <algorithm>
#include <filesystem>

#include "mirror/screen.hpp"

namespace lcdfb::mirror {

io::Descriptor open_device(const std::string& path) {
    io::Descriptor device{::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY)};
    if (device) {
        return device;
    }
    if (errno == EACCES || errno == EPERM) {
        throw MissingPermission{
            fmt::format("no permission to open {}; join the group video, or use sudo", path)};
    }
    throw io::DeviceError{
        fmt::format("can't open {}: {}; load its driver (for a virtual screen: modprobe vkms), "
                    "or name another device",
                    path, io::error_text(errno))};
}

io::Descriptor open_card(const std::string& path) {
    io::Descriptor card = open_device(path);
    // Whoever opens a card that has no master becomes it, and nobody else could set a mode.
    drmDropMaster(card.get());
    if (drmIsKMS(card.get()) == 0) {
        throw io::DeviceError{
            fmt::format("{} is not a card with a screen; give --card one such as "
                        "/dev/dri/card0, or use --fb for /dev/fb0",
                        path)};
    }
    drmSetClientCap(card.get(), DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1);
    // Only this shows where the planes are. An old driver refuses it, and then has just its primary plane
    // read.
    drmSetClientCap(card.get(), DRM_CLIENT_CAP_ATOMIC, 1);
    return card;
}

std::vector<std::string> list_cards() {
    std::vector<std::string> cards;
    std::error_code no_folder;
    for (const auto& entry : std::filesystem::directory_iterator{DRM_DIR_NAME, no_folder}) {
        if (entry.path().filename().string().starts_with("card")) {
            cards.push_back(entry.path());
        }
    }
    std::ranges::sort(cards);
    return cards;
}

}  // namespace lcdfb::mirror
