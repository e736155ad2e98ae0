#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "image/picture.hpp"

namespace lcdfb::lcdctl {

/// A font at one size.
class Face {
public:
    virtual ~Face() = default;

    /// Takes the size nearest to so many pixels that the font has.
    virtual void resize(int pixels) = 0;
    /// From one line to the next.
    virtual int height() = 0;
    /// How far `character` moves the pen after `previous`, which is 0 at the start of a line.
    virtual int advance(char32_t previous, char32_t character) = 0;
    /// Draws a line whose top left corner is (x, y). It clips at the edges.
    virtual void draw(Picture& picture, int x, int y, std::u32string_view line) = 0;

    int width(std::u32string_view line);
};

/// The daemon's own font. Its sizes are the multiples of 8.
std::unique_ptr<Face> built_in_face();

/// A font file, or what fontconfig finds for a name such as "DejaVu Sans:bold". An empty name is the usual
/// sans-serif font, or the built-in one where there is none. `smooth` draws edges in grey.
std::unique_ptr<Face> open_face(const std::string& name, bool smooth);

}  // namespace lcdfb::lcdctl
