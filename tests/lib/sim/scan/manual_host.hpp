#pragma once

#include <gmock/gmock.h>

#include <functional>
#include <numeric>

#include "sim/scan/module.hpp"
#include "tests/lib/sim/probe.hpp"
#include "tests/support/pictures.hpp"

namespace lcdfb::test {

using namespace std::chrono_literals;

/// Works an NT7701 module's pins by hand.
class ManualScanHost {
public:
    // Bits 0 to 7 are `data`, and 8 to 11 `data_lower`.
    static constexpr io::Levels xck = 1 << 12;
    static constexpr io::Levels lp = 1 << 13;
    static constexpr io::Levels flm = 1 << 14;
    static constexpr io::Levels fr = 1 << 15;
    static constexpr io::Levels dispoff = 1 << 16;
    static constexpr io::Levels vlcd = 1 << 17;

    struct DataBus {
        int bits = 8;
        bool lower_group = false;
        bool fr = true;
    };

    ManualScanHost(sim::ScanModule module, const DataBus& bus)
        : model{board, wired(std::move(module), bus)}, bus_{bus} {
        std::array<unsigned, 18> offsets{};
        std::iota(offsets.begin(), offsets.end(), first_line);
        lines_ = board.open_gpio("")->request(offsets, 0);
    }
    explicit ManualScanHost(sim::ScanModule module) : ManualScanHost{std::move(module), DataBus{}} {}

    void wait(io::Duration time) { board.clock().wait(time); }

    /// Changes the lines in `mask`, then waits.
    void set(io::Levels mask, io::Levels levels, io::Duration then = 100ns) {
        levels_ = (levels_ & ~mask) | (levels & mask);
        lines_->set(levels_);
        wait(then);
    }
    void raise(io::Levels mask, io::Duration then = 100ns) { set(mask, mask, then); }
    void lower(io::Levels mask, io::Duration then = 100ns) { set(mask, 0, then); }

    void clock(io::Levels data) {
        set(xck | 0xFFF, xck | data);
        lower(xck);
    }

    void latch(bool first_row) {
        set(lp | flm, lp | (first_row ? flm : 0));
        lower(lp);
        if (first_row && alternate) {
            set(fr, ~levels_, 0ns);
        }
        wait(20us);
    }

    void switch_on() {
        raise(vlcd, 50ms);
        latch(false);
        raise(dispoff);
    }

    /// One frame, with a row of `segments` for each common and SEG 0 on the left.
    void scan(const pixel::Bitmap& segments, const pixel::Bitmap& lower_segments = {}) {
        for (int y = 0; y < segments.height(); ++y) {
            for (int x = 0; x < segments.width(); x += bus_.bits) {
                clock(word(segments, x, y) | (bus_.lower_group ? word(lower_segments, x, y) << 8 : 0));
            }
            latch(y == 0);
        }
    }

    void repeat(int frames, const std::function<pixel::Bitmap(int)>& frame) {
        for (int number = 0; number < frames; ++number) {
            scan(frame(number));
        }
    }

    sim::Board board;
    sim::ScanModel model;
    /// Whether FR turns over at each frame.
    bool alternate = true;

private:
    static constexpr unsigned first_line = 9;

    io::Levels word(const pixel::Bitmap& segments, int x, int y) const {
        const int byte = segments.row(y)[x / 8];
        return bus_.bits == 8 ? byte : (byte >> (4 - x % 8)) & 0xF;
    }

    static sim::ScanModule wired(sim::ScanModule module, const DataBus& bus) {
        module.chip = "nt7701";
        unsigned line = first_line + 12;
        for (const char* role : {"xck", "lp", "flm", "fr", "dispoff", "vlcd"}) {
            module.wiring.pins[role] = {line++};
        }
        for (int bit = 0; bit < bus.bits; ++bit) {
            module.wiring.pins["data"].emplace_back(first_line + bit);
            if (bus.lower_group) {
                module.wiring.pins["data_lower"].emplace_back(first_line + 8 + bit);
            }
        }
        if (!bus.fr) {
            module.wiring.pins.erase("fr");
        }
        return module;
    }

    DataBus bus_;
    std::unique_ptr<io::GpioLines> lines_;
    io::Levels levels_ = 0;
};

/// A picture whose only dark pixel is at the top left, or none.
inline pixel::Bitmap corner(bool dark, int width = 8, int height = 4) {
    return painted(width, height, [=](int x, int y) { return dark && x == 0 && y == 0; });
}

}  // namespace lcdfb::test
