#include "draw/fitting.hpp"
#include "tests/fuzz/target.hpp"

void lcdfb::fuzz::try_input(std::string_view input) {
    using namespace draw;
    constexpr Size glass{33, 17};
    constexpr int most_frames = 8;
    const ByteSpan bytes{reinterpret_cast<const std::uint8_t*>(input.data()), input.size()};
    const FitOptions fitting{.rotate = static_cast<int>(input.size() % 4) * 90,
                             .scaling = static_cast<Scaling>(input.size() / 4 % 4),
                             .normalize = input.size() / 16 % 2 == 1};
    ReadOptions options = read_options(fitting, glass);
    options.most_pixels = 1 << 16;
    try {
        require(fit_image(read_image(bytes, options), fitting, glass).size() == glass,
                "a picture fills the glass");
        const Animation next = read_animation(bytes, options);
        for (int frames = 0; frames < most_frames && next(); ++frames) {
        }
    } catch (const ImageError& error) {
        require(is_one_printable_line(error.what()), "an error is one printable line");
    }
}
