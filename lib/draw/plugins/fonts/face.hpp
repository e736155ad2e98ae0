#pragma once

#include <memory>
#include <optional>
#include <string>

#include "draw/image.hpp"
#include "draw/plugins/shaping.hpp"

namespace lcdfb::draw {

struct RenderedGlyph {
    Image ink;
    /// From the pen to the ink's top left corner, to the right and upwards.
    int left = 0;
    int top = 0;
    int advance = 0;
};

/// The glyphs of one font file.
class Face {
public:
    virtual ~Face() = default;

    /// Takes the size nearest to so many pixels that the face has.
    virtual void resize(int pixels) = 0;
    virtual bool is_scalable() const = 0;
    virtual int height() const = 0;
    virtual int baseline() const = 0;

    /// The index of the glyph that the face's own encoding has for a character.
    virtual std::optional<unsigned> find(char32_t character) = 0;
    virtual RenderedGlyph render(unsigned index) = 0;
    virtual int kerning(unsigned /*left*/, unsigned /*right*/) const { return 0; }
    /// Null for a face without OpenType tables, and in a build without shaping.
    virtual Shaper* shaper() { return nullptr; }
};

/// Reads a font file, which may be gzipped. `smooth` draws edges in grey. Throws std::runtime_error.
std::unique_ptr<Face> open_face(const std::string& path, int index, bool smooth);

}  // namespace lcdfb::draw
