#include "draw/plugins/fonts.hpp"
#include "draw/plugins/fonts/installed_font.hpp"
#include "plugin/plugin.hpp"

namespace lcdfb::draw {
namespace {

std::unique_ptr<Font> open_installed_font(const std::string& name, bool smooth, const WarningHandler& warn) {
    std::vector<FontFile> fonts;
    if (names_a_font_file(name)) {
        fonts.push_back({.path = name});
    } else {
        fonts = find_fonts(name, warn);
    }
    return fonts.empty() ? nullptr : std::make_unique<InstalledFont>(std::move(fonts), smooth);
}

constexpr FontPlugin font_plugin{open_installed_font};

}  // namespace

extern "C" const plugin::Export lcdfb_plugin = plugin::export_of(font_plugin);

}  // namespace lcdfb::draw
