#include "io/pins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <tuple>

#include "io/error.hpp"
#include "io/gpiomem.hpp"
#include "io/line_finder.hpp"
#include "io/progress.hpp"

namespace lcdfb::io {
namespace {

// One request to the kernel, and the levels that it was last given by any of its users.
struct LineRequest {
    std::unique_ptr<GpioLines> lines;
    Levels levels = 0;
    /// The kernel's stores queue up on their way to the chip, so two edges could land together.
    bool needs_read_back = false;
};

struct RequestedLine {
    unsigned offset;
    unsigned bit;
};

// Lines that are claimed together.
struct PlannedRequest {
    GpioChip* chip = nullptr;
    bool through_registers = false;
    std::vector<RequestedLine> lines;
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

std::vector<unsigned> offsets_of(const PlannedRequest& plan) {
    std::vector<unsigned> offsets(plan.lines.size());
    std::ranges::transform(plan.lines, offsets.begin(), &RequestedLine::offset);
    return offsets;
}

std::shared_ptr<LineRequest> request(Hardware& hardware, const PlannedRequest& plan, Levels levels) {
    const std::vector<unsigned> offsets = offsets_of(plan);
    LineRequest result{.lines = plan.chip->request(offsets, levels), .levels = levels};
    if (plan.through_registers) {
        result.lines = through_registers(hardware, *plan.chip, offsets, std::move(result.lines), levels);
    } else if (const RegisterLayout* layout = register_layout(plan.chip->label())) {
        result.needs_read_back = layout->posted;
    }
    return std::make_shared<LineRequest>(std::move(result));
}

// The kernel gives a line to one holder, so displays that share lines share their request.
std::shared_ptr<LineRequest> request_shared(Hardware& hardware, const PlannedRequest& plan, Levels levels) {
    static std::mutex mutex;
    static std::map<std::tuple<const Hardware*, std::string, std::vector<unsigned>>,
                    std::weak_ptr<LineRequest>>
        requests;
    const std::lock_guard lock{mutex};
    auto& known = requests[{&hardware, plan.chip->path(), offsets_of(plan)}];
    auto result = known.lock();
    if (!result) {
        result = request(hardware, plan, levels);
        known = result;
    }
    return result;
}

// A line that is given with a chip of its own, such as an expander, has only the kernel to move it.
bool uses_registers(const Wiring& wiring, const LineFinder::Found& line) {
    return wiring.access == GpioAccess::gpiomem &&
           (!line.names_its_chip || register_layout(line.chip->label()) != nullptr);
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
    LineFinder finder{hardware, wiring.gpiochip};
    // By the lines' number in Wiring::shared, whether they are readable, and their chip.
    std::map<std::tuple<int, bool, std::string>, PlannedRequest> plans;
    std::map<std::pair<const GpioChip*, unsigned>, std::string> users;
    Levels idle = 0;
    for (const Role& role : roles) {
        if (wiring.count(role.name) == 0) {
            continue;
        }
        Levels bits = 0;
        for (const Line& line : wiring.pins.at(role.name)) {
            const auto bit = static_cast<unsigned>(users.size());
            const LineFinder::Found found = finder.find(role.name, line);
            const auto [user, inserted] = users.emplace(std::pair{found.chip, found.offset}, role.name);
            if (!inserted) {
                throw DeviceError{fmt::format("pins.{} and pins.{} are both line {} of {}; give each its own",
                                              user->second, role.name, found.offset, found.chip->label())};
            }
            const auto shared = wiring.shared.find(line);
            PlannedRequest& plan = plans[{shared == wiring.shared.end() ? unshared : shared->second,
                                          role.readable, found.chip->path()}];
            plan.chip = found.chip;
            plan.through_registers = plan.through_registers || uses_registers(wiring, found);
            plan.lines.push_back({.offset = found.offset, .bit = bit});
            bits |= Levels{1} << bit;
        }
        masks_.emplace_back(role.name, bits);
        idle |= role.idle_high ? bits : 0;
        inverted_ |= wiring.inverted.contains(role.name) ? bits : 0;
    }

    for (auto& [kind, plan] : plans) {
        const bool shared = std::get<int>(kind) != unshared;
        if (shared) {
            std::ranges::sort(plan.lines, {}, &RequestedLine::offset);
        }
        auto runs = find_runs(plan.lines);
        const Levels levels = to_request(runs, idle ^ inverted_);
        groups_.push_back({.request = (shared ? request_shared : request)(hardware, plan, levels),
                           .runs = std::move(runs),
                           .readable = std::get<bool>(kind)});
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
            if (held.needs_read_back) {
                held.lines->read_back();
            }
            note_progress();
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
