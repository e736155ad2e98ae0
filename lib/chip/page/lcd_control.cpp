// The NT7502, the NT7501, the NT7450B and their relatives. Master and slaves take the same commands.
#include "chip/page/command_table.hpp"
#include "chip/page/control.hpp"

namespace lcdfb::chip::page {
namespace {

class LcdControl final : public Control {
public:
    explicit LcdControl(const Parts& parts)
        : spec_{parts.spec},
          facts_{spec_.facts()},
          link_{parts.link},
          ram_{parts.ram},
          settings_{parts.settings},
          usual_registers_{usual_registers(spec_)},
          heals_init_commands_{!find_drivers_register(facts_, spec_.init_commands)} {}

    void restart() override {
        const bool saving = is_saving(settings_.power);
        if (saving) {
            link_.switch_supply(false);
        }
        // An external supply may come on only while RES is low.
        if (!link_.pulse_reset(!saving && facts_.power_circuits)) {
            reset_by_commands();
        }
        has_started_circuits_ = false;

        // The power circuits must be on, or the chip in power save, within 5 ms of reset.
        Commands first{spec_};
        if (saving) {
            first.indicator(settings_).display(false).entire_display(true).lcd_drive(settings_.contrast);
        } else {
            first.lcd_drive(settings_.contrast).power_control(first_circuits()).indicator(settings_);
        }
        for (std::size_t chip = 0; chip < spec_.chips.size(); ++chip) {
            if (spec_.reads) {
                link_.wait_until_ready(chip);
            }
            link_.command(chip, first);
        }

        for (std::size_t chip = 0; chip < spec_.chips.size(); ++chip) {
            link_.command(chip, usual_registers_);
            link_.command(chip, spec_.init_commands);
            link_.command(chip,
                          Commands{spec_}.reverse_display(settings_.invert).start_line(ram_.start_line()));
            ram_.write_all(chip);
        }
        if (!saving) {
            power_up();
        }
    }

    void apply_changes(const Settings& before) override {
        Commands changes{spec_};
        if (settings_.contrast != before.contrast) {
            changes.contrast(settings_.contrast);
        }
        if (settings_.invert != before.invert) {
            changes.reverse_display(settings_.invert);
        }
        const bool switches = settings_.power != before.power;
        const bool changes_indicator = settings_.indicator != before.indicator;
        // Entering and leaving power save set the indicator themselves.
        if (changes_indicator && !(switches && (is_saving(before.power) || is_saving(settings_.power)))) {
            changes.indicator(settings_);
        }
        link_.command_all(changes);
        if (switches) {
            change_power(before.power);
        }
        // To a chip without an indicator register, that register's value is a column address.
        if (switches || changes_indicator) {
            ram_.forget_addresses();
        }
    }

    bool heal_registers(std::size_t chip) override {
        link_.command(chip, Commands{spec_}.nop().leave_special_modes());
        const bool wrong = spec_.reads && link_.wait_until_ready(chip) != expected_status();
        link_.command(chip, all_registers());
        link_.command(chip, usual_registers_);
        if (heals_init_commands_) {
            link_.command(chip, spec_.init_commands);
        }
        return wrong;
    }

private:
    static constexpr int booster = 4;
    static constexpr int regulator = 2;
    static constexpr int all_circuits = 7;

    // The reset command leaves the display and power save as an earlier program left them.
    void reset_by_commands() {
        for (std::size_t chip = 0; chip < spec_.chips.size(); ++chip) {
            link_.reset_by_command(chip);
            link_.command(
                chip, Commands{spec_}.leave_special_modes().display(false).leave_power_save(Indicator::off));
        }
    }

    void change_power(Power before) {
        if (is_saving(settings_.power) && facts_.keeps_charge_asleep) {
            link_.command_all(Commands{spec_}.display(false).power_control(0));
            restart();
        } else if (is_saving(settings_.power)) {
            enter_power_save(before);
        } else if (!is_saving(before)) {
            link_.command_all(Commands{spec_}.display(settings_.power == Power::on));
        } else if (spec_.power_control != PageSpec::PowerControl::internal && link_.has_supply() &&
                   link_.owns_reset()) {
            restart();
        } else {
            link_.command_all(
                Commands{spec_}.leave_power_save(settings_.indicator).power_control(first_circuits()));
            power_up();
        }
    }

    void enter_power_save(Power before) {
        Commands commands{spec_};
        if (is_saving(before)) {
            // Sleep or standby is chosen as power save starts.
            commands.leave_power_save(Indicator::off);
        }
        link_.command_all(commands.indicator(settings_).display(false));
        link_.switch_supply(false);
        link_.command_all(Commands{spec_}.entire_display(true));
    }

    bool starts_in_steps() const { return facts_.power_step > io::Duration{} && !has_started_circuits_; }
    int first_circuits() const { return starts_in_steps() ? booster : all_circuits; }

    void power_up() {
        if (starts_in_steps()) {
            for (const int circuits : {booster | regulator, all_circuits}) {
                link_.wait(facts_.power_step);
                link_.command_all(Commands{spec_}.power_control(circuits));
            }
            link_.wait(facts_.power_step);
        }
        has_started_circuits_ = true;
        link_.switch_supply(true);
        if (settings_.power == Power::on) {
            link_.command_all(Commands{spec_}.display(true));
        }
    }

    // Waking sends power control anew.
    Commands all_registers() const {
        Commands commands{spec_};
        commands.lcd_drive(settings_.contrast)
            .reverse_display(settings_.invert)
            .start_line(ram_.start_line());
        if (is_saving(settings_.power)) {
            return commands.indicator(settings_).display(false).entire_display(true);
        }
        return commands.leave_power_save(settings_.indicator)
            .power_control(all_circuits)
            .display(settings_.power == Power::on);
    }

    std::uint8_t expected_status() const {
        return status::adc_normal | (settings_.power == Power::on ? 0 : status::display_off);
    }

    const PageSpec& spec_;
    const PageFacts& facts_;
    PageLink& link_;
    RamWriter& ram_;
    const Settings& settings_;
    std::vector<std::uint8_t> usual_registers_;
    /// Repeating them can't blink or wake the glass.
    bool heals_init_commands_;
    /// Since the last reset.
    bool has_started_circuits_ = false;
};

}  // namespace

std::unique_ptr<Control> make_lcd_control(const Control::Parts& parts) {
    return std::make_unique<LcdControl>(parts);
}

}  // namespace lcdfb::chip::page
