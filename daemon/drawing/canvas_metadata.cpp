#include "drawing/canvas_metadata.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

namespace lcdfb::daemon {
namespace {

// The first release wrote none.
MarqueePace read_pace(std::istream& words) {
    using namespace std::chrono_literals;
    io::Duration::rep period = 0;
    io::Duration::rep pause = 0;
    if (!(words >> period >> pause)) {
        return {};
    }
    return {std::clamp<io::Duration>(io::Duration{period}, 20ms, 10s),
            std::clamp<io::Duration>(io::Duration{pause}, {}, 1h)};
}

}  // namespace

std::string to_text(const CanvasMetadata& metadata) {
    std::string text = fmt::format("layout {}\n{}", metadata.layout, metadata.presents ? "presents\n" : "");
    text += metadata.drawn ? "drawn\n" : "";
    for (const auto& [row, marquee] : metadata.marquees) {
        text += fmt::format("marquee {} {} {} {}\n", row, marquee.column, marquee.pace.period.count(),
                            marquee.pace.pause.count());
    }
    for (const auto& [character, dots] : metadata.glyphs) {
        text += fmt::format("glyph {} {}\n", static_cast<unsigned>(character), fmt::join(dots, " "));
    }
    return text;
}

CanvasMetadata parse_metadata(const std::string& text) {
    CanvasMetadata metadata;
    std::istringstream lines{text};
    for (std::string line; std::getline(lines, line);) {
        std::istringstream words{line};
        std::string kind;
        words >> kind >> std::ws;
        unsigned number = 0;
        unsigned value = 0;
        if (kind == "layout") {
            std::getline(words, metadata.layout);
        } else if (kind == "presents") {
            metadata.presents = true;
        } else if (kind == "drawn") {
            metadata.drawn = true;
        } else if (kind == "marquee" && words >> number >> value) {
            metadata.marquees[static_cast<int>(number)] = {static_cast<int>(value), read_pace(words)};
        } else if (kind == "glyph" && words >> number) {
            for (std::uint8_t& dots : metadata.glyphs[number]) {
                dots = words >> value ? value : 0;
            }
        }
    }
    return metadata;
}

}  // namespace lcdfb::daemon
