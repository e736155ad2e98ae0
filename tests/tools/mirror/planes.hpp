#pragma once

#include <drm_fourcc.h>

#include <vector>

#include "mirror/kms_formats.hpp"

namespace lcdfb::test {

inline mirror::MappedPlane plane_of(const std::vector<std::uint8_t>& bytes, int width, int height,
                                    std::uint32_t format = DRM_FORMAT_R8) {
    return {.pixels = bytes.data(),
            .stride = bytes.size() / height,
            .layout = mirror::kms_layout(format, DRM_FORMAT_MOD_LINEAR),
            .source = {0, 0, width, height},
            .target = {0, 0, width, height}};
}

inline mirror::ScreenContents contents_of(const std::vector<std::uint8_t>& gray, int width, int height) {
    return {width, height, {plane_of(gray, width, height)}};
}

}  // namespace lcdfb::test
