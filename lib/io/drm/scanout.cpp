#include "io/drm/scanout.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <string_view>
#include <utility>

#include "io/descriptor.hpp"
#include "io/drm/dumb_buffer.hpp"
#include "io/error.hpp"
#include "io/linux/dpi_setup.hpp"
#include "io/log.hpp"
#include "io/progress.hpp"

namespace lcdfb::io {
namespace {

template <typename Object>
std::unique_ptr<Object, void (*)(Object*)> owned(Object* object, void (*free)(Object*)) {
    return {object, free};
}

Descriptor open_as_master(const std::string& path, const std::string& name) {
    Descriptor card{::open(path.c_str(), O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK)};
    if (!card) {
        const int error = errno;
        throw DeviceError{fmt::format("cannot open {}: {}; {}", name, error_text(error),
                                      error == EACCES || error == EPERM
                                          ? "give the daemon the group video and the drop-in nt7701-dpi.conf"
                                          : cure_for_missing_dpi)};
    }
    if (drmIsMaster(card.get()) == 0 && drmSetMaster(card.get()) != 0) {
        throw DeviceError{
            fmt::format("another program controls {}; stop the desktop or splash screen that uses it", name)};
    }
    return card;
}

struct OutputPath {
    std::uint32_t connector = 0;
    std::uint32_t crtc = 0;
};

/// The CRTC that feeds a connector already, or else the first that can.
std::uint32_t crtc_for(int card, const drmModeRes& resources, const drmModeConnector& connector) {
    for (const std::uint32_t id : std::span(connector.encoders, connector.count_encoders)) {
        const auto encoder = owned(drmModeGetEncoder(card, id), drmModeFreeEncoder);
        if (encoder && encoder->crtc_id != 0) {
            return encoder->crtc_id;
        }
        for (int index = 0; encoder && index < resources.count_crtcs; ++index) {
            if ((encoder->possible_crtcs >> index & 1U) != 0) {
                return resources.crtcs[index];
            }
        }
    }
    return 0;
}

OutputPath find_output(int card, const std::string& name) {
    const auto resources = owned(drmModeGetResources(card), drmModeFreeResources);
    const auto version = owned(drmGetVersion(card), drmFreeVersion);
    const bool vkms = version && std::string_view{version->name} == "vkms";
    const std::uint32_t wanted = vkms ? DRM_MODE_CONNECTOR_VIRTUAL : DRM_MODE_CONNECTOR_DPI;
    for (int index = 0; resources && index < resources->count_connectors; ++index) {
        const auto connector =
            owned(drmModeGetConnectorCurrent(card, resources->connectors[index]), drmModeFreeConnector);
        if (connector && connector->connector_type == wanted) {
            // The panel's bus format reaches the connector only when that is probed, as this call does.
            drmModeFreeConnector(drmModeGetConnector(card, connector->connector_id));
            if (const std::uint32_t crtc = crtc_for(card, *resources, *connector); crtc != 0) {
                return {connector->connector_id, crtc};
            }
        }
    }
    throw DeviceError{fmt::format("{} has no DPI output; {}", name, cure_for_missing_dpi)};
}

drmModeModeInfo mode_info(const VideoMode& mode) {
    const VideoAxis& across = mode.horizontal;
    const VideoAxis& down = mode.vertical;
    drmModeModeInfo info{};
    std::string_view{scan_mode_name}.copy(info.name, sizeof info.name - 1);
    info.clock = mode.clock_khz;
    info.hdisplay = across.active;
    info.hsync_start = across.active + across.front_porch;
    info.hsync_end = info.hsync_start + across.sync;
    info.htotal = across.total();
    info.vdisplay = down.active;
    info.vsync_start = down.active + down.front_porch;
    info.vsync_end = info.vsync_start + down.sync;
    info.vtotal = down.total();
    info.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC;
    info.type = DRM_MODE_TYPE_USERDEF;
    return info;
}

class DrmScanout final : public Scanout {
public:
    DrmScanout(const std::string& path, const VideoMode& mode)
        : name_{printable(path)},
          mode_{mode_info(mode)},
          card_{open_as_master(path, name_)},
          output_{find_output(card_.get(), name_)},
          buffers_{{{card_.get(), mode_.hdisplay, mode_.vdisplay},
                    {card_.get(), mode_.hdisplay, mode_.vdisplay}}} {}

    ~DrmScanout() override {
        if (playing_) {
            drmModeSetCrtc(card_.get(), output_.crtc, 0, 0, 0, nullptr, 0, nullptr);
        }
    }

    Buffer back_buffer() override { return buffers_[back_].view(); }

    void request_flip() override {
        const std::uint32_t framebuffer = buffers_[back_].framebuffer();
        if (!playing_) {
            start(framebuffer);
            flipped_ = true;
            return;
        }
        flip_pending_ = true;
        if (drmModePageFlip(card_.get(), output_.crtc, framebuffer, DRM_MODE_PAGE_FLIP_EVENT, this) != 0) {
            fail_stopped(error_text(errno));
        }
    }

