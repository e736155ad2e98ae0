// The SSD1306, the SH1106 and their relatives. Mirroring is done in software, as for the LCDs.
#include <algorithm>

#include "chip/page/command_table.hpp"
#include "chip/page/control.hpp"

namespace lcdfb::chip::page {
namespace {

class OledControl final : public Control {
public:
    explicit OledControl(const Parts& parts)
        : spec_{parts.spec},
          facts_{spec_.facts().oled},
          link_{parts.link},
          ram_{parts.ram},
          settings_{parts.settings},
          usual_registers_{usual_registers(spec_)},
          heals_init_commands_{!find_drivers_register(spec_.facts(), spec_.init_commands)} {}

    // There is no reset command, so without RES every register is written.
    void restart() override {
        link_.switch_supply(false);
        link_.pulse_reset(false);
        send(end_pending_command().display(false));
        send_registers();
        link_.command(0, spec_.init_commands);
        ram_.write_all(0);
        switch_power(true);
    }

    void apply_changes(const Settings& before) override {
        Commands changes{spec_};
        if (settings_.contrast != before.contrast) {
            changes.contrast(settings_.contrast);
        }
        if (settings_.invert != before.invert) {
            changes.reverse_display(settings_.invert);
        }
        send(changes);
        if (settings_.power != before.power) {
            switch_power(is_saving(before.power));
        }
    }

    bool heal_registers(std::size_t /*chip*/) override {
        send(end_pending_command());
        if (settings_.power != Power::on) {
            send(Commands{spec_}.display(false));
        }
        send_registers();
        if (heals_init_commands_) {
            link_.command(0, spec_.init_commands);
        }
        if (settings_.power != Power::on || !facts_.pump_needs_display_off) {
            send(pump());
        }
        return false;
    }

    // A module that has lost its power lights only now, when the noise in its RAM is gone.
    void finish_heal(std::size_t /*chip*/) override {
        send(Commands{spec_}.display(settings_.power == Power::on));
    }

private:
    void send(const Commands& commands) { link_.command(0, commands); }

    // A NOP does not cancel a command, but becomes its argument. A locked chip takes only the unlock.
    Commands end_pending_command() const {
        Commands commands{spec_};
        for (int count = 0; count < facts_.most_arguments; ++count) {
            commands.nop();
        }
        return facts_.has_lock ? commands.add(oled_opcode::lock).add(oled_value::unlocked) : commands;
    }

    void send_registers() {
        const Glass& glass = spec_.glass;
        const int lines = spec_.duty.lines;
        Commands commands{spec_};
        if (facts_.scrolls) {
            commands.add(oled_opcode::stop_scroll)
                .add(oled_opcode::addressing_mode)
                .add(oled_value::page_mode);
        } else {
            commands.leave_special_modes();
        }
        commands.add(oled_opcode::multiplex_ratio).add(std::max(glass.height, facts_.least_rows) - 1);
        commands.add(oled_opcode::display_offset).add((lines - glass.common_offset) % lines);
        commands.add(oled_opcode::com_pins)
            .add(spec_.com_alternating ? oled_value::alternating : oled_value::sequential);
        send(commands.adc_select(false)
                 .add(opcode::common_direction)
                 .entire_display(false)
                 .reverse_display(settings_.invert)
                 .contrast(settings_.contrast)
                 .start_line(ram_.start_line()));
        link_.command(0, usual_registers_);
    }

    Commands pump() const {
        Commands commands{spec_};
        const bool runs = spec_.power_control == PageSpec::PowerControl::internal &&
                          (!is_saving(settings_.power) || facts_.pump_needs_display_off);
        return facts_.pump ? commands.add(facts_.pump->opcode).add(runs ? facts_.pump->on : facts_.pump->off)
                           : commands;
    }

    void switch_power(bool was_saving) {
        if (is_saving(settings_.power)) {
            send(Commands{spec_}.display(false));
            send(pump());
            link_.switch_supply(false);
            return;
        }
        if (was_saving) {
            send(pump());
            link_.switch_supply(true);
            link_.wait(facts_.pump_start_time);
        }
        send(Commands{spec_}.display(settings_.power == Power::on));
    }

    const PageSpec& spec_;
    const OledFacts& facts_;
    PageLink& link_;
    RamWriter& ram_;
    const Settings& settings_;
    std::vector<std::uint8_t> usual_registers_;
    bool heals_init_commands_;
};

}  // namespace

std::unique_ptr<Control> make_oled_control(const Control::Parts& parts) {
    return std::make_unique<OledControl>(parts);
}

}  // namespace lcdfb::chip::page
