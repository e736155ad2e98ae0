#pragma once

#include <memory>
#include <string>
#include <vector>

#include "chip/scan/engine.hpp"

namespace lcdfb::chip::scan {

/// Keeps an engine playing. Its calls throw what the engine threw.
class EngineRunner {
public:
    virtual ~EngineRunner() = default;

    /// Prepares the engine, to run at `priority` (0 where there is none to be had). Returns the warnings.
    virtual std::vector<std::string> prepare(int priority) = 0;
    /// Starts with the picture on offer, and returns after a few frames.
    virtual void start() = 0;
    /// Returns once the glass has had the picture on offer.
    virtual void wait_until_shown() = 0;
    /// Throws where the engine has failed.
    virtual void check() = 0;
    /// Lets a simulated glass take on what is being scanned; a real one does so by itself.
    virtual void refresh_model() = 0;
    /// Ends the playing, if there is any. It never throws.
    virtual void stop() = 0;
};

/// Plays on a real-time thread.
std::unique_ptr<EngineRunner> open_thread_runner(ScanEngine& engine, const ScanSpec& spec);
/// Plays only during its calls, for a simulated board, whose time stands still between them.
std::unique_ptr<EngineRunner> open_stepping_runner(ScanEngine& engine, io::Clock& clock);

}  // namespace lcdfb::chip::scan
