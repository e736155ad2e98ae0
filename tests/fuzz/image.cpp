#include "image/framing.hpp"
#include "tests/fuzz/target.hpp"

void lcdfb::fuzz::try_input(std::string_view input) {
    using namespace lcdctl;
    constexpr Size glass{33, 17};
    constexpr int most_frames = 8;
    const Bytes bytes{reinterpret_cast<const std::uint8_t*>(input.data()), input.size()};
    const Framing framing{.rotate = static_cast<int>(input.size() % 4) * 90,
                          .scaling = static_cast<Scaling>(input.size() / 4 % 4),
                          .normalize = input.size() / 16 % 2 == 1};
    ReadOptions options = read_options(framing, glass);
    options.most_pixels = 1 << 16;
    try {
        require(frame_image(read_image(bytes, options), framing, glass).size() == glass,
                "a picture fills the glass");
        const Animation next = read_animation(bytes, options);
        for (int frames = 0; frames < most_frames && next(); ++frames) {
        }
    } catch (const ImageError& error) {
        require(is_one_printable_line(error.what()), "an error is one printable line");
    }
}
