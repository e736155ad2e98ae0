#pragma once

#include <mutex>
#include <thread>

#include "display_writer.hpp"
#include "io/descriptor.hpp"

namespace lcdfb::lcdproc {

/// Runs a DisplayWriter in a thread of its own, so that clients never wait for a bus or a missing daemon.
class WriterThread {
public:
    /// The writer outlives it, and nobody else may use it meanwhile.
    explicit WriterThread(DisplayWriter& writer);
    /// Clears the display and restores its settings first.
    ~WriterThread();

    /// The newest view replaces one that has not been shown yet.
    void post(RenderedScreen view);
    /// As last read from the daemon.
    CellGeometry geometry() const;

private:
    void run();
    void wake() const;

    DisplayWriter& writer_;
    io::Descriptor wakeup_;

    mutable std::mutex mutex_;
    RenderedScreen view_;
    CellGeometry geometry_;
    bool stopping_ = false;

    std::thread thread_;
};

}  // namespace lcdfb::lcdproc
