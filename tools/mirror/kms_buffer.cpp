#include "mirror/kms_buffer.hpp"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include <set>

#include "mirror/kms_formats.hpp"
#include "mirror/screen.hpp"

namespace lcdfb::mirror {
namespace {

// Each drmModeGetFB2 makes new handles, which would keep the program's memory for ever.
class BufferHandles {
public:
    BufferHandles(int card, const drmModeFB2& framebuffer)
        : card_{card}, handles_{std::begin(framebuffer.handles), std::end(framebuffer.handles)} {
        handles_.erase(0);
    }
    BufferHandles(const BufferHandles&) = delete;
    BufferHandles& operator=(const BufferHandles&) = delete;
    ~BufferHandles() {
        for (const std::uint32_t handle : handles_) {
            drmCloseBufferHandle(card_, handle);
        }
    }

private:
    int card_;
    std::set<std::uint32_t> handles_;
};

bool lies_within(const draw::Rect& area, const drmModeFB2& framebuffer) {
    return area.width > 0 && area.height > 0 && area.x + area.width <= std::int64_t{framebuffer.width} &&
           area.y + area.height <= std::int64_t{framebuffer.height};
}

}  // namespace

KmsBuffer::KmsBuffer(int card, const PlaneState& plane) {
    const DrmPointer<drmModeFB2> framebuffer{drmModeGetFB2(card, plane.framebuffer), drmModeFreeFB2};
    if (!framebuffer) {
        if (errno != ENOENT) {
            io::throw_errno(
                "the card does not hand out the screen's buffer (that needs Linux 5.7; try --fb)");
        }
        return;
    }
    const BufferHandles handles{card, *framebuffer};
    if (framebuffer->handles[0] == 0) {
        throw MissingPermission{
            "reading another program's screen needs the capability CAP_SYS_ADMIN; use sudo or "
            "lcdfb-mirror.service, or read the console with --fb /dev/fb0"};
    }
    const bool has_modifier = (framebuffer->flags & DRM_MODE_FB_MODIFIERS) != 0;
    const PixelLayout layout =
        kms_layout(framebuffer->pixel_format, has_modifier ? framebuffer->modifier : DRM_FORMAT_MOD_LINEAR);
    if (!lies_within(plane.source, *framebuffer)) {
        return;
    }
    const std::uint64_t size = framebuffer->offsets[0] +
                               std::uint64_t{framebuffer->pitches[0]} * (framebuffer->height - 1) +
                               std::uint64_t{framebuffer->width} * layout.bytes;
    mapped_ = {.pixels = map(card, framebuffer->handles[0], size) + framebuffer->offsets[0],
               .stride = framebuffer->pitches[0],
               .layout = layout,
               .source = plane.source,
               .target = plane.target};
    synchronize(DMA_BUF_SYNC_START);
}

KmsBuffer::~KmsBuffer() {
    if (mapped_) {
        synchronize(DMA_BUF_SYNC_END);
    }
}

// A dma-buf comes first, since only it can wait for a GPU that is still drawing.
const std::uint8_t* KmsBuffer::map(int card, std::uint32_t handle, std::uint64_t size) {
    if (int descriptor = -1; drmPrimeHandleToFD(card, handle, DRM_CLOEXEC, &descriptor) == 0) {
        shared_ = io::Descriptor{descriptor};
        mapping_ = ReadOnlyMapping::of(descriptor, 0, size);
    }
    if (drm_mode_map_dumb dumb{.handle = handle};
        !mapping_ && drmIoctl(card, DRM_IOCTL_MODE_MAP_DUMB, &dumb) == 0) {
        mapping_ = ReadOnlyMapping::of(card, dumb.offset, size);
    }
    if (!mapping_) {
        throw io::DeviceError{"can't map the screen's buffer: " + io::error_text(errno) +
                              "; have its program draw in software, or run it on vkms"};
    }
    return mapping_->bytes();
}

void KmsBuffer::synchronize(std::uint64_t phase) const {
    if (dma_buf_sync request{.flags = phase | DMA_BUF_SYNC_READ}; shared_) {
        drmIoctl(shared_.get(), DMA_BUF_IOCTL_SYNC, &request);
    }
}

}  // namespace lcdfb::mirror
