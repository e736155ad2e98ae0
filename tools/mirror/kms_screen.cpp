#include <sys/inotify.h>

#include <array>
#include <chrono>
#include <deque>
#include <utility>

#include "mirror/card.hpp"
#include "mirror/kms_buffer.hpp"
#include "mirror/kms_planes.hpp"
#include "mirror/screen.hpp"

namespace lcdfb::mirror {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

// The kernel tells of a close before it has carried it out.
constexpr auto close_time = 100ms;
// For a close through another device node, which inotify does not see.
constexpr auto longest_without_console = 30s;
constexpr int reading_attempts = 3;

class KmsScreen : public Screen {
public:
    KmsScreen(std::string path, std::string connector)
        : path_{std::move(path)},
          connector_{std::move(connector)},
          closes_{::inotify_init1(IN_NONBLOCK | IN_CLOEXEC)} {
        open();
    }

    bool capture(const Reader& read) override {
        Output output = current_output();
        for (int attempt = 1; output.lit && !output.planes.empty(); ++attempt) {
            const bool whole = read_output(output, read);
            // After a page flip, the program may already be drawing into what was being read.
            Output after = read_state();
            if ((whole && after == output) || attempt == reading_attempts) {
                return whole;
            }
            output = std::move(after);
        }
        return false;
    }

    void rest() override {
        planes_.reset();
        card_ = {};
    }

    bool has_picture() { return !read_state().planes.empty(); }

private:
    PlaneReader& open() {
        if (!planes_) {
            card_ = {};
            card_ = open_card(path_);
            ::inotify_add_watch(closes_.get(), path_.c_str(), IN_CLOSE);
            someone_has_closed();
            reopen_at_ = Clock::now() + longest_without_console;
            return planes_.emplace(card_.get(), connector_);
        }
        return *planes_;
    }

    // The kernel brings the console back only when the last process closes the card. Each opening makes this
    // one the master for an instant, though, so it reopens only when a program may have left.
    Output current_output() {
        Output output = read_state();
        const bool closed = someone_has_closed();
        const bool had_planes = std::exchange(had_planes_, !output.planes.empty());
        if (!output.planes.empty()) {
            return output;
        }
        if (closed || had_planes) {
            reopen_at_ = Clock::now() + close_time;
        }
        if (Clock::now() < reopen_at_) {
            return output;
        }
        rest();
        return read_state();
    }

    // A card that was unplugged may come back under the same name.
    Output read_state() {
        try {
            return open().read();
        } catch (const io::DeviceError&) {
            rest();
            throw;
        }
    }

    bool someone_has_closed() {
        std::array<char, 4096> events{};
        bool any = false;
        while (::read(closes_.get(), events.data(), events.size()) > 0) {
            any = true;
        }
        return any;
    }

    bool read_output(const Output& output, const Reader& read) const {
        std::deque<KmsBuffer> buffers;
        Scene scene{.width = output.width, .height = output.height};
        for (const Plane& plane : output.planes) {
            const auto& layer = buffers.emplace_back(card_.get(), plane).layer();
            if (!layer) {
                return false;
            }
            scene.layers.push_back(*layer);
        }
        read(scene);
        return true;
    }

    std::string path_;
    std::string connector_;
    io::Descriptor closes_;
    io::Descriptor card_;
    std::optional<PlaneReader> planes_;
    bool had_planes_ = false;
    Clock::time_point reopen_at_;
};

}  // namespace

std::unique_ptr<Screen> open_kms_screen(const std::string& card, const std::string& connector) {
    if (!card.empty()) {
        return std::make_unique<KmsScreen>(card, connector);
    }
    std::unique_ptr<KmsScreen> first;
    std::string failure =
        "there is no KMS card; load a driver (for a virtual screen: modprobe vkms), or use --fb";
    for (const std::string& path : list_cards()) {
        try {
            auto screen = std::make_unique<KmsScreen>(path, connector);
            if (screen->has_picture()) {
                return screen;
            }
            if (!first) {
                first = std::move(screen);
            }
        } catch (const io::DeviceError& error) {
            // A GPU without outputs is a card too.
            failure = error.what();
        }
    }
    if (!first) {
        throw io::DeviceError{failure};
    }
    return first;
}

}  // namespace lcdfb::mirror
