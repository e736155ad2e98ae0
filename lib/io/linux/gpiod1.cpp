// GpioDevice on libgpiod 1.6.
#include <gpiod.h>

#include "io/linux/gpio_device.hpp"

namespace lcdfb::io {
namespace {

// A chip owns its line objects and releases them when it is closed, so its requests share it.
using ChipHandle = std::shared_ptr<gpiod_chip>;
using Values = LineValues<int>;

class GpiodLines final : public GpioLines {
public:
    GpiodLines(ChipHandle chip, GpioChipInfo info, const gpiod_line_bulk& bulk)
        : chip_{std::move(chip)}, info_{std::move(info)}, bulk_{bulk} {}
    GpiodLines(const GpiodLines&) = delete;
    GpiodLines& operator=(const GpiodLines&) = delete;
    ~GpiodLines() override { gpiod_line_release_bulk(&bulk_); }

    void set(Levels levels) override {
        check_gpio_call(gpiod_line_set_value_bulk(&bulk_, Values{bulk_.num_lines, levels}.data()), info_);
    }

    Levels get() override {
        Values values{bulk_.num_lines, 0};
        check_gpio_call(gpiod_line_get_value_bulk(&bulk_, values.data()), info_);
        return values.levels();
    }

    void make_inputs() override { check_gpio_call(gpiod_line_set_direction_input_bulk(&bulk_), info_); }

    void make_outputs(Levels levels) override {
        check_gpio_call(gpiod_line_set_direction_output_bulk(&bulk_, Values{bulk_.num_lines, levels}.data()),
                        info_);
    }

private:
    ChipHandle chip_;
    GpioChipInfo info_;
    gpiod_line_bulk bulk_;
};

class GpiodInput final : public GpioInput {
public:
    GpiodInput(ChipHandle chip, GpioChipInfo info, gpiod_line* line)
        : chip_{std::move(chip)}, info_{std::move(info)}, line_{line, gpiod_line_release} {
        make_nonblocking(gpiod_line_event_get_fd(line), info_);
    }

    int descriptor() const override { return gpiod_line_event_get_fd(line_.get()); }

    // The kernel queues no more than this.
    void read_edges(const std::function<void(Edge)>& take) override {
        std::array<gpiod_line_event, 16> events;
        const int count =
            count_of_edges(gpiod_line_event_read_multiple(line_.get(), events.data(), events.size()), info_);
        for (const gpiod_line_event& event : std::span{events}.first(count)) {
            take({.at = std::chrono::seconds{event.ts.tv_sec} + Duration{event.ts.tv_nsec},
                  .high = event.event_type == GPIOD_LINE_EVENT_RISING_EDGE});
        }
    }

    bool is_high() override {
        const int level = gpiod_line_get_value(line_.get());
        check_gpio_call(level, info_);
        return level != 0;
    }

private:
    ChipHandle chip_;
    GpioChipInfo info_;
    std::unique_ptr<gpiod_line, void (*)(gpiod_line*)> line_;
};

class GpiodDevice final : public GpioDevice {
public:
    GpiodDevice(gpiod_chip* chip, const std::string& path)
        : chip_{chip, gpiod_chip_close},
          info_{.path = path, .label = gpiod_chip_label(chip), .line_count = gpiod_chip_num_lines(chip)} {}

    const GpioChipInfo& info() const override { return info_; }

    LineInfo line(unsigned offset) const override {
        gpiod_line* line = gpiod_chip_get_line(chip_.get(), offset);
        check_gpio_call(line != nullptr ? 0 : -1, info_);
        return {.name = name_or_empty(gpiod_line_name(line)),
                .used = gpiod_line_is_used(line),
                .holder = name_or_empty(gpiod_line_consumer(line))};
    }

    std::unique_ptr<GpioLines> request(std::span<const unsigned> offsets, Levels levels) override {
        gpiod_line_bulk bulk{};
        for (const unsigned offset : offsets) {
            gpiod_line* line = gpiod_chip_get_line(chip_.get(), offset);
            if (line == nullptr) {
                return nullptr;
            }
            gpiod_line_bulk_add(&bulk, line);
        }
        if (gpiod_line_request_bulk_output(&bulk, gpio_consumer, Values{offsets.size(), levels}.data()) < 0) {
            return nullptr;
        }
        return std::make_unique<GpiodLines>(chip_, info_, bulk);
    }

    std::unique_ptr<GpioInput> watch(unsigned offset, Pull pull) override {
        gpiod_line* line = gpiod_chip_get_line(chip_.get(), offset);
        const int bias =
            pull == Pull::up ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP : GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN;
        if (line == nullptr || gpiod_line_request_both_edges_events_flags(line, gpio_consumer, bias) < 0) {
            return nullptr;
        }
        return std::make_unique<GpiodInput>(chip_, info_, line);
    }

private:
    ChipHandle chip_;
    GpioChipInfo info_;
};

}  // namespace

std::unique_ptr<GpioDevice> open_gpio_device(const std::string& path) {
    gpiod_chip* chip = gpiod_chip_open(path.c_str());
    return chip != nullptr ? std::make_unique<GpiodDevice>(chip, path) : nullptr;
}

}  // namespace lcdfb::io
