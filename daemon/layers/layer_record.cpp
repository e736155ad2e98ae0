#include "layers/layer_record.hpp"

#include <fmt/core.h>

#include <sstream>

namespace lcdfb::daemon {
namespace {

// A line is UNIT NAME SERIAL OWNER EXPIRES_AT TIMED_AT PROPERTIES, and the properties again if it is
// configured.
const char* unit_of(bool in_cells) {
    return in_cells ? "cells" : "pixels";
}

std::string words_of(const config::LayerProperties& layer) {
    return fmt::format(" {} {} {} {} {} {:d} {:d} {}", layer.x, layer.y, layer.width, layer.height, layer.z,
                       layer.opaque, layer.visible, pixel::name(layer.format));
}

std::optional<config::LayerProperties> read_properties(std::istream& words) {
    config::LayerProperties layer;
    std::string name;
    words >> layer.x >> layer.y >> layer.width >> layer.height >> layer.z >> layer.opaque >> layer.visible >>
        name;
    const auto format = pixel::parse_format(name);
    layer.format = format.value_or(layer.format);
    return format ? std::optional{layer} : std::nullopt;
}

}  // namespace

std::string to_text(const std::vector<LayerRecord>& records, bool in_cells) {
    std::string text;
    for (const LayerRecord& record : records) {
        text +=
            fmt::format("{} {} {} {} {} {}{}{}\n", unit_of(in_cells), record.name, record.serial,
                        record.owner, record.expires_at.count(), record.timed_at.count(),
                        words_of(record.properties), record.configured ? words_of(*record.configured) : "");
    }
    return text;
}

std::vector<LayerRecord> parse_layer_records(const std::string& text, bool in_cells) {
    std::vector<LayerRecord> records;
    std::istringstream lines{text};
    for (std::string line; std::getline(lines, line);) {
        std::istringstream words{line};
        LayerRecord record;
        std::string unit;
        io::Time::rep expires_at = 0;
        io::Time::rep timed_at = 0;
        words >> unit >> record.name >> record.serial >> record.owner >> expires_at >> timed_at;
        if (const auto properties = read_properties(words); properties && unit == unit_of(in_cells)) {
            record.properties = *properties;
            record.configured = read_properties(words);
            record.expires_at = io::Time{expires_at};
            record.timed_at = io::Time{timed_at};
            records.push_back(std::move(record));
        }
    }
    return records;
}

}  // namespace lcdfb::daemon
