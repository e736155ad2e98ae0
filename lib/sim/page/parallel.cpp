// The 8080 and 6800 interfaces of the page chips.
#include <utility>

#include "sim/page/device.hpp"

namespace lcdfb::sim::page {
namespace {

constexpr unsigned data_lines = 8;

class ParallelChipDevice final : public PageChipDevice {
public:
    ParallelChipDevice(Board& board, const PageModule& module, std::size_t chip)
        : PageChipDevice{board, module, chip},
          limits_{datasheet().parallel_limits(module.bus, module.logic_volts)},
          intel_{module.bus == PageInterface::i8080},
          a0_{connect_role("a0", false)},
          select_{connect_role("cs", datasheet().select_active_high)},
          rd_or_e_{intel_ ? connect_role("rd", true) : connect_role("e", false)},
          wr_or_rw_{intel_ ? connect_role("wr", true) : connect_role("rw", false)},
          d0_{connect(module.wiring, "data", 0, false)},
          data_{io::Levels{0xFF} << d0_},
          address_{bit(a0_) | (intel_ ? 0 : bit(wr_or_rw_)) |
                   (limits_.select_is_address ? bit(select_) : 0)} {
        for (unsigned line = 1; line < data_lines; ++line) {
            connect(module.wiring, "data", line, false);
        }
        strobed_ = strobed();
    }

private:
    enum class Access { none, write, read };

    bool strobed() const {
        return level(select_) == datasheet().select_active_high &&
               (intel_ ? !level(rd_or_e_) || !level(wr_or_rw_) : level(rd_or_e_));
    }

    void on_bus_edge(Pin pin, bool /*high*/) override {
        if ((bit(pin) & data_) != 0) {
            if (last_access_ == Access::write && !claiming()) {
                check(limits_.data_hold, since(ended_));
            }
            return;
        }
        const bool was_strobed = std::exchange(strobed_, strobed());
        if (claiming()) {
            abandon();
            return;
        }
        if ((bit(pin) & address_) != 0) {
            on_address_edge(strobed_ && !was_strobed);
        }
        if (intel_ && strobed_ && !level(rd_or_e_) && !level(wr_or_rw_) && pin != a0_) {
            report("RD and WR", "both are low");
            abandon();
        } else if (strobed_ && !was_strobed) {
            begin();
        } else if (was_strobed && !strobed_) {
            finish();
        }
    }

    void on_address_edge(bool starts_pulse) {
        if (starts_pulse || (access_ != Access::none && now() == began_)) {
            report(limits_.address_setup.symbol, "an address line changed with the start of the pulse");
        } else if (access_ != Access::none) {
            report(limits_.address_hold.symbol, "an address line changed before the end of the pulse");
        } else {
            check(limits_.address_hold, since(ended_));
        }
    }

    void begin() {
        check(limits_.cycle, since(began_));
        check(last_access_ == Access::read ? limits_.read_rest : limits_.write_rest, since(ended_));
        check(limits_.address_setup, since_any_edge(address_));
        began_ = now();
        access_ = level(wr_or_rw_) ? Access::read : Access::write;
        if (access_ == Access::read) {
            drive(data_, io::Levels{give_byte(level(a0_))} << d0_);
        }
    }

    void finish() {
        if (access_ == Access::none) {
            return;
        }
        ended_ = now();
        last_access_ = std::exchange(access_, Access::none);
        if (last_access_ == Access::read) {
            check(limits_.read_pulse, since(began_));
            release(data_, limits_.output_disable.symbol, limits_.output_disable.least);
        } else {
            check(limits_.write_pulse, since(began_));
            check(limits_.data_setup, since_any_edge(data_));
            take_byte(level(a0_), static_cast<std::uint8_t>(levels() >> d0_));
        }
    }

    void abandon() {
        if (std::exchange(access_, Access::none) == Access::read) {
            release(data_);
        }
    }

    void on_power_change() override {
        abandon();
        strobed_ = strobed();
    }

    void on_sample(Pin pin) override {
        if (pin == d0_) {
            check(limits_.access, since(began_));
        }
    }

    ParallelLimits limits_;
    bool intel_;
    Pin a0_;
    Pin select_;
    Pin rd_or_e_;
    Pin wr_or_rw_;
    Pin d0_;
    io::Levels data_;
    io::Levels address_;
    bool strobed_ = false;
    Access access_ = Access::none;
    Access last_access_ = Access::none;
    io::Time began_ = never;
    io::Time ended_ = never;
};

}  // namespace

std::unique_ptr<PageChipDevice> make_parallel_device(Board& board, const PageModule& module,
                                                     std::size_t chip) {
    return std::make_unique<ParallelChipDevice>(board, module, chip);
}

}  // namespace lcdfb::sim::page
