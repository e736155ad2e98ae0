#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::io {

/// A node of the running device tree, as sysfs shows it. One that does not exist has no properties.
class DeviceTreeNode {
public:
    /// The service's sandbox hides /proc/device-tree, so it is looked for under `sys`.
    static DeviceTreeNode root(const std::filesystem::path& sys);
    /// The node behind a folder such as /sys/class/pwm/pwmchip0.
    static DeviceTreeNode of_device(const std::filesystem::path& class_folder);

    DeviceTreeNode() = default;

    bool exists() const;
    /// Such as "pwm@98000".
    std::string name() const { return folder_.filename(); }
    DeviceTreeNode parent() const { return DeviceTreeNode{folder_.parent_path()}; }
    /// This node and all below it.
    std::vector<DeviceTreeNode> subtree() const;

    bool has(std::string_view property) const;
    std::vector<std::uint32_t> numbers(std::string_view property) const;
    std::vector<std::string> strings(std::string_view property) const;
    /// The nodes whose phandles a property lists.
    std::vector<DeviceTreeNode> references(std::string_view property) const;
    bool is_compatible(std::string_view name) const;
    bool is_enabled() const;

    /// The GPIOs that a Raspberry Pi routes to this device, each with its function, such as "alt5" or "pwm0".
    std::map<unsigned, std::string> routed_pins() const;

private:
    explicit DeviceTreeNode(std::filesystem::path folder) : folder_{std::move(folder)} {}

    std::string bytes(std::string_view property) const;

    std::filesystem::path folder_;
};

}  // namespace lcdfb::io
