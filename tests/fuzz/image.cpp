#include "draw/fitting.hpp"
#include "tests/fuzz/target.hpp"

namespace {

/// Nearly every change to a PNG would otherwise stop at its chunk's checksum.
void mend_png_checksums(std::vector<std::uint8_t>& file) {
    for (std::size_t at = 8; at + 12 <= file.size();) {
        const std::size_t end = at + 8 + (file[at + 2] << 8 | file[at + 3]);
        if (end + 4 > file.size()) {
            return;
        }
        std::uint32_t sum = ~0U;
        for (at += 4; at < end; ++at) {
            sum ^= file[at];
            for (int bit = 0; bit < 8; ++bit) {
                sum = sum >> 1 ^ (sum & 1) * 0xEDB88320;
            }
        }
        for (int shift = 24; shift >= 0; shift -= 8) {
            file[at++] = static_cast<std::uint8_t>(~sum >> shift);
        }
    }
}

}  // namespace

void lcdfb::fuzz::try_input(std::string_view input) {
    using namespace draw;
    constexpr Size glass{33, 17};
    constexpr int most_frames = 8;
    std::vector<std::uint8_t> bytes(input.begin(), input.end());
    if (input.starts_with("\x89PNG")) {
        mend_png_checksums(bytes);
    }
    const FitOptions fitting{.rotate = static_cast<int>(input.size() % 4) * 90,
                             .scaling = static_cast<Scaling>(input.size() / 4 % 4),
                             .normalize = input.size() / 16 % 2 == 1};
    ReadOptions options = read_options(fitting, glass);
    options.most_pixels = 1 << 16;
    options.most_unreduced_pixels = 0;
    if (input.size() / 32 % 2 == 1) {
        // Small files then take the paths of large ones.
        options.reduction = [](Size) { return 16.0; };
    }
    has_animation_signature(bytes);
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
