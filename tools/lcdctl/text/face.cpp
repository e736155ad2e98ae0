#include "text/face.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "pixel/font.hpp"

namespace lcdfb::lcdctl {
namespace {

class BuiltInFace final : public Face {
public:
    void resize(int pixels) override { scale_ = std::max(1, pixels / pixel::font_height); }
    int height() override { return scale_ * pixel::font_height; }
    int advance(char32_t, char32_t) override { return scale_ * pixel::font_width; }

    void draw(Picture& picture, int x, int y, std::u32string_view line) override {
        pixel::Bitmap dots{static_cast<int>(line.size()) * pixel::font_width, pixel::font_height};
        pixel::draw_text(dots, 0, 0, line);
        for (int row = 0; row < dots.height(); ++row) {
            for (int column = 0; column < dots.width(); ++column) {
                if (dots.at(column, row)) {
                    picture.fill(x + column * scale_, y + row * scale_, {scale_, scale_}, black);
                }
            }
        }
    }

private:
    int scale_ = 1;
};

}  // namespace

int Face::width(std::u32string_view line) {
    int total = 0;
    char32_t previous = 0;
    for (const char32_t character : line) {
        total += advance(std::exchange(previous, character), character);
    }
    return total;
}

std::unique_ptr<Face> built_in_face() {
    return std::make_unique<BuiltInFace>();
}

#ifndef LCDCTL_FONTS
std::unique_ptr<Face> open_face(const std::string& name, bool) {
    if (!name.empty()) {
        throw std::runtime_error{
            "this lcdctl was built without fonts; leave out --font, or build with -Dfonts=enabled"};
    }
    return built_in_face();
}
#endif

}  // namespace lcdfb::lcdctl
