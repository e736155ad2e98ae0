#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/gpio.hpp"
#include "io/linux/gpio_device.hpp"

namespace lcdfb::io {

/// Opens a chip by label, name or path; an empty `which` finds the header. Throws DeviceError.
std::unique_ptr<GpioDevice> find_gpio_device(const std::string& which);

/// The place in `chips` of the one with this label, or of the header where `label` is empty: a Raspberry
/// Pi's, or else the board's only chip, unless that is a PC's chipset.
std::optional<std::size_t> choose_chip(const std::vector<GpioChipInfo>& chips, std::string_view label);

/// "CAUSE; CURE" for a line that is in use.
std::string why_busy(const GpioChip& chip, unsigned offset);

/// Finds lines by name, and explains why a request was refused.
class KernelGpioChip final : public GpioChip {
public:
    explicit KernelGpioChip(std::unique_ptr<GpioDevice> device) : device_{std::move(device)} {}

    std::string label() const override { return device_->info().label; }
    std::string path() const override { return device_->info().path; }
    LineInfo line(unsigned offset) const override { return device_->line(offset); }
    unsigned offset_of(const Line& line) const override;
    std::unique_ptr<GpioLines> request(std::span<const unsigned> offsets, Levels levels) override;
    std::unique_ptr<GpioInput> watch(unsigned offset, Pull pull) override;

private:
    std::optional<unsigned> find_name(std::string_view name) const;

    std::unique_ptr<GpioDevice> device_;
};

}  // namespace lcdfb::io
