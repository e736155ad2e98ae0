#include "sim/scan/device.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace lcdfb::sim::scan {

using namespace std::chrono_literals;

namespace {

// The same at either voltage.
constexpr io::Duration latch_period = 250ns;
constexpr io::Duration flm_setup = 30ns;
constexpr io::Duration flm_hold = 50ns;
constexpr io::Duration dispoff_removal = 100ns;
constexpr io::Duration dispoff_pulse = 1200ns;

constexpr io::Time before_any_edge = -1h;

// Pins 0 to 7 are `data`, and 8 to 15 `data_lower`.
enum : Device::Pin { xck = 16, lp, flm, fr, dispoff, vlcd };

int lower_distance(const ScanModule& module) {
    return module.lower_segment_distance > 0 ? module.lower_segment_distance : module.width;
}

std::vector<SegmentCascade> build_cascades(const ScanModule& module) {
    const int outputs = module.segment_offset + module.width;
    const int bus_bits = module.wiring.count("data");
    if (module.wiring.count("data_lower") > 0) {
        return {2, SegmentCascade{outputs, bus_bits}};
    }
    return {SegmentCascade{outputs + (module.dual ? lower_distance(module) : 0), bus_bits}};
}

}  // namespace

ScanModuleDevice::ScanModuleDevice(Board& board, ScanModule module)
    : Device{board, module.chip},
      module_{std::move(module)},
      timing_{module_.five_volts ? scan_datasheet(module_.chip).at_5_volts
                                 : scan_datasheet(module_.chip).at_3_volts},
      cascades_{build_cascades(module_)},
      glass_{module_, halves(),
             [this](std::string_view symbol, std::string_view detail) { report(symbol, detail); }},
      own_fr_{module_.wiring.count("fr") == 0},
      xck_fall_{before_any_edge},
      xck_rise_{before_any_edge},
      data_change_{before_any_edge},
      lp_fall_{before_any_edge},
      fr_change_{before_any_edge} {
    for (const char* group : {"data", "data_lower"}) {
        for (std::size_t index = 0; index < 8; ++index) {
            connect(module_.wiring, group, index, false);
        }
    }
    for (const char* role : {"xck", "lp", "flm", "fr"}) {
        connect(module_.wiring, role, 0, false);
    }
    connect(module_.wiring, "dispoff", 0, true);
    connect(module_.wiring, "vlcd", 0, true);
    fr_ = level(fr);
    update_lit();
}

void ScanModuleDevice::advance_to_now() {
    if (!lit_) {
        return;
    }
    glass_.drive(now() - std::exchange(driven_until_, now()), fr_);
    const bool lp_stopped = now() - lp_fall_ > module_.longest_stop;
    const bool fr_stopped = now() - fr_change_ > module_.longest_stop;
    if (!std::exchange(stop_reported_, lp_stopped || fr_stopped) && stop_reported_) {
        const std::chrono::duration<double, std::milli> time = now() - (lp_stopped ? lp_fall_ : fr_change_);
        report(lp_stopped ? "stopped scan" : "DC",
               fmt::format("{} has stood still for {:.1f} ms on a lit glass", lp_stopped ? "LP" : "FR",
                           time.count()));
    }
}

void ScanModuleDevice::scramble(std::uint32_t seed) {
    advance_to_now();
    std::mt19937 random{seed};
    for (SegmentCascade& cascade : cascades_) {
        cascade.scramble(random);
    }
    // DISPOFF holds the shift register in reset.
    if (lit_) {
        glass_.scramble(random);
    }
}

void ScanModuleDevice::on_edge(Pin pin, bool high) {
    switch (pin) {
        case xck:
            return on_xck(high);
        case lp:
            return on_lp(high);
        case flm:
            return require("tH", now() - lp_fall_, flm_hold);
        case fr:
            return set_fr(high);
        case dispoff:
            return on_dispoff(high);
        case vlcd:
            return on_vlcd(high);
        default:
            data_change_ = now();
            return require("tDH", now() - xck_fall_, timing_.data_hold);
    }
}

