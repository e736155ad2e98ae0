#include "config/sharing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "config/lines.hpp"

namespace lcdfb::config {
namespace {

// A chip ignores these until it is strobed.
constexpr std::string_view passive_roles[] = {"data", "a0", "rs", "rw", "si"};
// A chip ignores these while it is not selected.
constexpr std::string_view strobe_roles[] = {"wr", "rd", "e", "scl"};

template <typename Roles>
bool is_among(std::string_view role, const Roles& roles) {
    return std::ranges::find(roles, role) != std::end(roles);
}

struct LineUse {
    std::size_t display;
    std::string role;
    io::Line as_given;
};

using LineUses = std::map<io::ChipAndLine, std::vector<LineUse>>;

LineUses find_uses(const std::vector<DisplayConfig>& displays) {
    LineUses uses;
    for (std::size_t index = 0; index < displays.size(); ++index) {
        const io::Wiring& wiring = displays[index].wiring;
        if (displays[index].simulated) {
            continue;
        }
        for (const auto& [role, lines] : wiring.pins) {
            for (const io::Line& line : lines) {
                uses[canonical(line, wiring)].push_back({index, role, line});
            }
        }
    }
    return uses;
}

// Why two displays can't have this line in common; empty where they can.
std::string why_not_shareable(const DisplayConfig& one, const LineUse& its_use, const DisplayConfig& other,
                              const LineUse& other_use) {
    if (one.traits.scanned || other.traits.scanned) {
        return "a scanned display needs its lines all the time, so give each its own";
    }
    if ((one.wiring.access == io::GpioAccess::gpiomem) != (other.wiring.access == io::GpioAccess::gpiomem)) {
        return "to share it, give both the same gpio_access";
    }
    if (is_among(its_use.role, passive_roles) && is_among(other_use.role, passive_roles)) {
        return {};
    }
    if (its_use.role == "reset" && other_use.role == "reset") {
        return one.traits.reset_rests_low == other.traits.reset_rests_low
                   ? ""
                   : "one chip needs it to rest low and the other high, so give each its own";
    }
    if (its_use.role != other_use.role || !is_among(its_use.role, strobe_roles)) {
        return "only data, address, strobe and reset lines can be shared, so give each its own";
    }
    return one.wiring.count("cs") > 0 && other.wiring.count("cs") > 0
               ? ""
               : "to share a strobe, each needs a pins.cs of its own";
}

void refuse_common_devices(const std::vector<DisplayConfig>& displays, const std::vector<Section>& sections) {
    std::map<std::string, std::string> owners;
    for (std::size_t index = 0; index < displays.size(); ++index) {
        const DisplayConfig& display = displays[index];
        for (const std::string& device :
             display.simulated ? std::vector<std::string>{} : display.traits.devices) {
            const auto [owner, inserted] = owners.emplace(device, display.name);
            if (!inserted) {
                sections[index].fail(
                    "bus", fmt::format("display {} already has {}; give each display its own", owner->second,
                                       device));
            }
        }
    }
}

void join_groups(std::vector<DisplayConfig>& displays, int kept, int absorbed) {
    for (DisplayConfig& display : displays) {
        display.lock_group = display.lock_group == absorbed ? kept : display.lock_group;
    }
}

}  // namespace

void resolve_shared_lines(std::vector<DisplayConfig>& displays, std::vector<Section>& sections) {
    refuse_common_devices(displays, sections);
    for (std::size_t index = 0; index < displays.size(); ++index) {
        displays[index].lock_group = static_cast<int>(index);
    }

    // Lines are claimed together when they have the same roles in the same displays.
    std::map<std::string, int> claims;
    for (const auto& entry : find_uses(displays)) {
        const std::vector<LineUse>& uses = entry.second;
        const LineUse& first = uses.front();
        std::string users;
        for (std::size_t index = 1; index < uses.size(); ++index) {
            const LineUse& use = uses[index];
            const std::string cure =
                why_not_shareable(displays[first.display], first, displays[use.display], use);
            if (!cure.empty()) {
                sections[use.display].inline_table("pins").fail(
                    use.role, fmt::format("line {} is also pins.{} of display {}; {}", describe(use.as_given),
                                          first.role, displays[first.display].name, cure));
            }
            join_groups(displays, displays[first.display].lock_group, displays[use.display].lock_group);
            users += fmt::format("{} {} {} {} ", first.display, first.role, use.display, use.role);
        }
        if (!users.empty()) {
            const int claim = claims.emplace(users, claims.size()).first->second;
            for (const LineUse& use : uses) {
                displays[use.display].wiring.shared[use.as_given] = claim;
            }
        }
    }

    std::map<int, std::string> fingerprints;
    for (const DisplayConfig& display : displays) {
        fingerprints[display.lock_group] += display.fingerprint;
    }
    for (DisplayConfig& display : displays) {
        display.fingerprint = fingerprints[display.lock_group];
    }
}

}  // namespace lcdfb::config
