#include "io/progress.hpp"

namespace lcdfb::io {
namespace {

thread_local ThreadProgress* own_progress = nullptr;

}  // namespace

void ThreadProgress::watch_this_thread() {
    own_progress = this;
}

bool ThreadProgress::check() {
    // In this order, a wait that ends meanwhile counts as a move.
    const bool waiting = waits_ > 0;
    return moved_.exchange(false) || waiting;
}

void note_progress() {
    if (own_progress != nullptr) {
        own_progress->moved_.store(true, std::memory_order_relaxed);
    }
}

ExpectedWait::ExpectedWait() {
    if (own_progress != nullptr) {
        ++own_progress->waits_;
    }
}

ExpectedWait::~ExpectedWait() {
    if (own_progress != nullptr) {
        note_progress();
        --own_progress->waits_;
    }
}

}  // namespace lcdfb::io
