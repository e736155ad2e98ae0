#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <vector>

#include "chip/scan/link.hpp"
#include "io/error.hpp"
#include "io/gpiomem.hpp"
#include "io/line_finder.hpp"
#include "io/log.hpp"

namespace lcdfb::chip::scan {
namespace {

// Stores that have queued up on the way to an RP1 land no closer together than this.
constexpr double posted_store_ns = 25;
// Below this, stores are too quick to be counted, and pulses are timed on the clock.
constexpr double countable_store_ns = 0.5;
// Reading the clock makes stores look a little slower than they are.
constexpr double measuring_margin = 0.92;

/// A control line: the registers that take it high and low at the chip, and its bit in them.
struct ControlLine {
    std::size_t raise = 0;
    std::size_t lower = 0;
    std::uint32_t bit = 0;
};

// A pulse is as wide as the stores in it, so each store is repeated as often as its pulse needs. That holds
// where stores queue up, and costs less than reading the clock twice for each XCK.
class RegisterScanLink final : public ScanLink {
public:
    RegisterScanLink(const Environment& environment, const ScanTiming& timing)
        : clock_{environment.hardware.clock()}, timing_{timing} {
        const io::Wiring& wiring = environment.wiring;
        const std::string chip = scan_chip_label(environment);
        io::LineFinder finder{environment.hardware, wiring.gpiochip};
        std::vector<unsigned> offsets;
        const auto add = [&](std::string_view role) {
            const std::size_t first = offsets.size();
            for (std::size_t index = 0; index < wiring.count(role); ++index) {
                offsets.push_back(finder.find(role, wiring.pins.find(role)->second[index]).offset);
            }
            return first;
        };
        add("data");
        const std::size_t lower = add("data_lower");
        const std::size_t data_lines = offsets.size();
        const std::array controls{add("xck"), add("lp"), add("flm"), add("fr")};
        layout_ = io::register_layout(chip);
        if (layout_ == nullptr || std::ranges::max(offsets) >= std::numeric_limits<std::uint32_t>::digits) {
            throw io::DeviceError{
                fmt::format("gpiomem reaches only lines 0 to 31 of a Raspberry Pi, not these of {}; set "
                            "gpio_access = \"gpiod\"",
                            io::printable(chip))};
        }
        registers_ = environment.hardware.map_registers(layout_->device, layout_->size);

        const auto control = [&](std::string_view role, std::size_t index) {
            const std::uint32_t bit = index < offsets.size() ? 1U << offsets[index] : 0;
            return wiring.inverted.contains(role) ? ControlLine{layout_->clear, layout_->set, bit}
                                                  : ControlLine{layout_->set, layout_->clear, bit};
        };
        xck_ = control("xck", controls[0]);
        lp_ = control("lp", controls[1]);
        flm_ = control("flm", controls[2]);
        fr_ = control("fr", controls[3]);
        for (std::size_t index = 0; index < data_lines; ++index) {
            add_data_line(index, control(index < lower ? "data" : "data_lower", index));
        }
        measure_stores();
    }

    void shift(std::span<const DataWord> words) override {
        const io::Time start = clock_.now();
        const std::uint64_t before = stores_;
        for (const DataWord word : words) {
            const std::uint32_t with_rise = data_bits(word);
            store(xck_.raise, with_rise | xck_.bit, 1);
            hold(xck_.lower, data_ & ~with_rise, high_stores_ - 1, timing_.clock_pulse);
            hold(xck_.lower, xck_.bit, low_stores_, timing_.clock_period - timing_.clock_pulse);
        }
        // The board's clocks rise with its load, and stores then get quicker than they were measured.
        if (!layout_->posted && counting()) {
            learn_store_time(start, stores_ - before);
        }
    }

    void latch(Waveform::Latch latch) override {
        move(flm_, latch.flm, 1);
        move(lp_, true, latch_stores_);
        move(lp_, false, 1);
        move(fr_, latch.fr, latch_stores_);
        move(flm_, false, 1);
    }

