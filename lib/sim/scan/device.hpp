#pragma once

#include <vector>

#include "sim/device.hpp"
#include "sim/scan/datasheet.hpp"
#include "sim/scan/glass.hpp"
#include "sim/scan/module.hpp"
#include "sim/scan/segments.hpp"

namespace lcdfb::sim::scan {

/// The connector of an NT7701 module: it checks the timing and the power order, and works the chips behind
/// it.
class ScanModuleDevice : public Device {
public:
    ScanModuleDevice(Board& board, ScanModule module);

    bool lit() const { return lit_; }
    /// Brings the glass up to the present, and reports a scan that stands still.
    void advance_to_now();
    void scramble(std::uint32_t seed);
    ScannedGlass& glass() { return glass_; }

private:
    void on_edge(Pin pin, bool high) override;
    void on_xck(bool high);
    void on_lp(bool high);
    void on_dispoff(bool high);
    void on_vlcd(bool high);
    void set_fr(bool high);
    void make_own_fr();
    void update_lit();
    std::vector<ScannedGlass::SegmentOutputs> halves() const;

    ScanModule module_;
    const SegmentLimits& timing_;
    /// One, or two where the lower half has its own data group.
    std::vector<SegmentCascade> cascades_;
    ScannedGlass glass_;
    bool own_fr_;
    int lines_since_fr_ = 0;

    bool lit_ = false;
    bool fr_ = false;
    bool stop_reported_ = false;
    io::Time driven_until_{};
    io::Time xck_fall_;
    io::Time xck_rise_;
    io::Time data_change_;
    io::Time lp_fall_;
    io::Time fr_change_;
};

}  // namespace lcdfb::sim::scan
