#include "display_set.hpp"

#include <algorithm>
#include <map>

namespace lcdfb::daemon {
namespace {

bool reshapes_working_display(const DisplayThread* old, const config::DisplayConfig& next) {
    return old != nullptr && old->status().value_or(display::Status{}).online &&
           (bottom_layer(old->config()) != bottom_layer(next) ||
            old->config().traits.characters.has_value() != next.traits.characters.has_value());
}

}  // namespace

DisplaySet::DisplaySet(SharedResources& shared, Post post_to_socket_thread)
    : shared_{shared}, post_{std::move(post_to_socket_thread)} {}

DisplaySet::~DisplaySet() {
    shared_.owners.remove_all();
    for (const auto& thread : threads_) {
        thread->stop(thread->config().on_exit);
    }
    // The threads still use post_.
    threads_.clear();
    stopping_.clear();
}

void DisplaySet::configure(const std::vector<config::DisplayConfig>& displays) {
    std::vector<std::shared_ptr<DisplayThread>> next;
    std::vector<DisplayThread*> fresh;
    std::map<int, std::shared_ptr<WiresGroup>> groups;
    for (const config::DisplayConfig& display : displays) {
        const auto same = std::ranges::find_if(threads_, [&](const auto& thread) {
            return thread->config().name == display.name &&
                   thread->config().fingerprint == display.fingerprint;
        });
        if (same != threads_.end()) {
            next.push_back(*same);
            continue;
        }
        // Displays that share lines have one fingerprint, so they are all new or all old.
        auto& group = groups[display.lock_group];
        if (!group) {
            group = std::make_shared<WiresGroup>(
                std::ranges::count(displays, display.lock_group, &config::DisplayConfig::lock_group));
        }
        next.push_back(std::make_shared<DisplayThread>(display, shared_, group, router(display.name)));
        fresh.push_back(next.back().get());
    }

    std::erase_if(stopping_, [](const auto& thread) {
        return thread->finished().wait_for(std::chrono::seconds{0}) == std::future_status::ready;
    });
    for (const auto& thread : threads_) {
        if (std::ranges::find(next, thread) == next.end()) {
            thread->stop(config::OnExit::power_save);
            stopping_.push_back(thread);
        }
    }
    std::vector<std::shared_future<void>> predecessors(stopping_.size());
    std::ranges::transform(stopping_, predecessors.begin(),
                           [](const auto& thread) { return thread->finished(); });
    for (DisplayThread* thread : fresh) {
        thread->start(predecessors, reshapes_working_display(find(thread->config().name), thread->config())
                                        ? DisplayThread::OpenFiles::when_needed
                                        : DisplayThread::OpenFiles::at_once);
    }
    for (std::size_t index = 0; index < next.size(); ++index) {
        if (std::ranges::find(fresh, next[index].get()) == fresh.end()) {
            next[index]->post_reloaded(displays[index]);
        }
        router(displays[index].name)->set_names(displays[index].button_names);
    }
    threads_ = std::move(next);
}

DisplayThread* DisplaySet::find(const std::string& name) const {
    const auto found =
        std::ranges::find_if(threads_, [&](const auto& thread) { return thread->config().name == name; });
    return found == threads_.end() ? nullptr : found->get();
}

const std::shared_ptr<ButtonRouter>& DisplaySet::router(const std::string& display) {
    return routers_.try_emplace(display, std::make_shared<ButtonRouter>()).first->second;
}

void DisplaySet::release(display::OwnerId owner) {
    shared_.owners.remove(owner);
    for (auto& entry : routers_) {
        entry.second->forget(owner);
    }
    for (const auto& thread : threads_) {
        thread->post_release();
    }
}

bool DisplaySet::check_progress() {
    bool none_hangs = true;
    for (const auto* group : {&threads_, &stopping_}) {
        for (const auto& thread : *group) {
            none_hangs = thread->check_progress() && none_hangs;
        }
    }
    return none_hangs;
}

void DisplaySet::ping_all(std::function<void()> done) {
    struct Pings {
        std::size_t unanswered;
        std::function<void()> done;
    };
    const auto pings = std::make_shared<Pings>(Pings{threads_.size(), std::move(done)});
    const auto answer = [pings] {
        if (--pings->unanswered == 0) {
            pings->done();
        }
    };
    for (const auto& thread : threads_) {
        thread->ping([this, answer] { post_(answer); });
    }
}

}  // namespace lcdfb::daemon
