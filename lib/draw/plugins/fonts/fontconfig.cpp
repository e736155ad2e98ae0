#include "draw/plugins/fonts/fontconfig.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace lcdfb::draw {
namespace {

std::string string_of(FcPattern* pattern, const char* field, int index = 0) {
    FcChar8* value = nullptr;
    FcPatternGetString(pattern, field, index, &value);
    return value != nullptr ? reinterpret_cast<const char*>(value) : "";
}

const FcChar8* fc(const std::string& text) {
    return reinterpret_cast<const FcChar8*>(text.c_str());
}

// fontconfig always finds something, so a misspelt name would pass unnoticed.
void warn_of_substitute(const std::string& family, FcPattern* found, const WarningHandler& warn) {
    constexpr std::array generic{"", "sans", "sans-serif", "serif", "mono", "monospace"};
    const auto same = [&](const std::string& other) {
        return FcStrCmpIgnoreCase(fc(family), fc(other)) == 0;
    };
    if (std::none_of(generic.begin(), generic.end(), same) && !same(string_of(found, FC_FAMILY)) &&
        !same(string_of(found, FC_FAMILY, 1))) {
        warn(fmt::format("no font is called \"{}\", so {} stands in; fc-list shows what there is", family,
                         string_of(found, FC_FAMILY)));
    }
}

}  // namespace

std::vector<FontFile> find_fonts(const std::string& name, const WarningHandler& warn) {
    const LibraryPointer<FcConfig, FcConfigDestroy> config{FcInitLoadConfigAndFonts()};
    // fontconfig would read what follows a hyphen as a size.
    const LibraryPointer<FcPattern, FcPatternDestroy> pattern{
        FcNameParse(fc(name == "sans-serif" ? "sans" : name))};
    if (!config || !pattern) {
        return {};
    }
    const std::string family = string_of(pattern.get(), FC_FAMILY);
    FcConfigSubstitute(config.get(), pattern.get(), FcMatchPattern);
    FcDefaultSubstitute(pattern.get());
    FcResult result{};
    const LibraryPointer<FcFontSet, FcFontSetDestroy> sorted{
        FcFontSort(config.get(), pattern.get(), FcTrue, nullptr, &result)};
    std::vector<FontFile> fonts;
    for (int rank = 0; sorted && rank < sorted->nfont; ++rank) {
        FontFile& font = fonts.emplace_back(FontFile{.path = string_of(sorted->fonts[rank], FC_FILE)});
        FcPatternGetInteger(sorted->fonts[rank], FC_INDEX, 0, &font.index);
        FcCharSet* characters = nullptr;
        FcPatternGetCharSet(sorted->fonts[rank], FC_CHARSET, 0, &characters);
        font.characters.reset(FcCharSetCopy(characters));
    }
    if (!fonts.empty()) {
        warn_of_substitute(family, sorted->fonts[0], warn);
    }
    return fonts;
}

}  // namespace lcdfb::draw