    bool wait_for_frame() override {
        if (drmCrtcQueueSequence(card_.get(), output_.crtc, DRM_CRTC_SEQUENCE_RELATIVE, 1, nullptr,
                                 reinterpret_cast<std::uintptr_t>(this)) != 0) {
            fail_stopped(error_text(errno));
        }
        const int frame_ms = static_cast<int>(std::int64_t{mode_.htotal} * mode_.vtotal / mode_.clock);
        for (frame_ended_ = false; !frame_ended_;) {
            if (!handle_events(2 * frame_ms + 1000)) {
                fail_stopped("no frame ended in a second");
            }
        }
        // The two events of one edge are sent one after the other.
        if (flip_pending_) {
            handle_events(1);
        }
        note_progress();
        refuse_foreign_picture();
        const bool flipped = std::exchange(flipped_, false);
        back_ ^= flipped ? 1U : 0U;
        return flipped;
    }

private:
    /// A root user's program, or the console, can take the output without stopping it.
    void refuse_foreign_picture() const {
        drm_mode_crtc crtc{.crtc_id = output_.crtc};
        if (drmIoctl(card_.get(), DRM_IOCTL_MODE_GETCRTC, &crtc) != 0 ||
            (crtc.fb_id != buffers_[0].framebuffer() && crtc.fb_id != buffers_[1].framebuffer())) {
            throw DeviceError{fmt::format("{} shows another program's picture; stop that program", name_)};
        }
    }

    void start(std::uint32_t framebuffer) {
        if (drmModeSetCrtc(card_.get(), output_.crtc, framebuffer, 0, 0, &output_.connector, 1, &mode_) !=
            0) {
            throw DeviceError{
                fmt::format("{} refuses the mode {}x{} at {} kHz: {}; change frame_hz or gray_levels", name_,
                            mode_.hdisplay, mode_.vdisplay, mode_.clock, error_text(errno))};
        }
        playing_ = true;
        drop_color_correction();
        drop_other_planes();
    }

    /// Every bit of a pixel is a signal, so nothing that an earlier program left may change one.
    void drop_color_correction() {
        const auto properties =
            owned(drmModeObjectGetProperties(card_.get(), output_.crtc, DRM_MODE_OBJECT_CRTC),
                  drmModeFreeObjectProperties);
        for (std::uint32_t index = 0; properties && index < properties->count_props; ++index) {
            const auto property =
                owned(drmModeGetProperty(card_.get(), properties->props[index]), drmModeFreeProperty);
            const std::string_view name = property ? property->name : "";
            const bool corrects = name == "GAMMA_LUT" || name == "DEGAMMA_LUT" || name == "CTM";
            if (corrects && properties->prop_values[index] != 0 &&
                drmModeObjectSetProperty(card_.get(), output_.crtc, DRM_MODE_OBJECT_CRTC, property->prop_id,
                                         0) != 0) {
                throw DeviceError{fmt::format("cannot clear the {} of {}: {}; stop the program that set it",
                                              name, name_, error_text(errno))};
            }
        }
    }

    /// Without the client capability for universal planes, the list has only overlays.
    void drop_other_planes() {
        drmModeSetCursor(card_.get(), output_.crtc, 0, 0, 0);  // Fails where there is no cursor to hide.
        const auto planes = owned(drmModeGetPlaneResources(card_.get()), drmModeFreePlaneResources);
        for (std::uint32_t index = 0; planes && index < planes->count_planes; ++index) {
            const auto plane = owned(drmModeGetPlane(card_.get(), planes->planes[index]), drmModeFreePlane);
            if (plane && plane->crtc_id == output_.crtc &&
                drmModeSetPlane(card_.get(), plane->plane_id, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0) != 0) {
                throw DeviceError{
                    fmt::format("cannot remove an overlay from {}: {}; stop the program that set it", name_,
                                error_text(errno))};
            }
        }
    }

    /// Returns false where none came in time.
    bool handle_events(int timeout_ms) {
        pollfd readable{.fd = card_.get(), .events = POLLIN};
        int ready = 0;
        do {
            ready = ::poll(&readable, 1, timeout_ms);
        } while (ready < 0 && errno == EINTR);
        drmEventContext handlers{.version = DRM_EVENT_CONTEXT_VERSION,
                                 .page_flip_handler = on_flip,
                                 .sequence_handler = on_frame_end};
        if (ready < 0 || (ready > 0 && drmHandleEvent(card_.get(), &handlers) != 0)) {
            fail_stopped(error_text(errno));
        }
        return ready > 0;
    }

    static void on_flip(int /*card*/, unsigned /*frame*/, unsigned /*seconds*/, unsigned /*microseconds*/,
                        void* scanout) {
        auto& self = *static_cast<DrmScanout*>(scanout);
        self.flipped_ = self.flip_pending_.exchange(false);
    }

    static void on_frame_end(int /*card*/, std::uint64_t /*frame*/, std::uint64_t /*time*/,
                             std::uint64_t scanout) {
        // NOLINTNEXTLINE(performance-no-int-to-ptr): libdrm carries the pointer as a number.
        reinterpret_cast<DrmScanout*>(static_cast<std::uintptr_t>(scanout))->frame_ended_ = true;
    }

    [[noreturn]] void fail_stopped(std::string_view cause) const {
        throw DeviceError{
            fmt::format("the output of {} has stopped: {}; see the kernel's log", name_, cause)};
    }

    std::string name_;
    drmModeModeInfo mode_;
    Descriptor card_;
    OutputPath output_;
    std::array<DumbBuffer, 2> buffers_;
    std::size_t back_ = 0;
    bool playing_ = false;
    std::atomic<bool> flip_pending_ = false;
    /// Since wait_for_frame() last returned.
    bool flipped_ = false;
    bool frame_ended_ = false;
};

}  // namespace

std::unique_ptr<Scanout> open_drm_scanout(const std::string& card, const VideoMode& mode) {
    return std::make_unique<DrmScanout>(card, mode);
}

}  // namespace lcdfb::io