void ScanModuleDevice::on_xck(bool high) {
    if (claiming()) {
        return;
    }
    if (high) {
        require("twck", now() - xck_rise_, timing_.clock_period);
        require("twckL", now() - xck_fall_, timing_.clock_pulse);
        // One table measures tLH to the clock's rise and the other to its fall; the rise satisfies both.
        require("tLH", now() - lp_fall_, timing_.clock_to_latch);
        // A line's last clock may rise together with LP, since tLD is 0.
        if (level(lp) && since_edge(lp) > 0ns) {
            report(since_edge(lp) < timing_.clock_to_latch ? "tLS" : "tLD", "XCK rose while LP was high");
        }
        xck_rise_ = now();
        return;
    }
    require("twck", now() - xck_fall_, timing_.clock_period);
    require("twckH", now() - xck_rise_, timing_.clock_pulse);
    require("tDS", now() - data_change_, timing_.data_setup);
    xck_fall_ = now();
    io::Levels data = levels();
    for (SegmentCascade& cascade : cascades_) {
        cascade.clock(data & 0xFF);
        data >>= 8;
    }
}

void ScanModuleDevice::on_lp(bool high) {
    if (high || claiming()) {
        return;
    }
    require("twLPH", since_edge(lp), timing_.latch_pulse);
    require("tWLP", now() - lp_fall_, latch_period);
    require("tSL", level(xck) ? 0ns : now() - xck_fall_, timing_.clock_to_latch);
    require("tSU", since_edge(flm), flm_setup);
    if (level(dispoff)) {
        require("tSD", since_edge(dispoff), dispoff_removal);
    }
    advance_to_now();
    lp_fall_ = now();
    for (SegmentCascade& cascade : cascades_) {
        cascade.latch(level(dispoff));
    }
    if (lit_) {
        glass_.shift(level(flm));
    }
    if (own_fr_) {
        make_own_fr();
    }
}

void ScanModuleDevice::on_dispoff(bool high) {
    if (high) {
        require("tWDL", since_edge(dispoff), dispoff_pulse);
        if (!level(vlcd) || since_edge(vlcd) < module_.vlcd_settle) {
            report("power order", "DISPOFF rose before VLCD was stable");
        } else if (now() - lp_fall_ > module_.longest_stop) {
            report("power order", "DISPOFF rose before the scan was running");
        }
    } else {
        for (SegmentCascade& cascade : cascades_) {
            cascade.clear_outputs();
        }
    }
    update_lit();
}

void ScanModuleDevice::on_vlcd(bool high) {
    if (level(dispoff) && !claiming()) {
        report("power order",
               high ? "VLCD came on while DISPOFF was high" : "VLCD went off before DISPOFF fell");
    }
    update_lit();
}

void ScanModuleDevice::set_fr(bool high) {
    advance_to_now();
    fr_ = high;
    fr_change_ = now();
}

void ScanModuleDevice::make_own_fr() {
    if (module_.own_fr_lines > 0 ? ++lines_since_fr_ == module_.own_fr_lines : level(flm)) {
        lines_since_fr_ = 0;
        set_fr(!fr_);
    }
}

void ScanModuleDevice::update_lit() {
    advance_to_now();
    const bool was_lit = std::exchange(lit_, level(dispoff) && level(vlcd));
    if (was_lit && !lit_) {
        glass_.go_dark();
    } else if (lit_ && !was_lit) {
        driven_until_ = now();
        fr_change_ = now();
        // A glass that is lit without a scan has had its "power order"; its stop counts from here.
        lp_fall_ = now() - lp_fall_ > module_.longest_stop ? now() - latch_period : lp_fall_;
        stop_reported_ = false;
    }
}

std::vector<ScannedGlass::SegmentOutputs> ScanModuleDevice::halves() const {
    std::vector<ScannedGlass::SegmentOutputs> halves;
    for (const SegmentCascade& cascade : cascades_) {
        halves.push_back({cascade.outputs(), module_.segment_offset});
    }
    if (module_.dual && cascades_.size() == 1) {
        halves.push_back({cascades_[0].outputs(), module_.segment_offset + lower_distance(module_)});
    }
    return halves;
}

}  // namespace lcdfb::sim::scan
