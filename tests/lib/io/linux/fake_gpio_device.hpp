#pragma once

#include <map>

#include "io/linux/gpio_device.hpp"

namespace lcdfb::test {

using LineTable = std::map<unsigned, io::LineInfo>;

/// A chip that refuses every request.
class FakeGpioDevice final : public io::GpioDevice {
public:
    FakeGpioDevice(const std::string& label, LineTable lines)
        : info_{.path = "/dev/" + label, .label = label, .line_count = 54}, lines_{std::move(lines)} {}

    const io::GpioChipInfo& info() const override { return info_; }
    io::LineInfo line(unsigned offset) const override {
        return lines_.contains(offset) ? lines_.at(offset) : io::LineInfo{};
    }

    std::unique_ptr<io::GpioLines> request(std::span<const unsigned>, io::Levels) override {
        errno = EINVAL;
        return nullptr;
    }

    std::unique_ptr<io::GpioInput> watch(unsigned, io::Pull) override {
        errno = ENXIO;
        return nullptr;
    }

private:
    io::GpioChipInfo info_;
    LineTable lines_;
};

}  // namespace lcdfb::test
