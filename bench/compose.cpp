// Times a change on a 640x480 NT7701 with eight layers, from the written file to the scan's encoded picture.
#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "chip/scan/waveform.hpp"
#include "io/files.hpp"
#include "io/linux/clock.hpp"
#include "layers/layer_stack.hpp"
#include "measure.hpp"

namespace {

using namespace lcdfb;

struct Change {
    const char* name;
    /// The sides of the layer, and the bytes at its start that change.
    int width;
    int height;
    std::size_t bytes;
};

double seconds_for(const Change& change, const std::string& folder) {
    const config::DisplayConfig config =
        config::parse_config(
            "[display.a]\nbackend='sim'\nchip='nt7701'\nbus='dpi'\nwidth=640\nheight=480\n"
            "dual_scan=true\ndata_bits=8",
            "bench")
            .displays.at(0);
    daemon::ShmDirectory directory{folder, ::getegid()};
    daemon::Inotify inotify;
    io::MonotonicClock clock;
    const daemon::Owners owners;
    daemon::LayerStack stack{
        {.config = config, .directory = directory, .inotify = inotify, .clock = clock, .owners = owners}};
    for (int index = 0; index < 7; ++index) {
        daemon::Layer& layer =
            stack.apply({.name = std::to_string(index), .changes = {.y = 60 * index, .height = 50}}, 0);
        layer.canvas->write_text({.text = "A layer that stands still"});
        stack.take_frame(layer);
    }
    const int x = change.width < 640 ? 3 : 0;
    stack.apply({.name = "top", .changes = {.x = x, .width = change.width, .height = change.height}}, 0);

    const chip::scan::Waveform waveform{std::get<chip::ScanSpec>(config.spec)};
    chip::scan::EncodedPicture encoded = waveform.blank_picture();
    const io::Descriptor file{::open(directory.path_of("a.top.fb").c_str(), O_WRONLY | O_CLOEXEC)};
    std::vector<std::uint8_t> bytes(change.bytes);
    return bench::best_seconds([&] {
        std::ranges::fill(bytes, bytes.front() ^ (bytes.size() > 1 ? 0xFF : 0x80));
        io::write_at(file, bytes);
        if (stack.poll(true) != daemon::Canvas::Change::picture) {
            throw std::runtime_error{"a change was not seen"};
        }
        waveform.encode(stack.picture(), false, encoded);
    });
}

}  // namespace

int main() try {
    std::signal(SIGIO, SIG_IGN);
    const std::string folder = "/dev/shm/lcdfb-bench-" + std::to_string(::getpid());
    for (const Change& change : {Change{"One pixel of a 64x48 layer", 64, 48, 1},
                                 {"One pixel of a 640x480 layer", 640, 480, 1},
                                 {"All of a 64x48 layer", 64, 48, 64 * 48 / 8},
                                 {"All of a 320x240 layer", 320, 240, 320 * 240 / 8},
                                 {"All of a 640x480 layer", 640, 480, 640 * 480 / 8}}) {
        bench::report(change.name, seconds_for(change, folder));
        std::filesystem::remove_all(folder);
    }
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
