#include "config/page/geometry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "config/spelling.hpp"

namespace lcdfb::config::page {
namespace {

using chip::PageSpec;
using chip::page::Duty;
using chip::page::PageFacts;

constexpr int largest_size = 100'000;

int read_size(DisplayKeys& keys, std::string_view key, int usual) {
    const auto size = keys.section.integer(key, 1, largest_size);
    if (!size && !keys.simulated) {
        keys.section.missing(key, std::to_string(usual));
    }
    return size.value_or(usual);
}

void read_rows(DisplayKeys& keys, PageSpec& spec) {
    Section& section = keys.section;
    const std::span<const Duty> duties = spec.facts().duties;
    const Duty* given = nullptr;
    if (const auto text = section.text("duty")) {
        const auto rows = parse_integer(text->starts_with("1/") ? text->substr(2) : *text);
        const auto found = std::ranges::find(duties, rows.value_or(0), &Duty::rows);
        if (found == duties.end()) {
            std::vector<std::string> names(duties.size());
            std::ranges::transform(duties, names.begin(),
                                   [](const Duty& duty) { return std::to_string(duty.rows); });
            section.fail("duty", fmt::format("duty can't be {} on the {}; give {}", in_quotes(*text),
                                             keys.chip.title, join_with_or(names)));
        }
        given = &*found;
    }

    const int usual = keys.chip.usual_module.height;
    const int height = read_size(keys, "height", given != nullptr ? given->lines : usual);
    const auto least = std::ranges::find_if(duties, [=](const Duty& duty) { return duty.rows >= height; });
    if (least == duties.end()) {
        section.fail("height",
                     fmt::format("height = {} is more than the {} rows that the {} drives; give at most that",
                                 height, duties.back().rows, keys.chip.title));
    }
    spec.duty = given != nullptr ? *given : *least;
    if (height > spec.duty.rows) {
        section.fail(
            "height",
            fmt::format("height = {} is more than the rows of duty = {}; lower it, or give duty = {}", height,
                        spec.duty.rows, least->rows));
    }
    spec.glass.height = height;
    spec.glass.common_offset = section.integer("common_offset", 0, spec.duty.lines - 1).value_or(0);
}

[[noreturn]] void refuse_width(DisplayKeys& keys, const ChipList& list, const PageSpec& spec, int chips) {
    const PageFacts& facts = spec.facts();
    const chip::Glass& glass = spec.glass;
    const int needed = glass.segment_offset + glass.width;
    const std::string cause = fmt::format(
        "width = {}{} needs {} SEG outputs, but {} {}{} {}", glass.width,
        glass.segment_offset > 0 ? fmt::format(" with segment_offset = {}", glass.segment_offset) : "",
        needed, chips == 1 ? "one" : std::to_string(chips), keys.chip.title, chips == 1 ? " has" : "s have",
        chips * facts.segments);
    if (needed <= chips * facts.most_segments) {
        std::vector<int> widths(chips, glass.width / chips);
        widths.back() += glass.width % chips;
        keys.section.fail("width", fmt::format("{}; for chips with {} outputs, add chip_widths = [{}]", cause,
                                               facts.most_segments, fmt::join(widths, ", ")));
    }
    keys.section.fail(
        "width", cause + (list.key.empty() ? "; lower it" : "; lower it, or list every chip in " + list.key));
}

// Each chip has all its SEG outputs, and the last the rest.
std::vector<int> share_columns(DisplayKeys& keys, const ChipList& list, const PageSpec& spec) {
    const int segments = spec.facts().segments;
    const int needed = spec.glass.segment_offset + spec.glass.width;
    const int enough = (needed + segments - 1) / segments;
    // A simulated glass that is too wide is as wrong as a real one, so no chips are made up for it.
    const int chips = list.size > 0 ? list.size : std::min(enough, spec.facts().most_usual_chips);
    if (chips < enough) {
        refuse_width(keys, list, spec, chips);
    }
    if (chips > enough) {
        keys.section.fail("width",
                          fmt::format("width = {} leaves nothing for the last of the {} chips in {}; give "
                                      "chip_widths with the columns of each, or correct the width",
                                      spec.glass.width, chips, list.key));
    }
    std::vector<int> widths(chips, segments);
    widths.back() = needed - (chips - 1) * segments;
    widths.front() -= spec.glass.segment_offset;
    return widths;
}

void check_widths(DisplayKeys& keys, const ChipList& list, const PageSpec& spec,
                  const std::vector<int>& widths) {
    Section& section = keys.section;
    const int chips = static_cast<int>(widths.size());
    if (chips == 0 || chips > most_chips) {
        section.fail("chip_widths",
                     fmt::format("chip_widths has {} entries; give 1 to {}", chips, most_chips));
    }
    if (list.size > 0 && chips != list.size) {
        section.fail("chip_widths",
                     fmt::format("chip_widths is for {} chip{}, but {} for {}; list every chip in both",
                                 chips, chips == 1 ? "" : "s", list.key, list.size));
    }
    if (const int sum = std::accumulate(widths.begin(), widths.end(), 0); sum != spec.glass.width) {
        section.fail("chip_widths", fmt::format("chip_widths adds up to {}, but width is {}; make them agree",
                                                sum, spec.glass.width));
    }
    if (spec.glass.segment_offset + widths.front() > spec.facts().most_segments) {
        section.fail(
            "chip_widths",
            fmt::format("the first chip's {} columns after segment_offset = {} pass its {} SEG outputs; "
                        "lower one of them",
                        widths.front(), spec.glass.segment_offset, spec.facts().most_segments));
    }
}

void read_columns(DisplayKeys& keys, const ChipList& list, PageSpec& spec) {
    Section& section = keys.section;
    const PageFacts& facts = spec.facts();
    const int offset = section.integer("segment_offset", 0, facts.segments - 1).value_or(0);
    auto widths = section.integers("chip_widths", 1, facts.most_segments);

    const chip::UsualModule& usual = keys.chip.usual_module;
    const int room = (list.size > 0 ? list.size : usual.chips) * facts.segments - offset;
    const int likely = widths                    ? std::accumulate(widths->begin(), widths->end(), 0)
                       : list.size > usual.chips ? room
                                                 : std::min(usual.width, room);
    spec.glass.segment_offset = offset;
    spec.glass.width = read_size(keys, "width", likely);
    if (widths) {
        check_widths(keys, list, spec, *widths);
    } else {
        widths = share_columns(keys, list, spec);
    }

    for (const int width : *widths) {
        spec.chips.push_back({.width = width});
    }
    const int last = static_cast<int>(spec.chips.size()) - 1;
    for (const int chip : section.integers("reversed_chips", 0, last).value_or(std::vector<int>{})) {
        spec.chips[chip].reversed = true;
    }
}

}  // namespace

void read_geometry(DisplayKeys& keys, const ChipList& list, PageSpec& spec) {
    read_columns(keys, list, spec);
    read_rows(keys, spec);
    spec.glass.mirror_x = keys.section.boolean("mirror_x").value_or(false);
    spec.glass.mirror_y = keys.section.boolean("mirror_y").value_or(false);
}

}  // namespace lcdfb::config::page
