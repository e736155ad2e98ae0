#pragma once

#include <map>
#include <memory>
#include <string>

#include "draw/text/built_in_font.hpp"

namespace lcdfb::draw {

/// The built-in font in either direction. What it lacks comes from another font, shrunk to fit the line.
class FallbackFont final : public Font {
public:
    using Opener = std::function<std::unique_ptr<Font>()>;

    /// `open_other` is called when a character is first lacking. It may be empty, or give null.
    explicit FallbackFont(Opener open_other = {}) : open_other_{std::move(open_other)} {}

    /// Makes lines twice as high, so that the other font's letters can be larger than the built-in ones.
    void set_double_height(bool doubled);
    /// Whether any of the line comes from the other font.
    bool falls_back(std::u32string_view line);

    void resize(int pixels) override;
    bool has(char32_t character) override;
    int height() override { return built_in_.height() * (doubled_ ? 2 : 1); }
    int baseline() override { return built_in_top() + built_in_.baseline(); }
    Extent extent(std::u32string_view line) override;
    void draw(Image& image, int x, int y, std::u32string_view line) override;

private:
    int built_in_top() { return doubled_ ? built_in_.height() * 5 / 8 : 0; }
    bool takes_from_other(char32_t character);
    /// Draws the line if there is an image, and gives its width.
    int run_through(std::u32string_view line, Image* image, int x, int y);
    const Image& drawn_in_other(const std::u32string& text);

    BuiltInFont built_in_;
    Opener open_other_;
    std::unique_ptr<Font> other_;
    std::map<std::u32string, Image> drawn_;
    bool doubled_ = false;
};

}  // namespace lcdfb::draw
