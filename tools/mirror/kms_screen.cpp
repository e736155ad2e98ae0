#include <sys/inotify.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <deque>
#include <set>
#include <utility>

#include "mirror/card.hpp"
#include "mirror/kms_buffer.hpp"
#include "mirror/kms_planes.hpp"
#include "mirror/screen.hpp"

namespace lcdfb::mirror {
namespace {

using namespace std::chrono_literals;
using SteadyClock = std::chrono::steady_clock;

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

    bool capture(const ContentsReader& read) override {
        CrtcState crtc_state = current_state();
        for (int attempt = 1; crtc_state.lit && !crtc_state.planes.empty(); ++attempt) {
            const bool whole = read_planes(crtc_state, read);
            // After a page flip, the program may already be drawing into what was being read.
            CrtcState after = read_state();
            if ((whole && after == crtc_state) || attempt == reading_attempts) {
                return whole;
            }
            crtc_state = std::move(after);
        }
        return false;
    }

    void close() override {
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
            consume_close_events();
            reopen_at_ = SteadyClock::now() + longest_without_console;
            return planes_.emplace(card_.get(), connector_);
        }
        return *planes_;
    }

    // The kernel brings the console back only when the last process closes the card. Each opening makes this
    // one the master for an instant, though, so it reopens only when a program may have left.
    CrtcState current_state() {
        CrtcState crtc_state = read_state();
        const bool closed = consume_close_events();
        const bool had_planes = std::exchange(had_planes_, !crtc_state.planes.empty());
        if (!crtc_state.planes.empty()) {
            return crtc_state;
        }
        if (closed || had_planes) {
            reopen_at_ = SteadyClock::now() + close_time;
        }
        if (SteadyClock::now() < reopen_at_) {
            return crtc_state;
        }
        close();
        return read_state();
    }

    // A card that was unplugged may come back under the same name.
    CrtcState read_state() {
        try {
            return open().read();
        } catch (const io::DeviceError&) {
            close();
            throw;
        }
    }

    bool consume_close_events() {
        std::array<char, 4096> events{};
        bool any = false;
        while (::read(closes_.get(), events.data(), events.size()) > 0) {
            any = true;
        }
        return any;
    }

    bool read_planes(const CrtcState& crtc_state, const ContentsReader& read) const {
        std::deque<KmsBuffer> buffers;
        ScreenContents contents{.width = crtc_state.width, .height = crtc_state.height};
        for (const PlaneState& plane : crtc_state.planes) {
            const auto& mapped = buffers.emplace_back(card_.get(), plane).mapped();
            if (!mapped) {
                return false;
            }
            contents.planes.push_back(*mapped);
        }
        read(contents);
        return true;
    }

    std::string path_;
    std::string connector_;
    io::Descriptor closes_;
    io::Descriptor card_;
    std::optional<PlaneReader> planes_;
    bool had_planes_ = false;
    SteadyClock::time_point reopen_at_;
};

// Stays with a card for as long as it has a picture, and watches all of them while none has.
class AnyKmsScreen : public Screen {
public:
    explicit AnyKmsScreen(std::string connector) : connector_{std::move(connector)} {
        const std::string failure = add_new_cards();
        if (screens_.empty()) {
            throw io::DeviceError{failure};
        }
    }

    bool capture(const ContentsReader& read) override {
        if (screens_.front()->capture(read)) {
            std::for_each(screens_.begin() + 1, screens_.end(), [](const auto& other) { other->close(); });
            return true;
        }
        if (screens_.front()->has_picture()) {
            return false;
        }
        add_new_cards();
        for (auto other = screens_.begin() + 1; other != screens_.end(); ++other) {
            if ((*other)->capture(read)) {
                std::iter_swap(screens_.begin(), other);
                return true;
            }
        }
        return false;
    }

    void close() override {
        for (const auto& screen : screens_) {
            screen->close();
        }
    }

private:
    /// Returns why the last of them is of no use.
    std::string add_new_cards() {
        std::string failure =
            "there is no KMS card; load a driver (for a virtual screen: modprobe vkms), or use --fb";
        for (const std::string& path : list_cards()) {
            try {
                if (tried_.insert(path).second) {
                    screens_.push_back(std::make_unique<KmsScreen>(path, connector_));
                }
            } catch (const MissingPermission& error) {
                // udev may not have given a new card its group yet.
                tried_.erase(path);
                failure = error.what();
            } catch (const io::DeviceError& error) {
                // A GPU without outputs is a card too.
                failure = error.what();
            }
        }
        return failure;
    }

    std::string connector_;
    std::set<std::string> tried_;
    /// The first is the one that last had a picture.
    std::vector<std::unique_ptr<KmsScreen>> screens_;
};

}  // namespace

std::unique_ptr<Screen> open_kms_screen(const std::string& card, const std::string& connector) {
    if (card.empty()) {
        return std::make_unique<AnyKmsScreen>(connector);
    }
    return std::make_unique<KmsScreen>(card, connector);
}

}  // namespace lcdfb::mirror
