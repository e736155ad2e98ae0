#include "mirror/kms_formats.hpp"

#include <drm_fourcc.h>
#include <fmt/core.h>
#include <xf86drm.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "io/error.hpp"

namespace lcdfb::mirror {
namespace {

constexpr PixelLayout brightness(unsigned bytes, unsigned offset) {
    return {bytes, {offset, 8}, {offset, 8}, {offset, 8}};
}

constexpr std::pair<std::uint32_t, PixelLayout> layouts[] = {
    {DRM_FORMAT_XRGB8888, {4, {16, 8}, {8, 8}, {0, 8}}},
    {DRM_FORMAT_ARGB8888, {4, {16, 8}, {8, 8}, {0, 8}, {24, 8}}},
    {DRM_FORMAT_XBGR8888, {4, {0, 8}, {8, 8}, {16, 8}}},
    {DRM_FORMAT_ABGR8888, {4, {0, 8}, {8, 8}, {16, 8}, {24, 8}}},
    {DRM_FORMAT_RGBX8888, {4, {24, 8}, {16, 8}, {8, 8}}},
    {DRM_FORMAT_RGBA8888, {4, {24, 8}, {16, 8}, {8, 8}, {0, 8}}},
    {DRM_FORMAT_BGRX8888, {4, {8, 8}, {16, 8}, {24, 8}}},
    {DRM_FORMAT_BGRA8888, {4, {8, 8}, {16, 8}, {24, 8}, {0, 8}}},
    {DRM_FORMAT_XRGB2101010, {4, {20, 10}, {10, 10}, {0, 10}}},
    {DRM_FORMAT_ARGB2101010, {4, {20, 10}, {10, 10}, {0, 10}, {30, 2}}},
    {DRM_FORMAT_XBGR2101010, {4, {0, 10}, {10, 10}, {20, 10}}},
    {DRM_FORMAT_ABGR2101010, {4, {0, 10}, {10, 10}, {20, 10}, {30, 2}}},
    {DRM_FORMAT_RGB888, {3, {16, 8}, {8, 8}, {0, 8}}},
    {DRM_FORMAT_BGR888, {3, {0, 8}, {8, 8}, {16, 8}}},
    {DRM_FORMAT_RGB565, {2, {11, 5}, {5, 6}, {0, 5}}},
    {DRM_FORMAT_BGR565, {2, {0, 5}, {5, 6}, {11, 5}}},
    {DRM_FORMAT_XRGB1555, {2, {10, 5}, {5, 5}, {0, 5}}},
    {DRM_FORMAT_ARGB1555, {2, {10, 5}, {5, 5}, {0, 5}, {15, 1}}},
    {DRM_FORMAT_R8, brightness(1, 0)},
    {DRM_FORMAT_NV12, brightness(1, 0)},
    {DRM_FORMAT_NV21, brightness(1, 0)},
    {DRM_FORMAT_NV16, brightness(1, 0)},
    {DRM_FORMAT_YUV420, brightness(1, 0)},
    {DRM_FORMAT_YVU420, brightness(1, 0)},
    {DRM_FORMAT_YUV422, brightness(1, 0)},
    {DRM_FORMAT_YUYV, brightness(2, 0)},
    {DRM_FORMAT_UYVY, brightness(2, 8)},
};

std::string take_name(char* name) {
    const std::unique_ptr<char, decltype(&std::free)> owned{name, std::free};
    return name != nullptr ? name : "unknown";
}

}  // namespace

PixelLayout kms_layout(std::uint32_t fourcc, std::uint64_t modifier) {
    if (modifier != DRM_FORMAT_MOD_LINEAR) {
        throw io::DeviceError{
            fmt::format("the screen's buffer is tiled or compressed ({} {}, modifier {:#x}) and "
                        "can't be read; have its program draw in software, or run it on vkms",
                        take_name(drmGetFormatModifierVendor(modifier)),
                        take_name(drmGetFormatModifierName(modifier)), modifier)};
    }
    const auto* found = std::ranges::find(layouts, fourcc, &std::pair<std::uint32_t, PixelLayout>::first);
    if (found == std::end(layouts)) {
        throw io::DeviceError{
            fmt::format("the screen's buffer has the format {}, which can't be read; have its "
                        "program use XRGB8888",
                        take_name(drmGetFormatName(fourcc)))};
    }
    return found->second;
}

}  // namespace lcdfb::mirror
