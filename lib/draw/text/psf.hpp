#pragma once

#include <cstddef>
#include <map>
#include <stdexcept>
#include <vector>

#include "draw/image.hpp"

namespace lcdfb::draw {

/// Its text says what is wrong with the file.
struct PsfError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// A font of the Linux console, in version 1 or 2 of the PC Screen Font format.
class PsfFont {
public:
    static bool has_signature(ByteSpan start);

    /// Throws a PsfError.
    explicit PsfFont(ByteSpan file);

    Size cell() const { return cell_; }
    unsigned count() const { return count_; }
    /// Each character's glyph. It is empty if the file has no Unicode table.
    const std::map<char32_t, unsigned>& unicode_table() const { return table_; }
    /// `index` is less than count().
    Image glyph(unsigned index) const;

private:
    std::size_t row_bytes() const { return (cell_.width + 7) / 8; }
    void read_table(ByteSpan bytes, bool is_utf8);

    Size cell_;
    unsigned count_ = 0;
    std::size_t glyph_bytes_ = 0;
    std::vector<std::uint8_t> bitmaps_;
    std::map<char32_t, unsigned> table_;
};

}  // namespace lcdfb::draw
