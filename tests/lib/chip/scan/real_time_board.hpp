#pragma once

#include <atomic>
#include <functional>
#include <thread>
#include <utility>
#include <vector>

#include "io/error.hpp"
#include "io/hardware.hpp"
#include "io/linux/clock.hpp"

// Stand-ins for a board that runs in real time, where the simulator's clock would jump.
namespace lcdfb::test {

/// Output lines that hand each call to a function.
class CallbackLines : public io::GpioLines {
public:
    using Call = std::function<void(io::Levels before, io::Levels after)>;

    CallbackLines(io::Levels levels, Call call) : levels_{levels}, call_{std::move(call)} {}

    void set(io::Levels levels) override { call_(std::exchange(levels_, levels), levels); }
    io::Levels get() override { return levels_; }
    void make_inputs() override {}
    void make_outputs(io::Levels levels) override { set(levels); }

private:
    io::Levels levels_;
    Call call_;
};

/// An output that takes as long over a frame as its mode says, and then calls a function.
class TimedScanout : public io::Scanout {
public:
    TimedScanout(const io::VideoMode& mode, std::function<void()> at_edge)
        : stride_(mode.horizontal.active),
          pixels_(stride_ * mode.vertical.active),
          period_{1'000'000LL * mode.horizontal.total() * mode.vertical.total() / mode.clock_khz},
          at_edge_{std::move(at_edge)} {}

    Buffer back_buffer() override { return {pixels_, stride_}; }
    void request_flip() override { flip_pending_ = true; }
    bool wait_for_frame() override {
        std::this_thread::sleep_for(period_ - std::chrono::steady_clock::now().time_since_epoch() % period_);
        at_edge_();
        return flip_pending_.exchange(false);
    }

private:
    std::size_t stride_;
    std::vector<std::uint32_t> pixels_;
    io::Duration period_;
    std::function<void()> at_edge_;
    std::atomic<bool> flip_pending_ = false;
};

/// A board with the real clock and one GPIO chip, whose lines a subclass makes.
class RealTimeBoard : public io::Hardware {
public:
    explicit RealTimeBoard(std::string label) : label_{std::move(label)} {}

    io::Clock& clock() override { return clock_; }
    std::unique_ptr<io::GpioChip> open_gpio(const std::string&) override {
        return std::make_unique<CallbackGpioChip>(*this);
    }
    std::unique_ptr<io::SpiDevice> open_spi(const io::SpiSettings&) override { refuse(); }
    std::unique_ptr<io::I2cDevice> open_i2c(const std::string&, int) override { refuse(); }
    std::unique_ptr<io::Dimmer> open_dimmer(const io::DimmerSettings&) override { refuse(); }
    std::unique_ptr<io::Registers> map_registers(const std::string&, std::size_t) override { refuse(); }
    io::DpiSetup find_dpi(const std::string& card) override { return {.card = card}; }

private:
    class CallbackGpioChip : public io::GpioChip {
    public:
        explicit CallbackGpioChip(RealTimeBoard& board) : board_{board} {}

        std::string label() const override { return board_.label_; }
        std::string path() const override { return board_.label_; }
        io::LineInfo line(unsigned offset) const override {
            return {.name = "GPIO" + std::to_string(offset)};
        }
        unsigned offset_of(const io::Line& line) const override { return std::get<unsigned>(line); }
        std::unique_ptr<io::GpioLines> request(std::span<const unsigned> offsets,
                                               io::Levels levels) override {
            return std::make_unique<CallbackLines>(levels,
                                                   board_.claim({offsets.begin(), offsets.end()}, levels));
        }

    private:
        RealTimeBoard& board_;
    };

    virtual CallbackLines::Call claim(const std::vector<unsigned>& offsets, io::Levels levels) = 0;
    [[noreturn]] static void refuse() { throw io::DeviceError{"this board has no such device"}; }

    std::string label_;
    io::MonotonicClock clock_;
};

}  // namespace lcdfb::test
