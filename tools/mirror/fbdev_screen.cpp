#include <fmt/core.h>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include <array>

#include "mirror/card.hpp"
#include "mirror/read_only_mapping.hpp"
#include "mirror/screen.hpp"

namespace lcdfb::mirror {
namespace {

constexpr std::size_t palette_size = 256;

ColourField colour_field_of(const fb_bitfield& field) {
    return {field.offset % 32, std::min(field.length, 16U)};
}

class FbdevScreen : public Screen {
public:
    explicit FbdevScreen(std::string path) : path_{std::move(path)} { query_mode(); }

    bool capture(const ContentsReader& read) override {
        query_mode();
        MappedPlane plane = describe();
        const std::uint64_t end = std::uint64_t{fixed_.line_length} * (mode_.yoffset + mode_.yres - 1) +
                                  std::uint64_t{mode_.xoffset + mode_.xres} * plane.layout.bytes;
        // The mode may have changed between the two queries.
        if (mode_.xres == 0 || mode_.yres == 0 || end > fixed_.smem_len) {
            return false;
        }
        // The mapping starts with the page that the memory starts in.
        const std::size_t start = fixed_.smem_start % ::getpagesize();
        const auto mapping = ReadOnlyMapping::of(device_.get(), 0, start + end);
        if (!mapping) {
            io::throw_errno("can't map " + path_);
        }
        plane.pixels = mapping->bytes() + start;
        read({.width = plane.target.width, .height = plane.target.height, .planes = {plane}});
        return true;
    }

    void close() override { device_ = {}; }

private:
    void query_mode() {
        if (!device_) {
            device_ = open_device(path_);
        }
        if (::ioctl(device_.get(), FBIOGET_VSCREENINFO, &mode_) != 0 ||
            ::ioctl(device_.get(), FBIOGET_FSCREENINFO, &fixed_) != 0) {
            device_ = {};
            throw io::DeviceError{
                fmt::format("{} is not a framebuffer device; give --fb one such as /dev/fb0", path_)};
        }
    }

    MappedPlane describe() {
        const unsigned bits = mode_.bits_per_pixel;
        const bool indexed =
            fixed_.visual == FB_VISUAL_PSEUDOCOLOR || fixed_.visual == FB_VISUAL_STATIC_PSEUDOCOLOR;
        if (fixed_.type != FB_TYPE_PACKED_PIXELS || bits % 8 != 0 || bits == 0 || bits > (indexed ? 8 : 32)) {
            throw io::DeviceError{
                fmt::format("{} has {}-bit pixels of a kind that can't be read; choose another "
                            "depth, as with fbset -depth 16",
                            path_, bits)};
        }
        const auto width = static_cast<int>(mode_.xres);
        const auto height = static_cast<int>(mode_.yres);
        return {.stride = fixed_.line_length,
                .layout = {bits / 8, colour_field_of(mode_.red), colour_field_of(mode_.green),
                           colour_field_of(mode_.blue)},
                .palette = indexed ? read_palette() : std::span<const std::uint32_t>{},
                .source = {static_cast<int>(mode_.xoffset), static_cast<int>(mode_.yoffset), width, height},
                .target = {0, 0, width, height}};
    }

    std::span<const std::uint32_t> read_palette() {
        std::array<std::uint16_t, palette_size> red{};
        std::array<std::uint16_t, palette_size> green{};
        std::array<std::uint16_t, palette_size> blue{};
        fb_cmap map{.len = palette_size, .red = red.data(), .green = green.data(), .blue = blue.data()};
        if (::ioctl(device_.get(), FBIOGETCMAP, &map) != 0) {
            io::throw_errno("can't read the palette of " + path_);
        }
        for (std::size_t index = 0; index < palette_size; ++index) {
            palette_[index] = (red[index] >> 8) << 16 | (green[index] >> 8) << 8 | blue[index] >> 8;
        }
        return palette_;
    }

    std::string path_;
    io::Descriptor device_;
    fb_var_screeninfo mode_{};
    fb_fix_screeninfo fixed_{};
    std::array<std::uint32_t, palette_size> palette_{};
};

}  // namespace

std::unique_ptr<Screen> open_fbdev_screen(const std::string& path) {
    return std::make_unique<FbdevScreen>(path);
}

}  // namespace lcdfb::mirror
