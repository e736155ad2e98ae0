#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "draw/image.hpp"

namespace lcdfb::draw {

/// How much room text takes, which is all that its layout needs to know.
class TextMetrics {
public:
    virtual ~TextMetrics() = default;

    /// From one line to the next.
    virtual int height() = 0;
    /// How far `character` moves the pen after `previous`, which is 0 at the start of a line.
    virtual int advance(char32_t previous, char32_t character) = 0;

    int width(std::u32string_view line);
};

/// Counts cells instead of pixels: every character is one wide and one high.
TextMetrics& cell_metrics();

/// A font at one size.
class Font : public TextMetrics {
public:
    /// Takes the size nearest to so many pixels that the font has.
    virtual void resize(int pixels) = 0;
    /// Draws a line whose top left corner is (x, y). It clips at the edges.
    virtual void draw(Image& image, int x, int y, std::u32string_view line) = 0;
};

using WarningHandler = std::function<void(const std::string&)>;

/// A font file, or what fontconfig finds for a name such as "DejaVu Sans:bold". An empty name is the usual
/// sans-serif font, or the built-in one where there is none. `smooth` draws edges in grey. `warn` is told
/// if another font is taken for the name.
std::unique_ptr<Font> open_font(const std::string& name, bool smooth, const WarningHandler& warn);

}  // namespace lcdfb::draw
