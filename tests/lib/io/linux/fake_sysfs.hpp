#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "tests/support/scratch.hpp"

namespace lcdfb::test {

/// A folder in the place of /sys. Nodes are given by their path in the device tree.
class FakeSysfs {
public:
    std::filesystem::path root() const { return scratch_ / "sys"; }
    std::filesystem::path classes() const { return root() / "class"; }

    void write(const std::string& name, const std::string& bytes) const {
        std::filesystem::create_directories((root() / name).parent_path());
        write_file(root() / name, bytes);
    }

    void set_text(const std::string& node, const std::string& property, const std::string& text) const {
        write(tree + node + "/" + property, text + '\0');
    }

    void set_numbers(const std::string& node, const std::string& property,
                     const std::vector<std::uint32_t>& numbers) const {
        std::string bytes;
        for (const std::uint32_t number : numbers) {
            for (int shift = 24; shift >= 0; shift -= 8) {
                bytes += static_cast<char>(number >> shift);
            }
        }
        write(tree + node + "/" + property, bytes);
    }

    /// Gives `target` a phandle, and makes a property of `node` refer to it.
    void refer(const std::string& node, const std::string& property, const std::string& target) {
        set_numbers(target, "phandle", {++phandle_});
        set_numbers(node, property, {phandle_});
    }

    /// Routes pins to a node as Raspberry Pi's overlays do.
    void route(const std::string& node, const std::vector<std::uint32_t>& gpios, std::uint32_t function) {
        set_numbers("soc/gpio/pins", "brcm,pins", gpios);
        set_numbers("soc/gpio/pins", "brcm,function", {function});
        refer(node, "pinctrl-0", "soc/gpio/pins");
    }

    void add_device(const std::string& name, const std::string& node) const {
        set_text(node, "status", "okay");
        std::filesystem::create_directories(classes() / name / "device");
        std::filesystem::create_directory_symlink(root() / tree / node, classes() / name / "device/of_node");
    }

private:
    static constexpr const char* tree = "firmware/devicetree/base/";

    Scratch scratch_;
    std::uint32_t phandle_ = 0x100;
};

}  // namespace lcdfb::test
