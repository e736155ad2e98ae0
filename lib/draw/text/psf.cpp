#include "draw/text/psf.hpp"

#include <utf8proc.h>

#include <algorithm>

namespace lcdfb::draw {
namespace {

constexpr std::uint32_t psf1_signature = 0x0436;
constexpr std::uint32_t psf2_signature = 0x864AB572;
constexpr std::uint32_t longest_psf_side = 1024;
// In the Unicode table. Version 2 stores only their low byte.
constexpr char32_t psf_sequence_start = 0xFFFE;
constexpr char32_t psf_glyph_end = 0xFFFF;

struct PsfHeader {
    std::uint32_t size;
    bool has_table;
    std::uint32_t count;
    std::uint32_t glyph_bytes;
    std::uint32_t height;
    std::uint32_t width;
};

std::uint32_t psf_number(ByteSpan file, std::size_t offset, std::size_t length) {
    if (offset + length > file.size()) {
        throw PsfError{"it is cut short"};
    }
    std::uint32_t number = 0;
    while (length > 0) {
        number = number << 8 | file[offset + --length];
    }
    return number;
}

PsfHeader read_psf1_header(ByteSpan file) {
    const std::uint32_t mode = psf_number(file, 2, 1);
    const std::uint32_t height = psf_number(file, 3, 1);
    return {4, (mode & 6) != 0, (mode & 1) != 0 ? 512U : 256U, height, height, 8};
}

PsfHeader read_psf2_header(ByteSpan file) {
    const auto word = [&](std::size_t index) { return psf_number(file, 4 * index, 4); };
    if (word(1) != 0 || word(2) < 32) {
        throw PsfError{"its header is of an unknown version"};
    }
    return {word(2), (word(3) & 1) != 0, word(4), word(5), word(6), word(7)};
}

/// Takes one entry from the start of a Unicode table.
char32_t take_psf_entry(ByteSpan& table, bool is_utf8) {
    char32_t entry = psf_number(table, 0, is_utf8 ? 1 : 2);
    utf8proc_ssize_t length = is_utf8 ? 1 : 2;
    if (is_utf8 && entry >= 0xFE) {
        entry |= 0xFF00;
    } else if (is_utf8) {
        utf8proc_int32_t character = 0;
        length = utf8proc_iterate(table.data(), std::ssize(table), &character);
        if (length <= 0) {
            throw PsfError{"its Unicode table is damaged"};
        }
        entry = character;
    }
    table = table.subspan(length);
    return entry;
}

}  // namespace

bool PsfFont::has_signature(ByteSpan start) {
    return start.size() >= 4 &&
           (psf_number(start, 0, 2) == psf1_signature || psf_number(start, 0, 4) == psf2_signature);
}

PsfFont::PsfFont(ByteSpan file) {
    if (!has_signature(file)) {
        throw PsfError{"it is not a PSF font"};
    }
    const bool is_psf2 = psf_number(file, 0, 4) == psf2_signature;
    const PsfHeader header = is_psf2 ? read_psf2_header(file) : read_psf1_header(file);
    if (std::min({header.width, header.height, header.count}) == 0 ||
        std::max(header.width, header.height) > longest_psf_side ||
        header.glyph_bytes < (header.width + 7) / 8 * header.height) {
        throw PsfError{"its header gives an impossible size"};
    }
    const std::uint64_t length = std::uint64_t{header.count} * header.glyph_bytes;
    if (header.size > file.size() || length > file.size() - header.size) {
        throw PsfError{"it is cut short"};
    }
    cell_ = {static_cast<int>(header.width), static_cast<int>(header.height)};
    count_ = header.count;
    glyph_bytes_ = header.glyph_bytes;
    const ByteSpan bitmaps = file.subspan(header.size, static_cast<std::size_t>(length));
    bitmaps_.assign(bitmaps.begin(), bitmaps.end());
    if (header.has_table) {
        read_table(file.subspan(header.size + bitmaps.size()), is_psf2);
    }
}

void PsfFont::read_table(ByteSpan bytes, bool is_utf8) {
    // Sequences spell a glyph as a letter with accents, and text arrives here with those composed.
    bool in_sequences = false;
    for (unsigned index = 0; index < count_;) {
        const char32_t entry = take_psf_entry(bytes, is_utf8);
        if (entry == psf_glyph_end) {
            ++index;
            in_sequences = false;
        } else if (entry == psf_sequence_start) {
            in_sequences = true;
        } else if (!in_sequences) {
            table_[entry] = index;
        }
    }
}

Image PsfFont::glyph(unsigned index) const {
    Image ink{cell_};
    for (int y = 0; y < ink.height; ++y) {
        const std::uint8_t* row = &bitmaps_[index * glyph_bytes_ + y * row_bytes()];
        for (int x = 0; x < ink.width; ++x) {
            ink.row(y)[x] = (row[x / 8] & 0x80 >> x % 8) != 0 ? black : white;
        }
    }
    return ink;
}

}  // namespace lcdfb::draw
