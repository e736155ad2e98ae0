#include "io/line_finder.hpp"

#include <fmt/core.h>

#include <charconv>

#include "io/error.hpp"
#include "io/pi_header.hpp"

namespace lcdfb::io {
namespace {

// Above GPIO27 are the board's Wi-Fi, SD card and the like, and the kernel hands those over when it is asked.
// The Compute Modules that bring such lines out call them GPIO28 and so on.
void refuse_line_of_the_board(const GpioChip& chip, std::string_view key, const Line& given,
                              unsigned offset) {
    if (!is_pi_header(chip.label()) || offset <= last_header_gpio) {
        return;
    }
    const std::string name = chip.line(offset).name;
    if (given == Line{name} || name == fmt::format("GPIO{}", offset)) {
        return;
    }
    const bool name_finds_it = !name.empty() && chip.offset_of(name) == offset;
    const auto* text = std::get_if<std::string>(&given);
    throw DeviceError{fmt::format(
        "{} = {} is not on the header, but one of the board's own lines; {} (to use that line anyway, "
        "write \"{}\")",
        key, text != nullptr ? '"' + *text + '"' : std::to_string(offset), cure_for_number_off_header(offset),
        name_finds_it ? name : fmt::format("{}:{}", chip.label(), offset))};
}

}  // namespace

std::optional<ChipAndLine> split_chip(const Line& line) {
    const auto* text = std::get_if<std::string>(&line);
    const std::size_t colon = text != nullptr ? text->rfind(':') : std::string::npos;
    if (colon == std::string::npos || colon == 0) {
        return std::nullopt;
    }
    unsigned offset = 0;
    const char* end = text->data() + text->size();
    const auto parsed = std::from_chars(text->data() + colon + 1, end, offset);
    const bool is_offset = parsed.ec == std::errc{} && parsed.ptr == end;
    return ChipAndLine{text->substr(0, colon), is_offset ? Line{offset} : Line{text->substr(colon + 1)}};
}

LineFinder::LineFinder(Hardware& hardware, std::string gpiochip, std::string key_prefix)
    : hardware_{hardware}, gpiochip_{std::move(gpiochip)}, key_prefix_{std::move(key_prefix)} {}

LineFinder::Found LineFinder::find(std::string_view role, const Line& line) {
    const auto parts = split_chip(line);
    const std::string key = key_prefix_ + std::string{role};
    // A line's own name may have a colon, so the whole text is tried first.
    try {
        GpioChip& chip = open(gpiochip_);
        const unsigned offset = chip.offset_of(line);
        refuse_line_of_the_board(chip, key, line, offset);
        return {.chip = &chip, .offset = offset, .names_its_chip = false};
    } catch (const DeviceError&) {
        if (!parts) {
            throw;
        }
    }
    try {
        GpioChip& chip = open(parts->chip);
        return {.chip = &chip, .offset = chip.offset_of(parts->line), .names_its_chip = true};
    } catch (const DeviceError& error) {
        throw DeviceError{fmt::format("{} = \"{}\": {}", key, std::get<std::string>(line), error.what())};
    }
}

GpioChip& LineFinder::open(const std::string& which) {
    GpioChip*& known = by_spelling_[which];
    if (known == nullptr) {
        auto chip = hardware_.open_gpio(which);
        const std::string path = chip->path();
        known = by_path_.try_emplace(path, std::move(chip)).first->second.get();
    }
    return *known;
}

}  // namespace lcdfb::io
