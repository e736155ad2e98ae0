// GpioDevice on libgpiod 2.x.
#include <gpiod.h>

#include <vector>

#include "io/linux/gpio_device.hpp"

namespace lcdfb::io {
namespace {

template <auto destroy>
struct Deleter {
    template <typename Object>
    void operator()(Object* object) const {
        destroy(object);
    }
};

template <typename Object, auto destroy>
using Handle = std::unique_ptr<Object, Deleter<destroy>>;

using ChipHandle = Handle<gpiod_chip, gpiod_chip_close>;
using LineConfig = Handle<gpiod_line_config, gpiod_line_config_free>;
using RequestHandle = Handle<gpiod_line_request, gpiod_line_request_release>;
using Values = LineValues<gpiod_line_value>;

// These calls can fail only for want of memory.
LineConfig line_config(std::span<const unsigned> offsets, gpiod_line_direction direction, Levels levels) {
    const Handle<gpiod_line_settings, gpiod_line_settings_free> settings{gpiod_line_settings_new()};
    LineConfig config{gpiod_line_config_new()};
    if (!settings || !config || gpiod_line_settings_set_direction(settings.get(), direction) < 0 ||
        gpiod_line_config_add_line_settings(config.get(), offsets.data(), offsets.size(), settings.get()) <
            0 ||
        gpiod_line_config_set_output_values(config.get(), Values{offsets.size(), levels}.data(),
                                            offsets.size()) < 0) {
        throw std::bad_alloc{};
    }
    return config;
}

class GpiodLines final : public GpioLines {
public:
    GpiodLines(RequestHandle request, GpioChipInfo info, std::span<const unsigned> offsets)
        : request_{std::move(request)}, info_{std::move(info)}, offsets_{offsets.begin(), offsets.end()} {}

    void set(Levels levels) override {
        check_gpio_call(gpiod_line_request_set_values(request_.get(), Values{offsets_.size(), levels}.data()),
                        info_);
    }

    // Reading a line costs up to a microsecond, and one is enough.
    void read_back() override {
        check_gpio_call(gpiod_line_request_get_value(request_.get(), offsets_.front()), info_);
    }

    Levels get() override {
        Values values{offsets_.size(), 0};
        check_gpio_call(gpiod_line_request_get_values(request_.get(), values.data()), info_);
        return values.levels();
    }

    void make_inputs() override { set_direction(GPIOD_LINE_DIRECTION_INPUT, 0); }
    void make_outputs(Levels levels) override { set_direction(GPIOD_LINE_DIRECTION_OUTPUT, levels); }

private:
    void set_direction(gpiod_line_direction direction, Levels levels) {
        const LineConfig config = line_config(offsets_, direction, levels);
        check_gpio_call(gpiod_line_request_reconfigure_lines(request_.get(), config.get()), info_);
    }

    RequestHandle request_;
    GpioChipInfo info_;
    std::vector<unsigned> offsets_;
};

LineConfig input_config(unsigned offset, Pull pull) {
    const Handle<gpiod_line_settings, gpiod_line_settings_free> settings{gpiod_line_settings_new()};
    LineConfig config{gpiod_line_config_new()};
    if (!settings || !config ||
        gpiod_line_settings_set_direction(settings.get(), GPIOD_LINE_DIRECTION_INPUT) < 0 ||
        gpiod_line_settings_set_edge_detection(settings.get(), GPIOD_LINE_EDGE_BOTH) < 0 ||
        gpiod_line_settings_set_bias(
            settings.get(), pull == Pull::up ? GPIOD_LINE_BIAS_PULL_UP : GPIOD_LINE_BIAS_PULL_DOWN) < 0 ||
        gpiod_line_config_add_line_settings(config.get(), &offset, 1, settings.get()) < 0) {
        throw std::bad_alloc{};
    }
    return config;
}

// Enough for a chattering encoder while the reader is held up for a tenth of a second.
constexpr int queued_edges = 256;

class GpiodInput final : public GpioInput {
public:
    GpiodInput(RequestHandle request, GpioChipInfo info, unsigned offset)
        : request_{std::move(request)}, info_{std::move(info)}, offset_{offset} {
        if (!events_) {
            throw std::bad_alloc{};
        }
        make_nonblocking(gpiod_line_request_get_fd(request_.get()), info_);
    }

