#include "io/linux/dpi_setup.hpp"

#include <fmt/core.h>
#include <sys/utsname.h>

#include <algorithm>
#include <cstdlib>

#include "io/error.hpp"
#include "io/linux/device_file.hpp"
#include "io/linux/device_tree.hpp"

namespace lcdfb::io {
namespace {

// Opening a card makes the daemon its master, so they are told apart by their folders, such as "card1-DPI-1".
std::string find_dpi_card(const std::filesystem::path& sys) {
    for (const std::string& connector : names_in(sys / "class/drm", "card")) {
        if (const std::size_t end = connector.find("-DPI-"); end != std::string::npos) {
            return connector.substr(0, end);
        }
    }
    return {};
}

// Raspberry Pi OS has "+rpt" in its kernel's name. The driver gpiomem is in other builds of that kernel too.
bool is_raspberry_pi_kernel(const std::filesystem::path& sys) {
    utsname kernel{};
    ::uname(&kernel);
    return std::string_view{kernel.release}.find("+rpt") != std::string_view::npos ||
           std::ranges::any_of(names_in(sys / "class"), [](const std::string& name) {
               return name.find("gpiomem") != std::string::npos;
           });
}

// Another kind of panel has a format of its own, whatever its node says.
std::optional<std::uint32_t> panel_bus_format(const DeviceTreeNode& dpi) {
    for (const DeviceTreeNode& endpoint : dpi.subtree()) {
        for (const DeviceTreeNode& remote : endpoint.references("remote-endpoint")) {
            const DeviceTreeNode panel = remote.parent().parent();
            if (const auto format = panel.numbers("bus-format");
                panel.is_compatible("panel-dpi") && !format.empty()) {
                return format.front();
            }
        }
    }
    return std::nullopt;
}

void read_dpi_node(const DeviceTreeNode& root, DpiSetup& setup) {
    for (const DeviceTreeNode& node : root.subtree()) {
        const bool rp1 = node.is_compatible("raspberrypi,rp1dpi");
        if (!(rp1 || node.is_compatible("brcm,bcm2835-dpi")) || !node.is_enabled()) {
            continue;
        }
        setup.on_rp1 = rp1;
        setup.bus_format = panel_bus_format(node);
        if (const auto order = node.strings("rgb_order"); !order.empty()) {
            setup.color_order = order.front();
        }
        for (const auto& [gpio, function] : node.routed_pins()) {
            if (function == "alt2" || function == "dpi") {
                setup.gpios.insert(gpio);
            }
        }
    }
}

}  // namespace

DpiSetup read_dpi_setup(const std::string& card, const std::filesystem::path& sys) {
    const DeviceTreeNode root = DeviceTreeNode::root(sys);
    const std::string found = find_dpi_card(sys);
    if (found.empty() && !root.exists()) {
        // A PC has no DPI, and the most that it can play on is vkms.
        return {.card = card.empty() ? "/dev/dri/card0" : card};
    }
    if (found.empty()) {
        throw DeviceError{fmt::format("no card has a DPI output; {}", cure_for_missing_dpi)};
    }
    DpiSetup setup{.card = card.empty() ? "/dev/dri/" + found : card,
                   .raspberry_pi_kernel = is_raspberry_pi_kernel(sys)};
    std::error_code no_such_card;
    if (!card.empty() && std::filesystem::canonical(card, no_such_card).filename() != found) {
        throw DeviceError{fmt::format(
            "{} has no DPI output, which is on /dev/dri/{}; remove drm, so that the card is found by itself",
            card, found)};
    }
    read_dpi_node(root, setup);
    return setup;
}

std::optional<bool> dpi_block_plays_rgb888(const std::filesystem::path& sys) {
    constexpr std::string_view label = "DPI_C = ";
    constexpr unsigned long enabled = 1;
    constexpr unsigned long rgb888 = 6;
    const std::filesystem::path cards = sys / "kernel/debug/dri";
    for (const std::string& card : names_in(cards)) {
        const std::string registers = read_attribute(cards / card / "dpi_regs");
        if (const std::size_t at = registers.find(label); at != std::string::npos) {
            const unsigned long control = std::strtoul(registers.c_str() + at + label.size(), nullptr, 16);
            return (control & enabled) != 0 ? std::optional{(control >> 11 & 7) == rgb888} : std::nullopt;
        }
    }
    return std::nullopt;
}

}  // namespace lcdfb::io
