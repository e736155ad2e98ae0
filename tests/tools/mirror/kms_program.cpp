// A KMS program for the mirror to watch. It carries out a command a line, and answers each with "ok":
//   mode W H FILE          sets a mode, and shows the file's XRGB8888 pixels
//   flip W H FILE          flips to another buffer
//   overlay W H FILE X Y   puts one on an overlay plane
//   off                    switches the screen off
#include <fcntl.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include <deque>
#include <fstream>
#include <iostream>
#include <memory>

#include "io/descriptor.hpp"
#include "io/drm/dumb_buffer.hpp"
#include "io/error.hpp"

namespace {

using namespace lcdfb;

void check(int result, const char* action) {
    if (result != 0) {
        io::throw_errno(action);
    }
}

class Program {
public:
    explicit Program(const char* path) : card_{::open(path, O_RDWR | O_CLOEXEC)} {
        // Asking to become master would hide that another process was it.
        if (drmIsMaster(card_.get()) == 0) {
            throw io::DeviceError{"opening the card did not make this program its master"};
        }
        const std::unique_ptr<drmModeRes, void (*)(drmModeRes*)> resources{drmModeGetResources(card_.get()),
                                                                           drmModeFreeResources};
        crtc_ = resources->crtcs[0];
        connector_ = resources->connectors[0];
    }

    void obey(const std::string& command) {
        if (command == "off") {
            check(drmModeSetCrtc(card_.get(), crtc_, 0, 0, 0, nullptr, 0, nullptr), "off");
            return;
        }
        const std::uint32_t framebuffer = load();
        if (command == "mode") {
            set_mode(framebuffer);
        } else if (command == "flip") {
            check(drmModePageFlip(card_.get(), crtc_, framebuffer, DRM_MODE_PAGE_FLIP_EVENT, nullptr),
                  "flip");
            drmEventContext events{.version = 2};
            drmHandleEvent(card_.get(), &events);
        } else {
            show_overlay(framebuffer);
        }
    }

private:
    std::uint32_t load() {
        std::string path;
        std::cin >> width_ >> height_ >> path;
        const io::DumbBuffer& buffer = buffers_.emplace_back(card_.get(), width_, height_);
        std::ifstream file{path, std::ios::binary};
        for (std::size_t y = 0; y < height_; ++y) {
            file.read(reinterpret_cast<char*>(&buffer.view().pixels[y * buffer.view().stride]), 4 * width_);
        }
        return buffer.framebuffer();
    }

    void set_mode(std::uint32_t framebuffer) {
        const auto plus = [](int side, int more) { return static_cast<std::uint16_t>(side + more); };
        drmModeModeInfo mode{.clock = (width_ + 3U) * (height_ + 3U) * 60 / 1000,
                             .hdisplay = width_,
                             .hsync_start = plus(width_, 1),
                             .hsync_end = plus(width_, 2),
                             .htotal = plus(width_, 3),
                             .vdisplay = height_,
                             .vsync_start = plus(height_, 1),
                             .vsync_end = plus(height_, 2),
                             .vtotal = plus(height_, 3)};
        check(drmModeSetCrtc(card_.get(), crtc_, framebuffer, 0, 0, &connector_, 1, &mode), "mode");
    }

    // Without the capability for universal planes, only overlays are listed.
    void show_overlay(std::uint32_t framebuffer) {
        int x = 0;
        int y = 0;
        std::cin >> x >> y;
        const std::unique_ptr<drmModePlaneRes, void (*)(drmModePlaneRes*)> planes{
            drmModeGetPlaneResources(card_.get()), drmModeFreePlaneResources};
        if (planes->count_planes == 0) {
            throw io::DeviceError{"the card has no overlay plane"};
        }
        check(drmModeSetPlane(card_.get(), planes->planes[0], crtc_, framebuffer, 0, x, y, width_, height_, 0,
                              0, width_ << 16, height_ << 16),
              "overlay");
    }

    io::Descriptor card_;
    std::uint32_t crtc_ = 0;
    std::uint32_t connector_ = 0;
    std::uint16_t width_ = 0;
    std::uint16_t height_ = 0;
    std::deque<io::DumbBuffer> buffers_;
};

}  // namespace

int main(int argc, char** argv) {
    try {
        Program program{argc > 1 ? argv[1] : ""};
        for (std::string command; std::cin >> command;) {
            program.obey(command);
            std::cout << "ok" << std::endl;
        }
    } catch (const std::exception& error) {
        std::cout << error.what() << '\n';
        return 1;
    }
}
