#include "draw/text/font.hpp"

#include <cerrno>
#include <stdexcept>
#include <utility>

#include "draw/plugins/fonts.hpp"
#include "draw/text/built_in_font.hpp"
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
    int advance(char32_t, char32_t) override { return 1; }
};

}  // namespace

int TextMetrics::width(std::u32string_view line) {
    int total = 0;
    char32_t previous = 0;
    for (const char32_t character : line) {
        total += advance(std::exchange(previous, character), character);
    }
    return total;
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
        return std::make_unique<BuiltInFont>();
    }
    throw std::runtime_error{
        has_font_plugin
            ? "no font fits \"" + name + "\"; install one, such as fonts-dejavu-core, or give a file"
            : std::string{"this "} + program_invocation_short_name +
                  " was built without fonts; leave out --font, or build with -Dfonts=enabled"};
}

}  // namespace lcdfb::draw
