#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "draw/image.hpp"

namespace lcdfb::draw {

/// The room that one line takes.
struct Extent {
    /// How far it moves the pen.
    int advance = 0;
    /// How far its ink reaches beyond the pen's start and end, as that of a j or an italic f does.
    int left = 0;
    int right = 0;
    /// How far its ink reaches beyond the line's top and bottom. Less than 0 is room to spare.
    int above = 0;
    int below = 0;

    int width() const { return left + advance + right; }
};

/// How much room text takes, which is all that its layout needs to know. Lines are in the order of reading.
class TextMetrics {
public:
    virtual ~TextMetrics() = default;

    /// From one line to the next.
    virtual int height() = 0;
    virtual Extent extent(std::u32string_view line) = 0;

    /// The narrowest box that clips no letter.
    int width(std::u32string_view line) { return extent(line).width(); }
};

/// Counts cells instead of pixels: every character but a mark is one wide and one high.
TextMetrics& cell_metrics();

/// A font at one size.
class Font : public TextMetrics {
public:
    /// Takes the size nearest to so many pixels that the font has.
    virtual void resize(int pixels) = 0;
    /// False for a character that it draws as a box, or a mark that it leaves out.
    virtual bool has(char32_t character) = 0;
    /// From the top of a line to where its letters stand.
    virtual int baseline() = 0;
    /// Draws a line whose top is at y, with the pen starting at x. It clips at the edges.
    virtual void draw(Image& image, int x, int y, std::u32string_view line) = 0;
};

using WarningHandler = std::function<void(const std::string&)>;

/// False if this program was built without the plugin that reads fonts.
bool reads_fonts();

/// Whether a font's name is that of a file, rather than one for fontconfig.
bool names_a_font_file(const std::string& name);

/// A font file, or what fontconfig finds for a name such as "DejaVu Sans:bold". An empty name is the usual
/// sans-serif font, or the built-in one where there is none. `smooth` draws edges in grey. `warn` is told
/// if another font is taken for the name.
std::unique_ptr<Font> open_font(const std::string& name, bool smooth, const WarningHandler& warn);

}  // namespace lcdfb::draw
