// The KS0108 has only two registers beside its addresses: the display's switch and the start line.
#include "chip/page/control.hpp"

namespace lcdfb::chip::page {
namespace {

class Ks0108Control final : public Control {
public:
    explicit Ks0108Control(const Parts& parts)
        : spec_{parts.spec}, link_{parts.link}, ram_{parts.ram}, settings_{parts.settings} {}

    void restart() override {
        link_.pulse_reset(false);
        link_.command_all(Commands{spec_}.display(false).start_line(ram_.start_line()));
        for (std::size_t chip = 0; chip < spec_.chips.size(); ++chip) {
            ram_.write_all(chip);
        }
        switch_power();
    }

    void apply_changes(const Settings& before) override {
        if (settings_.power != before.power) {
            switch_power();
        }
    }

    bool heal_registers(std::size_t chip) override {
        const bool on = settings_.power == Power::on;
        const bool wrong = spec_.reads && link_.wait_until_ready(chip) != (on ? 0 : status::display_off);
        link_.command(chip, Commands{spec_}.start_line(ram_.start_line()).display(on));
        return wrong;
    }

private:
    void switch_power() {
        if (!is_saving(settings_.power)) {
            link_.switch_supply(true);
        }
        link_.command_all(Commands{spec_}.display(settings_.power == Power::on));
        if (is_saving(settings_.power)) {
            link_.switch_supply(false);
        }
    }

    const PageSpec& spec_;
    PageLink& link_;
    RamWriter& ram_;
    const Settings& settings_;
};

}  // namespace

std::unique_ptr<Control> make_ks0108_control(const Control::Parts& parts) {
    return std::make_unique<Ks0108Control>(parts);
}

}  // namespace lcdfb::chip::page
