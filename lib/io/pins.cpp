#include "io/pins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <tuple>

#include "io/error.hpp"
#include "io/gpiomem.hpp"

namespace lcdfb::io {
namespace {

// One request to the kernel, and the levels that it was last given by any of its users.
struct LineRequest {
    std::unique_ptr<GpioLines> lines;
    Levels levels = 0;
};

struct RequestedLine {
    unsigned offset;
    unsigned bit;
};

// Neighbouring bits that are neighbours in a request too, and so move with one shift.
struct BitRun {
    unsigned own_bit;
    unsigned request_bit;
    Levels ones;
};

std::vector<BitRun> find_runs(const std::vector<RequestedLine>& members) {
    std::vector<BitRun> runs;
    for (unsigned index = 0; index < members.size(); ++index) {
        if (index > 0 && members[index].bit == members[index - 1].bit + 1) {
            runs.back().ones = runs.back().ones << 1 | 1;
        } else {
            runs.push_back({.own_bit = members[index].bit, .request_bit = index, .ones = 1});
        }
    }
    return runs;
}

Levels to_request(const std::vector<BitRun>& runs, Levels own) {
    Levels result = 0;
    for (const BitRun& run : runs) {
        result |= (own >> run.own_bit & run.ones) << run.request_bit;
    }
    return result;
}

Levels from_request(const std::vector<BitRun>& runs, Levels claimed) {
    Levels result = 0;
    for (const BitRun& run : runs) {
        result |= (claimed >> run.request_bit & run.ones) << run.own_bit;
    }
    return result;
}

std::shared_ptr<LineRequest> request(Hardware& hardware, GpioChip& chip, GpioAccess access,
                                     const std::vector<unsigned>& offsets, Levels levels) {
    auto lines = chip.request(offsets, levels);
    if (access == GpioAccess::gpiomem) {
        lines = through_registers(hardware, chip, offsets, std::move(lines), levels);
    }
    return std::make_shared<LineRequest>(LineRequest{std::move(lines), levels});
}

// The kernel gives a line to one holder, so displays that share lines share their request.
std::shared_ptr<LineRequest> request_shared(Hardware& hardware, GpioChip& chip, const Wiring& wiring,
                                            const std::vector<unsigned>& offsets, Levels levels) {
    static std::mutex mutex;
    static std::map<std::tuple<const Hardware*, std::string, std::vector<unsigned>>,
                    std::weak_ptr<LineRequest>>
        requests;
    const std::lock_guard lock{mutex};
    auto& known = requests[{&hardware, wiring.gpiochip, offsets}];
    auto result = known.lock();
    if (!result) {
        result = request(hardware, chip, wiring.access, offsets, levels);
        known = result;
    }
    return result;
}

}  // namespace

struct Pins::LineGroup {
    std::shared_ptr<LineRequest> request;
    std::vector<BitRun> runs;
    bool readable = false;
    bool inputs = false;
};

Pins::Pins(Hardware& hardware, const Wiring& wiring, const std::vector<Role>& roles) {
    constexpr int unshared = -1;
    std::unique_ptr<GpioChip> chip;
    std::map<std::pair<int, bool>, std::vector<RequestedLine>> members;
    std::map<unsigned, std::string> users;
    Levels idle = 0;
    for (const Role& role : roles) {
        if (wiring.count(role.name) == 0) {
            continue;
        }
        if (!chip) {
            chip = hardware.open_gpio(wiring.gpiochip);
        }
        Levels bits = 0;
        for (const Line& line : wiring.pins.at(role.name)) {
            const RequestedLine member{.offset = chip->offset_of(line),
                                       .bit = static_cast<unsigned>(users.size())};
            if (!users.emplace(member.offset, role.name).second) {
                throw DeviceError{fmt::format("pins.{} and pins.{} are both line {} of {}; give each its own",
                                              users[member.offset], role.name, member.offset, chip->label())};
            }
            const auto shared = wiring.shared.find(line);
            members[{shared == wiring.shared.end() ? unshared : shared->second, role.readable}].push_back(
                member);
            bits |= Levels{1} << member.bit;
        }
        masks_.emplace_back(role.name, bits);
        idle |= role.idle_high ? bits : 0;
        inverted_ |= wiring.inverted.contains(role.name) ? bits : 0;
    }

    for (auto& [kind, lines] : members) {
        const bool shared = kind.first != unshared;
        if (shared) {
            std::ranges::sort(lines, {}, &RequestedLine::offset);
        }
        std::vector<unsigned> offsets(lines.size());
        std::ranges::transform(lines, offsets.begin(), &RequestedLine::offset);
        auto runs = find_runs(lines);
        const Levels levels = to_request(runs, idle ^ inverted_);
        groups_.push_back({.request = shared ? request_shared(hardware, *chip, wiring, offsets, levels)
                                             : request(hardware, *chip, wiring.access, offsets, levels),
                           .runs = std::move(runs),
                           .readable = kind.second});
    }
}

Pins::~Pins() = default;

Levels Pins::mask(std::string_view role) const {
    const auto found = std::ranges::find_if(masks_, [&](const auto& entry) { return entry.first == role; });
    return found == masks_.end() ? 0 : found->second;
}

Levels Pins::mask(std::string_view role, std::size_t index) const {
    const Levels all = mask(role);
    const Levels lowest = all & ~(all - 1);
    return all & lowest << index;
}

bool Pins::set(Levels mask, Levels levels) {
    bool changed = false;
    for (LineGroup& group : groups_) {
        LineRequest& held = *group.request;
        const Levels affected = to_request(group.runs, mask);
        const Levels wanted =
            (held.levels & ~affected) | (to_request(group.runs, levels ^ inverted_) & affected);
        if (wanted != held.levels && !group.inputs) {
            held.lines->set(wanted);
            ++calls_;
            changed = true;
        }
        held.levels = wanted;
    }
    return changed;
}

void Pins::make_inputs() {
    for (LineGroup& group : groups_) {
        if (group.readable && !group.inputs) {
            group.request->lines->make_inputs();
            group.inputs = true;
            ++calls_;
        }
    }
}

Levels Pins::read() {
    Levels levels = 0;
    for (LineGroup& group : groups_) {
        if (group.readable) {
            levels |=
                from_request(group.runs, group.request->lines->get() ^ to_request(group.runs, inverted_));
            ++calls_;
        }
    }
    return levels;
}

void Pins::make_outputs() {
    for (LineGroup& group : groups_) {
        if (group.inputs) {
            group.request->lines->make_outputs(group.request->levels);
            group.inputs = false;
            ++calls_;
        }
    }
}

}  // namespace lcdfb::io
