#include "draw/text/font.hpp"

#include <strings.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <stdexcept>

#include "draw/plugins/fonts.hpp"
#include "draw/text/fallback_font.hpp"
#include "pixel/text.hpp"
#include "plugin/plugin.hpp"

namespace lcdfb::draw {
namespace {

#ifdef LCDFB_FONTS
constexpr bool has_font_plugin = true;
#else
constexpr bool has_font_plugin = false;
#endif

class CellMetrics final : public TextMetrics {
public:
    int height() override { return 1; }
    Extent extent(std::u32string_view line) override {
        return {.advance = static_cast<int>(std::count_if(line.begin(), line.end(), pixel::takes_a_cell))};
    }
};

}  // namespace

bool reads_fonts() {
    return has_font_plugin;
}

bool names_a_font_file(const std::string& name) {
    constexpr std::array endings{".ttf", ".otf", ".ttc", ".bdf", ".pcf", ".psf", ".psfu", ".otb", ".gz"};
    const auto has_ending = [&](const char* ending) {
        const std::size_t length = std::strlen(ending);
        return name.size() >= length && ::strcasecmp(&name[name.size() - length], ending) == 0;
    };
    return name.find('/') != std::string::npos || std::any_of(endings.begin(), endings.end(), has_ending);
}

TextMetrics& cell_metrics() {
    static CellMetrics metrics;
    return metrics;
}

std::unique_ptr<Font> open_font(const std::string& name, bool smooth, const WarningHandler& warn) {
    if (std::unique_ptr<Font> font =
            has_font_plugin ? plugin::load<FontPlugin>().open_font(name, smooth, warn) : nullptr) {
        return font;
    }
    if (name.empty()) {
        return std::make_unique<FallbackFont>();
    }
    throw std::runtime_error{
        has_font_plugin
            ? "no font fits \"" + name + "\"; install one, such as fonts-dejavu-core, or give a file"
            : std::string{"this "} + program_invocation_short_name +
                  " was built without fonts; leave out --font, or build with -Dfonts=enabled"};
}

}  // namespace lcdfb::draw
