// The NT7701's engines at 160x160 and 320x240: highest frame rate, CPU at 70 Hz, and row jitter.
// It scans at a real-time priority for about ten seconds where it may. docs/nt7701.md explains the rows.
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <ctime>
#include <random>

#include "chip/scan/dpi_painter.hpp"
#include "chip/scan/runner.hpp"
#include "config/scan/keys.hpp"
#include "io/descriptor.hpp"
#include "io/gpiomem.hpp"
#include "measure.hpp"
#include "sim/board.hpp"
#include "tests/lib/chip/scan/real_time_board.hpp"

namespace lcdfb::bench {
namespace {

using namespace std::chrono_literals;

constexpr const char* pi4 = "pinctrl-bcm2711";
constexpr unsigned lp_line = 5;
constexpr unsigned flm_line = 6;
constexpr int unlimited_hz = 100'000;

struct ScanSetup {
    explicit ScanSetup(const std::string& toml) {
        config::Section section =
            config::Document{toml + "\npins = { lp = 5, flm = 6, dispoff = 24 }", "bench"}.root();
        config::DisplayKeys keys{.section = section, .chip = chip::chip_type("nt7701"), .simulated = true};
        spec = config::scan::read_spec(keys);
        spec.min_frame_hz = 1;
        spec.dpi_checked = true;
        wiring = keys.wiring;
    }

    chip::Frame noise() const {
        std::minstd_rand random{1};
        const auto fill = [&](auto picture, int limit) {
            std::ranges::generate(picture.bytes(), [&] { return random() % limit; });
            return chip::Frame{picture};
        };
        const int levels = spec.gray_levels;
        return levels == 2 ? fill(pixel::Bitmap{spec.glass.width, spec.glass.height}, 256)
                           : fill(pixel::Graymap{spec.glass.width, spec.glass.height, levels}, levels);
    }

    chip::ScanSpec spec;
    io::Wiring wiring;
};

/// This machine in real time. A GPIO call is a real system call that does nothing, and registers are memory.
class BenchmarkBoard : public test::RealTimeBoard {
public:
    /// On a board that is no Raspberry Pi, DPI's pins can't be looked at.
    explicit BenchmarkBoard(const char* label = pi4) : RealTimeBoard{label} { rows_.reserve(1 << 20); }

    std::unique_ptr<io::Registers> map_registers(const std::string&, std::size_t) override {
        return std::make_unique<MemoryRegisters>(*this);
    }
    std::unique_ptr<io::Scanout> open_scanout(const std::string&, const io::VideoMode& mode) override {
        return std::make_unique<test::TimedScanout>(mode, [] {});
    }

    /// How far the rows were from their median time, in microseconds.
    std::string jitter() {
        if (rows_.empty()) {
            return "-";
        }
        std::ranges::sort(rows_);
        const io::Duration median = rows_[rows_.size() / 2];
        std::ranges::transform(rows_, rows_.begin(),
                               [&](io::Duration row) { return std::chrono::abs(row - median); });
        std::ranges::sort(rows_);
        const auto at = [&](double share) {
            return static_cast<double>(rows_[(rows_.size() - 1) * share].count()) / 1e3;
        };
        return fmt::format("{:.2f} / {:.1f} / {:.0f} µs", at(0.5), at(0.99), at(1));
    }

private:
    class MemoryRegisters : public io::Registers {
    public:
        explicit MemoryRegisters(BenchmarkBoard& machine) : machine_{machine} {}

        void store(std::size_t offset, std::uint32_t value) override {
            const std::uint32_t before = levels_;
            levels_ = offset == set_ ? before | value : before & ~value;
            machine_.watch(before, levels_, lp_line, flm_line);
        }
        std::uint32_t load(std::size_t) override { return levels_; }

    private:
        BenchmarkBoard& machine_;
        std::size_t set_ = io::register_layout(pi4)->set;
        std::uint32_t levels_ = 0;
    };

    test::CallbackLines::Call claim(const std::vector<unsigned>& offsets, io::Levels) override {
        const unsigned lp = std::ranges::find(offsets, lp_line) - offsets.begin();
        const unsigned flm = std::ranges::find(offsets, flm_line) - offsets.begin();
        return [this, lp, flm](io::Levels before, io::Levels after) {
            ::ioctl(null_.get(), FIONCLEX);
            watch(before, after, lp, flm);
        };
    }

    // The time that ends with FLM is left out, since it may be the rest line's; so is the measuring before
    // it.
    void watch(io::Levels before, io::Levels after, unsigned lp, unsigned flm) {
        if (((before & ~after) >> lp & 1U) != 0) {
            const io::Time now = clock().now();
            const bool first = (after >> flm & 1U) != 0;
            if (scanning_ && !first && rows_.size() < rows_.capacity()) {
                rows_.push_back(now - latched_);
            }
            scanning_ = scanning_ || first;
            latched_ = now;
        }
    }

