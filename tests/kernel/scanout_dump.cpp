// Prints the mode and the buffer that /dev/dri/card0 plays, for test_scan.py: a line
// "BUFFER KHZ WIDTH HTOTAL HEIGHT VTOTAL PITCH", and then the pixels.
#include <fcntl.h>
#include <sys/mman.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include <cstdio>
#include <cstdlib>
#include <string>

namespace {

void need(bool done) {
    if (!done) {
        std::perror("scanout_dump");
        std::_Exit(1);
    }
}

}  // namespace

int main() {
    const int card = ::open("/dev/dri/card0", O_RDWR);
    drmDropMaster(card);
    drmModeRes* resources = drmModeGetResources(card);
    need(resources != nullptr);
    drm_mode_crtc crtc{.crtc_id = resources->crtcs[0]};
    drmModeFreeResources(resources);
    need(drmIoctl(card, DRM_IOCTL_MODE_GETCRTC, &crtc) == 0);
    drm_mode_fb_cmd buffer{.fb_id = crtc.fb_id};
    need(drmIoctl(card, DRM_IOCTL_MODE_GETFB, &buffer) == 0);
    drm_mode_map_dumb mapping{.handle = buffer.handle};
    need(drmIoctl(card, DRM_IOCTL_MODE_MAP_DUMB, &mapping) == 0);
    const std::size_t size = std::size_t{buffer.pitch} * buffer.height;
    const void* pixels =
        ::mmap(nullptr, size, PROT_READ, MAP_SHARED, card, static_cast<off_t>(mapping.offset));
    need(pixels != MAP_FAILED);

    const drm_mode_modeinfo& mode = crtc.mode;
    std::printf("%u %u %d %d %d %d %u\n", crtc.fb_id, mode.clock, mode.hdisplay, mode.htotal, mode.vdisplay,
                mode.vtotal, buffer.pitch);
    // The shared folder's file system can't write straight from a card's memory.
    const std::string copy{static_cast<const char*>(pixels), size};
    need(std::fwrite(copy.data(), 1, size, stdout) == size);
}
