#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>

#include "io/wiring.hpp"
#include "sim/model.hpp"

namespace lcdfb::sim {

namespace scan {
class ScanModuleDevice;
}

/// How a module of NT7701 segment and common drivers is built and wired.
struct ScanModule {
    /// The name of a row in datasheet.cpp.
    std::string chip;
    /// The roles `data` (4 or 8, D0 first), `xck`, `lp`, `flm` and `dispoff`, and optionally `data_lower`,
    /// `fr` and `vlcd`. For DPI, give the GPIO lines that the pixel bits come out on.
    io::Wiring wiring;
    int width = 160;
    int height = 160;
    /// SEG 0 is the top data bit of a line's first clock, whichever way L/R is strapped; so L/R, like the
    /// way that the glass is bonded, shows only as mirroring.
    int segment_offset = 0;
    int common_offset = 0;
    bool mirror_x = false;
    bool mirror_y = false;
    /// The number of commons at which `common_offset` wraps; 0 is the rows of the glass, or of one half.
    int lines = 0;
    /// FLM enters the commons of both halves (through D7 of a driver in dual mode, where the halves meet
    /// inside one), so two rows are selected at a time. The lower half is the second before `mirror_y`.
    /// It has its own segment drivers on `data_lower`; `data_lower` in the wiring implies this.
    bool dual = false;
    /// For `dual` without `data_lower`: one cascade has both halves, and the lower one's segments start this
    /// far after the upper one's. 0 is `width`.
    int lower_segment_distance = 0;
    /// Without `fr`, the module turns FR over after this many lines; 0 is at each frame.
    int own_fr_lines = 0;
    /// Picks the datasheet's timing column.
    bool five_volts = false;
    /// How long a switched VLCD takes to become stable.
    io::Duration vlcd_settle = std::chrono::milliseconds{50};

    /// glass() is the mean of each row's last so many selections, as the slow crystal makes it. For exact
    /// levels, it is a whole number of grey cycles, such as 2 * (levels - 1).
    int exposure_frames = 1;
    /// How far the longest row of a frame may exceed the shortest, as a share of the shortest.
    double row_tolerance = 0.1;
    /// How long LP or FR may stand still while the glass is lit.
    io::Duration longest_stop = std::chrono::milliseconds{100};
};

/// What the lit glass has been through since the measurement started.
struct ScanMeasurement {
    /// Frames in which every row was selected, and their rate.
    std::uint64_t frames = 0;
    double frame_hz = 0;
    /// The time for which a row of the glass was selected.
    io::Duration shortest_row{};
    io::Duration longest_row{};
    /// The time with FR high less the time with FR low, as a share of both; blanking counts.
    double fr_balance = 0;
    /// The same share of the time that a row was selected, for the worst row; from 0 to 1.
    double worst_row_dc = 0;
    /// The same for the worst pixel, which counts only while it is driven dark. It shows a grey cycle that
    /// is locked to FR. A row's selection counts once the next LP has ended it.
    double worst_pixel_dc = 0;
};

/// A module of NT7701 cascades.
///
/// Its violations are the datasheet's twck, twckH, twckL, tDS, tDH, twLPH, tLD, tSL, tLS, tLH, tWLP, tSU, tH,
/// tSD and tWDL, and "power order", "stopped scan", "uneven rows", "two rows" (FLM came again while a row of
/// the glass was selected) and "DC". "DC" takes 48 frames where a row always has one polarity, and
/// longer for less; measurement() is exact.
class ScanModel : public Model {
public:
    ScanModel(Board& board, ScanModule module);
    ~ScanModel() override;

    /// DISPOFF is high, and VLCD is on or not switched.
    bool lit() const;
    /// Reports a scan that stands still at this moment. The next edge and glass() do so too.
    void check();

    ScanMeasurement measurement() const;
    void restart_measurement();
    /// Calls `watcher`, under the board's lock, with the dark pixels of each frame as its last row is
    /// latched.
    void watch_frames(std::function<void(const pixel::Bitmap&)> watcher);

private:
    pixel::Graymap read_glass() override;
    void scramble_chips(std::uint32_t seed) override;

    Board& board_;
    std::unique_ptr<scan::ScanModuleDevice> device_;
};

}  // namespace lcdfb::sim