    io::Descriptor null_{::open("/dev/null", O_RDONLY | O_CLOEXEC)};
    std::vector<io::Duration> rows_;
    io::Time latched_{};
    bool scanning_ = false;
};

struct ScanResult {
    double hz = 0;
    double cpu = 0;
};

ScanResult run(ScanSetup setup, int frame_hz, io::Hardware& hardware, bool simulated, io::Duration time) {
    setup.spec.frame_hz = frame_hz;
    const chip::Environment environment{hardware, setup.wiring, "bench", simulated};
    const chip::scan::Waveform waveform{setup.spec};
    chip::scan::Heartbeat heartbeat;
    const auto open =
        setup.spec.bus == chip::ScanBus::dpi ? chip::scan::open_dpi_engine : chip::scan::open_software_engine;
    const auto engine = open({setup.spec, environment, waveform, heartbeat});
    const auto runner = simulated ? chip::scan::open_stepping_runner(*engine, hardware.clock())
                                  : chip::scan::open_thread_runner(*engine, setup.spec);
    for (const std::string& warning : runner->prepare(setup.spec.priority)) {
        if (frame_hz != unlimited_hz) {
            fmt::print(stderr, "{}\n", warning);
        }
    }
    engine->offer(setup.noise(), false);
    runner->start();
    const std::clock_t before = std::clock();
    std::this_thread::sleep_for(time);
    const double used = static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC;
    return {.hz = engine->counters().scan.value_or(chip::ScanCounters{}).frame_hz,
            .cpu = used / std::chrono::duration<double>(time).count()};
}

void print_row(const ScanSetup& setup, std::string_view engine, double hz, std::string_view cpu,
               std::string_view jitter) {
    const double limit = chip::scan::Waveform{setup.spec}.limit_hz();
    fmt::print("| {}x{}, {}-bit ({:.0f} Hz) | {} | {:.0f} Hz | {:.2f} | {} | {} |\n", setup.spec.glass.width,
               setup.spec.glass.height, setup.spec.data_bits, limit, engine, hz, limit / hz, cpu, jitter);
}

void on_this_machine(const ScanSetup& setup, std::string_view engine) {
    double highest = 0;
    if (setup.spec.bus == chip::ScanBus::dpi) {
        for (chip::ScanSpec spec = setup.spec; chip::scan::plan_dpi(spec).problem.empty(); ++spec.frame_hz) {
            highest = spec.frame_hz;
        }
    } else {
        BenchmarkBoard machine;
        highest = run(setup, unlimited_hz, machine, false, 300ms).hz;
    }
    BenchmarkBoard machine{setup.spec.bus == chip::ScanBus::dpi ? "other" : pi4};
    const ScanResult usual = run(setup, 70, machine, false, 1s);
    print_row(setup, engine, highest, fmt::format("{:.1f}% at {:.1f} Hz", 100 * usual.cpu, usual.hz),
              machine.jitter());
}

void on_a_model(const ScanSetup& setup, std::string_view engine, const sim::BoardOptions& options) {
    sim::Board board{options};
    print_row(setup, engine, run(setup, unlimited_hz, board, true, 1ns).hz, "-", "-");
}

void draw_dpi(const std::string& glass, int levels) {
    const ScanSetup setup{fmt::format("{}bus = 'dpi'\ngray_levels = {}", glass, levels)};
    const chip::scan::Waveform waveform{setup.spec};
    const chip::scan::DpiLayout layout = chip::scan::plan_dpi(setup.spec);
    chip::scan::DpiPainter painter{waveform, layout};
    chip::scan::EncodedPicture picture = waveform.blank_picture();
    test::TimedScanout scanout{layout.mode, {}};
    const chip::Frame frame = setup.noise();
    const double seconds = best_seconds([&] {
        // Every line is new each time.
        waveform.encode(frame, !picture.inverted, picture);
        painter.paint(picture, scanout.back_buffer());
    });
    fmt::print("| {} | {} | {:.0f} µs | {:.1f}% |\n", levels, waveform.cycle_frames(), seconds * 1e6,
               seconds * 70 * 100);
}

void run_all() {
    const std::string qvga = "width = 320\nheight = 240\n";
    fmt::print(
        "| Glass (limit) | Engine | Highest rate | Limit ÷ rate | CPU | Row jitter: median / 99% / worst "
        "|\n|---|---|---|---|---|---|\n");
    for (const std::string& glass : {std::string{"width = 160\nheight = 160\ndata_bits = 8\n"}, qvga}) {
        const ScanSetup gpiod{glass + "gpio_access = 'gpiod'"};
        const ScanSetup gpiomem{glass + "gpio_access = 'gpiomem'"};
        on_this_machine(gpiod, "libgpiod, empty system calls");
        on_a_model(gpiod, "libgpiod, modelled 2 µs calls", {.gpio_call = 2us});
        on_this_machine(gpiomem, "gpiomem, registers in memory");
        on_a_model(gpiomem, "gpiomem, modelled BCM2711", {.register_store = 20ns});
        on_a_model(gpiomem, "gpiomem, modelled RP1", {.label = "pinctrl-rp1"});
        on_this_machine(ScanSetup{glass + "bus = 'dpi'"}, "DPI, timed stand-in");
    }
    fmt::print(
        "\n| Grey levels | Frames in the buffer | Drawing it at 320x240 | Of one 70 Hz frame "
        "|\n|---|---|---|---|\n");
    for (const int levels : {2, 4, 16}) {
        draw_dpi(qvga, levels);
    }
}

}  // namespace
}  // namespace lcdfb::bench

int main() {
    try {
        lcdfb::bench::run_all();
    } catch (const std::exception& error) {
        fmt::print(stderr, "bench_scan: {}\n", error.what());
        return 1;
    }
}
