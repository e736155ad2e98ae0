#pragma once

#include <mutex>
#include <thread>

#include "io/descriptor.hpp"
#include "output.hpp"

namespace lcdfb::lcdproc {

/// Works an Output from a thread of its own, so that clients never wait for a bus or a missing daemon.
class Presenter {
public:
    /// Throws client::Error where the daemon or the display is not there.
    explicit Presenter(const OutputOptions& options);
    /// Gives the display back first.
    ~Presenter();

    /// The newest view replaces one that has not been shown yet.
    void post(View view);
    /// As last heard from the daemon.
    Geometry geometry() const;

private:
    void run();
    bool try_to_show(const View& view);
    void wake() const;

    Output output_;
    io::Descriptor wakeup_;
    bool failing_ = false;

    mutable std::mutex mutex_;
    View view_;
    Geometry geometry_;
    bool stopping_ = false;

    std::thread thread_;
};

}  // namespace lcdfb::lcdproc
