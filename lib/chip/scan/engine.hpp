#pragma once

#include <memory>
#include <string>

#include "chip/scan/heartbeat.hpp"
#include "chip/scan/waveform.hpp"

namespace lcdfb::chip::scan {

/// Puts the waveform out in time. An EngineRunner calls play() again and again; the driver calls the rest.
class ScanEngine {
public:
    virtual ~ScanEngine() = default;

    /// Gets ready with the glass dark, on a thread like the one that will play. Throws io::DeviceError where
    /// it can't hold `min_frame_hz`. Returns a warning, or nothing.
    virtual std::string prepare() = 0;
    /// Draws the picture that play() is to take as soon as it can. It may be called while playing, but not
    /// while has_offer().
    virtual void offer(const Frame& frame, bool invert) = 0;
    /// Whether the picture on offer has yet to reach the glass. Any thread may ask.
    virtual bool has_offer() const = 0;
    /// Plays on for a frame or a cycle. The first call must have a picture on offer.
    virtual void play() = 0;
    /// How many calls of play() make a cycle.
    virtual int plays_in_a_cycle() const = 0;
    /// Throws io::DeviceError where a signal is seen to have left its pin. May be called while playing.
    virtual void check_pins() {}
    /// Whether prepare() would now find a quicker way to scan, which was closed to it before.
    virtual bool could_be_quicker() const { return false; }
    /// Throws io::DeviceError where the frames since prepare() were too slow to light the glass.
    virtual void check_rate() const = 0;
    /// Leaves the lines low, after the last play().
    virtual void stop() = 0;
    /// May be called while playing.
    virtual Counters counters() const = 0;
};

/// What an engine works with. All of it outlives the engine.
struct EngineContext {
    const ScanSpec& spec;
    const Environment& environment;
    const Waveform& waveform;
    Heartbeat& heartbeat;
};

/// Scans with the processor, through libgpiod or the registers.
std::unique_ptr<ScanEngine> open_software_engine(const EngineContext& context);
/// Scans with the display hardware. Throws io::DeviceError unless the signals are known to be on their pins,
/// and may play test pictures to find that out.
std::unique_ptr<ScanEngine> open_dpi_engine(const EngineContext& context);

}  // namespace lcdfb::chip::scan
