#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "chip/shared_reset.hpp"
#include "io/error.hpp"
#include "io/hardware.hpp"
#include "io/wiring.hpp"
#include "pixel/bitmap.hpp"
#include "pixel/font.hpp"

namespace lcdfb::chip {

/// `off` blanks the glass; `save` is the chip's deepest power save.
enum class Power { on, off, standby, save };
enum class Indicator { off, blink_fast, blink_slow, on };
enum class Cursor { off, underline, blink, both };

/// What users can change at run time. A driver ignores what its Traits don't offer.
struct Settings {
    Power power = Power::on;
    int contrast = 0;
    bool invert = false;
    /// In percent, and already 0 in power save.
    int backlight = 100;
    Indicator indicator = Indicator::off;
    Cursor cursor = Cursor::off;
    int cursor_row = 0;
    int cursor_column = 0;

    bool operator==(const Settings&) const = default;
};

/// What a character display is to show.
struct TextFrame {
    /// Exactly columns x rows characters, row by row.
    std::u32string cells;
    /// Users' own glyphs, which come before the ROM and the built-in font.
    std::map<char32_t, pixel::Dots> glyphs;

    bool operator==(const TextFrame&) const = default;
};

/// A picture of the glass's size, already rotated; offsets and mirroring are the driver's job.
/// It is a Graymap where Traits::gray_levels is above 2, and a TextFrame for a character display.
using Frame = std::variant<pixel::Bitmap, pixel::Graymap, TextFrame>;

/// What a driver works with. All of it outlives the driver.
struct Environment {
    io::Hardware& hardware;
    const io::Wiring& wiring;
    /// The display's name, for the log.
    std::string name;
    bool simulated = false;
    /// Where it shares lines with other displays.
    SharedResets* shared_resets = nullptr;
};

struct ScanCounters {
    double frame_hz = 0;
    std::uint64_t late_rows = 0;
    std::uint64_t stalls = 0;
    /// The time with FR high less the time with FR low, as a share of both, over the last ten seconds.
    double fr_balance = 0;
};

/// Totals since the driver was opened.
struct Counters {
    std::uint64_t bus_bytes = 0;
    /// Calls to the kernel, or their like in the registers.
    std::uint64_t bus_transfers = 0;
    /// Heals that read back something wrong.
    std::uint64_t upsets = 0;
    std::optional<ScanCounters> scan;
};

/// A scanned glass could not be switched off. Its driver goes on scanning it, and must be kept.
class GlassStillLit : public io::DeviceError {
public:
    using io::DeviceError::DeviceError;
};

/// One display's chips. One thread at a time calls it. Any call may throw io::DeviceError, after which the
/// driver is destroyed and a new one opened. After GlassStillLit, start() is tried again instead.
class Driver {
public:
    virtual ~Driver() = default;

    /// Resets the chips from any state, and writes all their RAM before the glass lights. May be repeated.
    virtual void start(const Settings& settings, const Frame& frame) = 0;
    /// Sends the settings that changed.
    virtual void apply(const Settings& settings) = 0;
    /// Returns once the chips have the frame. It never wakes a sleeping glass.
    virtual void show(const Frame& frame) = 0;
    /// Puts every register and all RAM right, without a blink and without waking a sleeping glass.
    void heal();
    /// The same in parts, which are run in order from 0. Any other call may come between two of them.
    virtual int heal_slices() const { return 1; }
    virtual void heal_slice(int slice) = 0;
    virtual Counters counters() const = 0;

    /// For a driver that needs checks between frames: makes them, and says how soon to call again.
    /// It is also called after each of the calls above.
    virtual std::optional<io::Duration> check_health();
    /// Where Traits::reads: writes patterns, reads them back and restores the picture. One line a fault.
    virtual std::vector<std::string> self_test();
    /// Those of Traits::buttons that are down.
    virtual unsigned read_buttons() { return 0; }
    /// For a character display: what each cell shows, row by row.
    virtual std::vector<pixel::Cell> cells() const;
};

}  // namespace lcdfb::chip
