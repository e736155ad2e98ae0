#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/error.hpp"
#include "sim/host/state.hpp"

namespace lcdfb::sim {
namespace {

constexpr unsigned first_data_line = 4;
constexpr std::uint32_t data_bits = 0xFFFFFF;
// A dumb buffer's rows are padded, so a driver that takes the width for the stride is caught.
constexpr std::size_t row_alignment = 16;

// How long a Pi 5's kernel waits for the buffer to end, when it stops the output.
constexpr std::chrono::milliseconds rp1_stop_timeout{100};

// The levels of GPIO4 and up.
std::uint32_t on_the_pins(std::uint32_t pixel, const DpiOptions& dpi) {
    if (dpi.bus_format == DpiOptions::rgb888 && dpi.raspberry_pi_kernel && dpi.connector_probed) {
        return pixel;
    }
    return (pixel >> 2 & 0x3F) | (pixel >> 10 & 0x3F) << 6 | (pixel >> 18 & 0x3F) << 12;
}

bool valid(const io::VideoAxis& axis) {
    return axis.active >= 1 && axis.front_porch >= 1 && axis.sync >= 1 && axis.back_porch >= 1;
}

// A frame is its active rows and then the vertical blanking; a row is its active pixels and then its
// blanking.
class SimulatedScanout final : public io::Scanout, private TimedSource {
public:
    SimulatedScanout(HostState& host, std::string card, const io::VideoMode& mode)
        : host_{host},
          circuit_{host.circuit},
          card_{std::move(card)},
          mode_{mode},
          stride_{(mode.horizontal.active / row_alignment + 1) * row_alignment},
          frame_pixels_{std::int64_t{mode.horizontal.total()} * mode.vertical.total()} {
        for (auto& buffer : buffers_) {
            buffer.resize(stride_ * mode.vertical.active);
        }
    }

    ~SimulatedScanout() override {
        const HostState::Lock lock{host_.mutex};
        if (running_ && host_.is_rp1()) {
            finish_buffer();
        }
        circuit_.remove_source(*this);
        put(0);
    }

    Buffer back_buffer() override { return {buffers_[1 - front_], stride_}; }

    void request_flip() override {
        const HostState::Lock lock{host_.mutex};
        host_.call(card_);
        flip_pending_ = true;
        if (!running_) {
            flip();
            start();
        }
    }

    bool wait_for_frame() override {
        const HostState::Lock lock{host_.mutex};
        host_.call(card_);
        if (!running_) {
            throw io::DeviceError{fmt::format("{} shows nothing yet; flip a buffer first", card_)};
        }
        run_to_frame_end();
        return std::exchange(flipped_, false);
    }

private:
    void flip() {
        if (std::exchange(flip_pending_, false)) {
            front_ = 1 - front_;
            flipped_ = true;
        }
    }

    void finish_buffer() {
        const io::Time asked = circuit_.now();
        run_to_frame_end();
        if (circuit_.now() - asked > rp1_stop_timeout) {
            circuit_.report(card_, "stop timeout",
                            "the output was stopped more than 100 ms before its buffer's end");
        }
    }

    void start() {
        running_ = true;
        origin_ = next_ = circuit_.now() + io::Duration{1};
        circuit_.add_source(*this);
        // On a Pi the lines leave their pulls at boot, long before the first pixel.
        circuit_.set_cause(Circuit::Cause::claim);
        put(0, data_bits);
        circuit_.set_cause(Circuit::Cause::host);
    }

    // Stops just short of the next frame's first pixel.
    void run_to_frame_end() {
        const io::Time after = circuit_.now() + io::Duration{1};
        std::int64_t frame = frame_;
        while (time_of(frame, 0) <= after) {
            ++frame;
        }
        circuit_.run_until(time_of(frame, 0) - io::Duration{1});
    }

    io::Time time_of(std::int64_t frame, std::int64_t pixel) const {
        constexpr std::int64_t ns_in_a_ms = 1'000'000;
        const std::int64_t clocks = frame * frame_pixels_ + pixel;
        return origin_ + io::Duration{clocks / mode_.clock_khz * ns_in_a_ms +
                                      clocks % mode_.clock_khz * ns_in_a_ms / mode_.clock_khz};
    }

    io::Time next() const override { return next_; }

    // Puts out one pixel, and skips those after it that are the same.
    void step() override {
        const int width = mode_.horizontal.active;
        if (x_ < width) {
            const std::uint32_t* row = &buffers_[front_][y_ * stride_];
            const std::uint32_t pixel = row[x_];
            put(on_the_pins(pixel, host_.options.dpi));
            while (x_ < width && row[x_] == pixel) {
                ++x_;
            }
        } else {
            put(0);
            x_ = 0;
            if (++y_ == mode_.vertical.active) {
                y_ = 0;
                ++frame_;
                flip();
            }
        }
        next_ = time_of(frame_, std::int64_t{y_} * mode_.horizontal.total() + x_);
    }

    void put(std::uint32_t pixel) { put(pixel, (pixel ^ shown_) & data_bits); }

    void put(std::uint32_t pixel, std::uint32_t changed) {
        shown_ = pixel;
        circuit_.shuffled(changed, [&](unsigned bit) {
            if (host_.carries_dpi(first_data_line + bit)) {
                circuit_.host_drive(Wire{first_data_line + bit}, ((pixel >> bit) & 1) != 0,
                                    Circuit::Output::video);
            }
        });
    }

    HostState& host_;
    Circuit& circuit_;
    std::string card_;
    io::VideoMode mode_;
    std::size_t stride_;
    std::int64_t frame_pixels_;
    std::array<std::vector<std::uint32_t>, 2> buffers_;
    std::size_t front_ = 0;
    bool running_ = false;
    bool flip_pending_ = false;
    bool flipped_ = false;
    io::Time origin_{};
    io::Time next_{};
    std::int64_t frame_ = 0;
    int x_ = 0;
    int y_ = 0;
    std::uint32_t shown_ = 0;
};

}  // namespace

io::DpiSetup find_dpi(HostState& host, const std::string& card) {
    const DpiOptions& dpi = host.options.dpi;
    io::DpiSetup setup{.card = card.empty() ? "/dev/dri/card0" : card,
                       .on_rp1 = host.is_rp1(),
                       .raspberry_pi_kernel = dpi.raspberry_pi_kernel,
                       .bus_format = dpi.bus_format};
    for (unsigned gpio = first_data_line; gpio <= dpi.last_gpio; ++gpio) {
        setup.gpios.insert(gpio);
    }
    return setup;
}

std::unique_ptr<io::Scanout> open_scanout(HostState& host, const std::string& card,
                                          const io::VideoMode& mode) {
    constexpr int least_clock_khz = 1000;
    host.open(card);
    if (mode.clock_khz < least_clock_khz || !valid(mode.horizontal) || !valid(mode.vertical)) {
        throw io::DeviceError{fmt::format(
            "{} refuses the mode; use a pixel clock of 1 MHz or more, and porches of 1 or more", card)};
    }
    return std::make_unique<SimulatedScanout>(host, card, mode);
}

}  // namespace lcdfb::sim
