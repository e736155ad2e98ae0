#pragma once

#include "sim/page/core.hpp"

namespace lcdfb::sim::page {

/// The inside of an NT7450B, an NT7501, an NT7502 or one of its relatives.
class LcdCore final : public PageChipCore {
public:
    LcdCore(const PageModule& module, ViolationReporter report) : PageChipCore{module, std::move(report)} {}

    void reset() override;
    void command(std::uint8_t byte) override;
    void write(std::uint8_t byte) override;
    std::uint8_t read() override;
    std::uint8_t status(bool resetting) const override;

    void scramble_registers(std::mt19937& random) override;
    void scramble_pending(std::mt19937& random) override;

    PagePower power() const override;
    bool supplies_glass() const override;
    bool wake_unfinished() const override { return wake_unfinished_; }
    bool dark(int segment, int common, int lines) const override;

private:
    using Effect = VariantCommand::Effect;

    // commands.cpp
    void execute(std::uint8_t byte);
    /// Each returns whether it knows the opcode.
    bool common_command(std::uint8_t byte);
    bool own_command(std::uint8_t byte);
    bool nt7450b_command(std::uint8_t byte);
    bool nt750x_command(std::uint8_t byte);
    bool nt7501_command(std::uint8_t byte);
    bool nt7502_command(std::uint8_t byte);
    void second_byte(std::uint8_t first, std::uint8_t byte);
    void undefined(std::uint8_t byte, bool test_command);
    void reset_command();
    void check_v0();

    // variants.cpp
    /// Nothing where the chip does with this opcode what the NT7502 does.
    const VariantCommand* find_variant(std::uint8_t opcode) const;
    void variant_command(const VariantCommand& variant, std::uint8_t opcode);
    void variant_argument(const VariantCommand& variant, std::uint8_t opcode, std::uint8_t byte);
    bool has_indicator_command() const;
    void check_booster(std::uint8_t opcode, std::uint8_t code);

    void next_column();

    int saved_column_ = 0;
    bool wake_unfinished_ = false;
    /// The host did not send the pending command, so any byte may become its argument.
    bool pending_scrambled_ = false;
    /// The column depends on the chip's version.
    bool column_ambiguous_ = false;
};

}  // namespace lcdfb::sim::page
