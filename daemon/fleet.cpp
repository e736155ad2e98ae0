#include "fleet.hpp"

#include <algorithm>
#include <map>

namespace lcdfb::daemon {

Fleet::Fleet(Screen::Commons& commons, Defer defer) : commons_{commons}, defer_{std::move(defer)} {}

Fleet::~Fleet() {
    for (const auto& screen : screens_) {
        screen->stop(screen->config().on_exit);
    }
    // The threads still use defer_.
    screens_.clear();
    retired_.clear();
}

void Fleet::configure(const std::vector<config::DisplayConfig>& displays) {
    std::vector<std::shared_ptr<Screen>> next;
    std::vector<Screen*> fresh;
    std::map<int, std::shared_ptr<std::mutex>> turns;
    for (const config::DisplayConfig& display : displays) {
        const auto same = std::ranges::find_if(screens_, [&](const auto& screen) {
            return screen->config().name == display.name &&
                   screen->config().fingerprint == display.fingerprint;
        });
        if (same != screens_.end()) {
            next.push_back(*same);
            continue;
        }
        // Displays that share lines have one fingerprint, so they are all new or all old.
        const auto& turn =
            turns.try_emplace(display.turn_group, std::make_shared<std::mutex>()).first->second;
        next.push_back(std::make_shared<Screen>(display, commons_, turn));
        fresh.push_back(next.back().get());
    }

    std::erase_if(retired_, [](const auto& screen) {
        return screen->finished().wait_for(std::chrono::seconds{0}) == std::future_status::ready;
    });
    for (const auto& screen : screens_) {
        if (std::ranges::find(next, screen) == next.end()) {
            screen->stop(config::OnExit::power_save);
            retired_.push_back(screen);
        }
    }
    std::vector<std::shared_future<void>> predecessors(retired_.size());
    std::ranges::transform(retired_, predecessors.begin(),
                           [](const auto& screen) { return screen->finished(); });
    for (Screen* screen : fresh) {
        screen->start(predecessors);
    }
    screens_ = std::move(next);
}

Screen* Fleet::find(const std::string& name) const {
    const auto found =
        std::ranges::find_if(screens_, [&](const auto& screen) { return screen->config().name == name; });
    return found == screens_.end() ? nullptr : found->get();
}

void Fleet::call_roll(std::function<void()> done) {
    struct Roll {
        std::size_t missing;
        std::function<void()> done;
    };
    const auto roll = std::make_shared<Roll>(Roll{screens_.size(), std::move(done)});
    const auto answer = [roll] {
        if (--roll->missing == 0) {
            roll->done();
        }
    };
    for (const auto& screen : screens_) {
        screen->post([](Screen::Stage&) {}, [this, answer] { defer_(answer); });
    }
}

}  // namespace lcdfb::daemon
