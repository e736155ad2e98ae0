#include "io/linux/device_tree.hpp"

#include <algorithm>
#include <array>
#include <sstream>

#include "io/linux/device_file.hpp"
#include "io/pi_header.hpp"

namespace lcdfb::io {
namespace {

// Broadcom's own binding, which gives one function for all the pins, or one for each.
void add_numbered_pins(const DeviceTreeNode& group, std::map<unsigned, std::string>& pins) {
    constexpr std::array names{"gpio_in", "gpio_out", "alt5", "alt4", "alt0", "alt1", "alt2", "alt3"};
    const auto gpios = group.numbers("brcm,pins");
    const auto functions = group.numbers("brcm,function");
    for (std::size_t index = 0; index < gpios.size() && !functions.empty(); ++index) {
        const std::uint32_t function = functions[std::min(index, functions.size() - 1)];
        pins[gpios[index]] = function < names.size() ? names[function] : "";
    }
}

// The kernel's general binding.
void add_named_pins(const DeviceTreeNode& group, std::map<unsigned, std::string>& pins) {
    const auto function = group.strings("function");
    for (const std::string& name : group.strings("pins")) {
        if (const auto gpio = bcm_number(name); gpio && !function.empty()) {
            pins[*gpio] = function.front();
        }
    }
}

}  // namespace

DeviceTreeNode DeviceTreeNode::root(const std::filesystem::path& sys) {
    return DeviceTreeNode{sys / "firmware/devicetree/base"};
}

DeviceTreeNode DeviceTreeNode::of_device(const std::filesystem::path& class_folder) {
    std::error_code no_node;
    return DeviceTreeNode{std::filesystem::canonical(class_folder / "device/of_node", no_node)};
}

bool DeviceTreeNode::exists() const {
    std::error_code no_node;
    return std::filesystem::is_directory(folder_, no_node);
}

std::vector<DeviceTreeNode> DeviceTreeNode::subtree() const {
    std::vector<DeviceTreeNode> nodes{*this};
    std::error_code error;
    for (std::filesystem::recursive_directory_iterator entry{folder_, error}; !error && entry != end(entry);
         entry.increment(error)) {
        if (std::error_code unreadable; entry->is_directory(unreadable)) {
            nodes.push_back(DeviceTreeNode{entry->path()});
        }
    }
    return nodes;
}

bool DeviceTreeNode::has(std::string_view property) const {
    std::error_code no_property;
    return exists() && std::filesystem::exists(folder_ / property, no_property);
}

std::string DeviceTreeNode::bytes(std::string_view property) const {
    return folder_.empty() ? "" : read_attribute(folder_ / property);
}

std::vector<std::uint32_t> DeviceTreeNode::numbers(std::string_view property) const {
    const std::string big_endian = bytes(property);
    std::vector<std::uint32_t> result(big_endian.size() / 4);
    for (std::size_t index = 0; index < 4 * result.size(); ++index) {
        result[index / 4] = result[index / 4] << 8 | static_cast<unsigned char>(big_endian[index]);
    }
    return result;
}

std::vector<std::string> DeviceTreeNode::strings(std::string_view property) const {
    std::vector<std::string> result;
    std::istringstream list{bytes(property)};
    for (std::string item; std::getline(list, item, '\0');) {
        result.push_back(item);
    }
    return result;
}

std::vector<DeviceTreeNode> DeviceTreeNode::references(std::string_view property) const {
    const auto wanted = numbers(property);
    if (wanted.empty()) {
        return {};
    }
    DeviceTreeNode top = *this;
    while (top.parent().name() != "devicetree" && top.folder_.has_relative_path()) {
        top = top.parent();
    }
    std::vector<DeviceTreeNode> nodes = top.name() == "base" ? top.subtree() : std::vector<DeviceTreeNode>{};
    std::erase_if(nodes, [&](const DeviceTreeNode& node) {
        return std::ranges::find_first_of(wanted, node.numbers("phandle")) == wanted.end();
    });
    return nodes;
}

bool DeviceTreeNode::is_compatible(std::string_view name) const {
    const auto names = strings("compatible");
    return std::ranges::find(names, name) != names.end();
}

bool DeviceTreeNode::is_enabled() const {
    const auto status = strings("status");
    return status.empty() || status.front() == "okay" || status.front() == "ok";
}

std::map<unsigned, std::string> DeviceTreeNode::routed_pins() const {
    std::map<unsigned, std::string> pins;
    for (const DeviceTreeNode& state : references("pinctrl-0")) {
        for (const DeviceTreeNode& group : state.subtree()) {
            add_numbered_pins(group, pins);
            add_named_pins(group, pins);
        }
    }
    return pins;
}

}  // namespace lcdfb::io
