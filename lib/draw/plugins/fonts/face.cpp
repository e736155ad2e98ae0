#include "draw/plugins/fonts/face.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <cerrno>
#include <cstring>
#include <stdexcept>

#include "draw/plugins/fonts/charset.hpp"
#include "draw/plugins/fonts/freetype.hpp"
#include "draw/plugins/library_pointer.hpp"
#include "draw/text/psf.hpp"

namespace lcdfb::draw {
namespace {

constexpr unsigned font_chunk = 1 << 16;
constexpr std::size_t largest_font_in_memory = 64 << 20;

class PsfFace final : public Face {
public:
    explicit PsfFace(ByteSpan file) : font_{file}, glyphs_{font_.unicode_table()} {
        if (glyphs_.empty()) {
            // The console's own encoding.
            Charset charset{"IBM", "437"};
            for (unsigned code = 0; code < std::min(font_.count(), 256U); ++code) {
                if (const std::optional<char32_t> character = charset.decode(code)) {
                    glyphs_.emplace(*character, code);
                }
            }
        }
    }

    void resize(int) override {}
    bool is_scalable() const override { return false; }
    int height() const override { return font_.cell().height; }
    int baseline() const override { return height(); }

    std::optional<unsigned> find(char32_t character) override {
        const auto found = glyphs_.find(character);
        return found != glyphs_.end() ? std::optional{found->second} : std::nullopt;
    }

    RenderedGlyph render(unsigned index) override {
        return {font_.glyph(index), 0, baseline(), font_.cell().width};
    }

private:
    PsfFont font_;
    std::map<char32_t, unsigned> glyphs_;
};

/// Gives false at the end of the file.
bool read_font_chunk(gzFile file, std::vector<std::uint8_t>& bytes) {
    const std::size_t known = bytes.size();
    if (known > largest_font_in_memory) {
        throw std::runtime_error{"it holds more than 64 MiB"};
    }
    bytes.resize(known + font_chunk);
    const int count = gzread(file, &bytes[known], font_chunk);
    int problem = Z_OK;
    gzerror(file, &problem);
    if (problem != Z_OK) {
        throw std::runtime_error{problem == Z_ERRNO ? std::strerror(errno) : "it is cut short or damaged"};
    }
    bytes.resize(known + count);
    return count == font_chunk;
}

std::unique_ptr<Face> read_face(const std::string& path, int index, bool smooth) {
    const LibraryPointer<gzFile_s, gzclose> file{gzopen(path.c_str(), "rbe")};
    if (!file) {
        throw std::runtime_error{std::strerror(errno)};
    }
    FontBytes contents;
    contents.whole = !read_font_chunk(file.get(), contents.bytes);
    const bool is_psf = PsfFont::has_signature(contents.bytes);
    // FreeType maps a plain file, and so reads only what it needs of a large one.
    while (!contents.whole && (is_psf || gzdirect(file.get()) == 0)) {
        contents.whole = !read_font_chunk(file.get(), contents.bytes);
    }
    if (is_psf) {
        return std::make_unique<PsfFace>(contents.bytes);
    }
    return open_freetype_face(path, std::move(contents), index, smooth);
}

}  // namespace

std::unique_ptr<Face> open_face(const std::string& path, int index, bool smooth) {
    try {
        return read_face(path, index, smooth);
    } catch (const std::runtime_error& error) {
        throw std::runtime_error{fmt::format(
            "can't read {} as a font: {}; give a TTF, OTF, BDF, PCF or PSF file, or a name from fc-list",
            path, error.what())};
    }
}

}  // namespace lcdfb::draw