    void idle() override {
        store(xck_.raise, data_bits(0), 1);
        store(xck_.lower, data_ & ~data_bits(0), 1);
        move(fr_, false, 1);
        flush();
    }

    std::uint64_t transfers() const override { return stores_; }

private:
    void add_data_line(std::size_t index, const ControlLine& line) {
        data_ |= line.bit;
        data_flips_ |= line.raise == xck_.raise ? 0 : line.bit;
        for (unsigned byte = 0; byte < 256; ++byte) {
            data_bytes_[index / 8][byte] |= (byte >> (index % 8) & 1U) != 0 ? line.bit : 0;
        }
    }

    /// The data lines that `word` moves through the register that raises XCK.
    std::uint32_t data_bits(DataWord word) const {
        return (data_bytes_[0][word & 0xFFU] | data_bytes_[1][word >> 8U]) ^ data_flips_;
    }

    /// Returns once every store so far has landed.
    void flush() { registers_->load(layout_->level); }

    bool counting() const { return store_ns_ >= countable_store_ns; }

    void store(std::size_t offset, std::uint32_t value, int times) {
        for (int done = 0; done < times; ++done) {
            registers_->store(offset, value);
        }
        stores_ += times;
    }

    void hold(std::size_t offset, std::uint32_t value, int times, io::Duration least) {
        store(offset, value, times);
        if (!counting()) {
            flush();
            clock_.wait(least);
        }
    }

    void move(const ControlLine& line, bool high, int times) {
        hold(high ? line.raise : line.lower, line.bit, times, timing_.latch_step);
    }

    void measure_stores() {
        constexpr int rounds = 8;
        constexpr int stores = 1024;
        if (layout_->posted) {
            count_stores(posted_store_ns);
        }
        for (int round = 0; round < rounds; ++round) {
            const io::Time start = clock_.now();
            store(xck_.lower, xck_.bit, stores);
            learn_store_time(start, stores);
        }
    }

    void learn_store_time(io::Time start, std::uint64_t stores) {
        flush();
        const double each = static_cast<double>((clock_.now() - start).count()) / static_cast<double>(stores);
        if (each * measuring_margin < store_ns_) {
            count_stores(each * measuring_margin);
        }
    }

    void count_stores(double store_ns) {
        store_ns_ = store_ns;
        const auto stores_in = [&](io::Duration time) {
            return counting() ? static_cast<int>(std::ceil(static_cast<double>(time.count()) / store_ns)) : 1;
        };
        // Half of the data lines settle one store after XCK rises.
        high_stores_ = std::max(stores_in(timing_.clock_pulse), stores_in(timing_.data_setup) + 1);
        low_stores_ =
            std::max(stores_in(timing_.clock_pulse), stores_in(timing_.clock_period) - high_stores_);
        latch_stores_ = stores_in(timing_.latch_step);
    }

    io::Clock& clock_;
    ScanTiming timing_;
    const io::RegisterLayout* layout_ = nullptr;
    std::unique_ptr<io::Registers> registers_;
    ControlLine xck_;
    ControlLine lp_;
    ControlLine flm_;
    ControlLine fr_;
    std::uint32_t data_ = 0;
    std::uint32_t data_flips_ = 0;
    std::array<std::array<std::uint32_t, 256>, 2> data_bytes_{};
    /// The shortest that a store has been seen to take.
    double store_ns_ = std::numeric_limits<double>::infinity();
    int high_stores_ = 2;
    int low_stores_ = 1;
    int latch_stores_ = 1;
    std::uint64_t stores_ = 0;
};

}  // namespace

std::unique_ptr<ScanLink> open_register_link(const Environment& environment, const ScanTiming& timing) {
    return std::make_unique<RegisterScanLink>(environment, timing);
}

}  // namespace lcdfb::chip::scan
