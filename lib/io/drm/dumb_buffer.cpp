#include "io/drm/dumb_buffer.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include <cerrno>

#include "io/error.hpp"

namespace lcdfb::io {

DumbBuffer::DumbBuffer(int card, int width, int height) : card_{card} {
    const auto need = [&](bool done) {
        if (!done) {
            const int error = errno;
            release();
            throw DeviceError{
                fmt::format("cannot make a video buffer of {}x{} pixels: {}; give the kernel more memory for "
                            "video (cma=), or lower gray_levels",
                            width, height, error_text(error))};
        }
    };
    drm_mode_create_dumb created{
        .height = static_cast<std::uint32_t>(height), .width = static_cast<std::uint32_t>(width), .bpp = 32};
    need(drmIoctl(card_, DRM_IOCTL_MODE_CREATE_DUMB, &created) == 0);
    handle_ = created.handle;
    need(drmModeAddFB(card_, created.width, created.height, 24, 32, created.pitch, handle_, &framebuffer_) ==
         0);

    drm_mode_map_dumb mapping{.handle = handle_};
    need(drmIoctl(card_, DRM_IOCTL_MODE_MAP_DUMB, &mapping) == 0);
    const auto size = static_cast<std::size_t>(created.size);
    void* pixels =
        ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, card_, static_cast<off_t>(mapping.offset));
    need(pixels != MAP_FAILED);
    view_ = {{static_cast<std::uint32_t*>(pixels), size / sizeof(std::uint32_t)},
             created.pitch / sizeof(std::uint32_t)};
}

DumbBuffer::~DumbBuffer() {
    release();
}

void DumbBuffer::release() {
    if (!view_.pixels.empty()) {
        ::munmap(view_.pixels.data(), view_.pixels.size_bytes());
    }
    if (framebuffer_ != 0) {
        drmModeRmFB(card_, framebuffer_);
    }
    if (handle_ != 0) {
        drm_mode_destroy_dumb destroyed{.handle = handle_};
        drmIoctl(card_, DRM_IOCTL_MODE_DESTROY_DUMB, &destroyed);
    }
}

}  // namespace lcdfb::io