    int descriptor() const override { return gpiod_line_request_get_fd(request_.get()); }

    void read_edges(const std::function<void(Edge)>& take) override {
        int count = edges_at_once;
        for (int total = 0; count == edges_at_once && total < queued_edges; total += count) {
            count = count_of_edges(
                gpiod_line_request_read_edge_events(request_.get(), events_.get(), edges_at_once), info_);
            for (int index = 0; index < count; ++index) {
                gpiod_edge_event* event = gpiod_edge_event_buffer_get_event(events_.get(), index);
                take({.at = Time{gpiod_edge_event_get_timestamp_ns(event)},
                      .high = gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE});
            }
        }
    }

    bool is_high() override {
        const gpiod_line_value level = gpiod_line_request_get_value(request_.get(), offset_);
        check_gpio_call(level, info_);
        return level == GPIOD_LINE_VALUE_ACTIVE;
    }

private:
    static constexpr int edges_at_once = 16;

    RequestHandle request_;
    GpioChipInfo info_;
    unsigned offset_;
    Handle<gpiod_edge_event_buffer, gpiod_edge_event_buffer_free> events_{
        gpiod_edge_event_buffer_new(edges_at_once)};
};

class GpiodDevice final : public GpioDevice {
public:
    GpiodDevice(ChipHandle chip, GpioChipInfo info) : chip_{std::move(chip)}, info_{std::move(info)} {}

    const GpioChipInfo& info() const override { return info_; }

    LineInfo line(unsigned offset) const override {
        const Handle<gpiod_line_info, gpiod_line_info_free> line{
            gpiod_chip_get_line_info(chip_.get(), offset)};
        check_gpio_call(line ? 0 : -1, info_);
        return {.name = name_or_empty(gpiod_line_info_get_name(line.get())),
                .used = gpiod_line_info_is_used(line.get()),
                .holder = name_or_empty(gpiod_line_info_get_consumer(line.get()))};
    }

    std::unique_ptr<GpioLines> request(std::span<const unsigned> offsets, Levels levels) override {
        RequestHandle request = claim(line_config(offsets, GPIOD_LINE_DIRECTION_OUTPUT, levels), 0);
        return request ? std::make_unique<GpiodLines>(std::move(request), info_, offsets) : nullptr;
    }

    std::unique_ptr<GpioInput> watch(unsigned offset, Pull pull) override {
        RequestHandle request = claim(input_config(offset, pull), queued_edges);
        return request ? std::make_unique<GpiodInput>(std::move(request), info_, offset) : nullptr;
    }

private:
    RequestHandle claim(const LineConfig& lines, std::size_t queue_size) {
        const Handle<gpiod_request_config, gpiod_request_config_free> config{gpiod_request_config_new()};
        if (!config) {
            return nullptr;
        }
        gpiod_request_config_set_consumer(config.get(), gpio_consumer);
        gpiod_request_config_set_event_buffer_size(config.get(), queue_size);
        return RequestHandle{gpiod_chip_request_lines(chip_.get(), config.get(), lines.get())};
    }

    ChipHandle chip_;
    GpioChipInfo info_;
};

}  // namespace

std::unique_ptr<GpioDevice> open_gpio_device(const std::string& path) {
    ChipHandle chip{gpiod_chip_open(path.c_str())};
    const Handle<gpiod_chip_info, gpiod_chip_info_free> info{chip ? gpiod_chip_get_info(chip.get())
                                                                  : nullptr};
    if (!info) {
        return nullptr;
    }
    return std::make_unique<GpiodDevice>(
        std::move(chip),
        GpioChipInfo{.path = path,
                     .label = gpiod_chip_info_get_label(info.get()),
                     .line_count = static_cast<unsigned>(gpiod_chip_info_get_num_lines(info.get()))});
}

}  // namespace lcdfb::io
