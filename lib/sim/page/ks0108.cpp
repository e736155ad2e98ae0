// The inside of a KS0108.
#include "sim/page/core.hpp"

namespace lcdfb::sim::page {
namespace {

class Ks0108Core final : public PageChipCore {
public:
    Ks0108Core(const PageModule& module, ViolationReporter report)
        : PageChipCore{module, std::move(report)} {}

    // A reset promises no address, so a host that relies on one gets the wrong picture.
    void reset() override { registers_ = {.page = 5, .column = 37}; }

    void command(std::uint8_t byte) override {
        if ((byte & 0xFE) == 0x3E) {
            registers_.display_on = (byte & 1) != 0;
        } else if ((byte & 0xC0) == 0x40) {
            registers_.column = byte & 0x3F;
        } else if ((byte & 0xF8) == 0xB8) {
            registers_.page = byte & 0x07;
        } else if ((byte & 0xC0) == 0xC0) {
            registers_.start_line = byte & 0x3F;
        } else if (!is_extra(byte)) {
            report_undefined(byte);
        }
    }

    void write(std::uint8_t byte) override {
        store(registers_.column, byte);
        next_column();
    }

    std::uint8_t read() override {
        const std::uint8_t held = bus_holder_;
        bus_holder_ = ram_[registers_.page][registers_.column];
        next_column();
        return held;
    }

    std::uint8_t status(bool resetting) const override {
        constexpr int display_off = 0x20;
        constexpr int in_reset = 0x10;
        return (registers_.display_on ? 0 : display_off) | (resetting ? in_reset : 0);
    }

    void scramble_registers(std::mt19937& random) override {
        registers_.display_on = coin(random);
        registers_.start_line = below(memory_.lines, random);
        registers_.page = below(memory_.pages, random);
        registers_.column = below(memory_.columns, random);
    }

    bool dark(int segment, int common, int /*lines*/) const override {
        return ram_bit((common + registers_.start_line) % memory_.lines, segment);
    }

private:
    void next_column() { registers_.column = (registers_.column + 1) % memory_.columns; }
};

}  // namespace

std::unique_ptr<PageChipCore> make_ks0108_core(const PageModule& module, ViolationReporter report) {
    return std::make_unique<Ks0108Core>(module, std::move(report));
}

}  // namespace lcdfb::sim::page
