#pragma once

#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "chip/character/facts.hpp"
#include "chip/page/facts.hpp"
#include "chip/scan/facts.hpp"

namespace lcdfb::chip {

/// The module that `lcdfbd --sim` shows. A simulated display takes from it what its keys leave out, and
/// messages take their examples from it.
struct UsualModule {
    std::string_view bus;
    /// In pixels, or in cells for the character family.
    int width = 0;
    int height = 0;
    /// For the page family: how many chips share the width.
    int chips = 1;
};

/// A row of the table of chips: everything that distinguishes one chip from its relatives.
struct ChipType {
    /// As the configuration spells it. The simulator has a model of the same name.
    std::string_view name;
    /// As messages spell it.
    std::string_view title;
    /// The names of relatives that are driven as this chip, the best-known first.
    std::vector<std::string_view> aliases;
    /// The chip that its kept settings name, if that is not its own: older releases drove it as that one.
    std::string_view shares_settings_with;
    /// What the key `bus` may be.
    std::vector<std::string_view> buses;
    UsualModule usual_module;
    /// What the datasheet calls the data pins, before their number.
    std::string_view data_pins;
    /// Its commands, limits and timing. Their type is what makes it a member of a family.
    std::variant<page::PageFacts, character::CharacterFacts, scan::ScanFacts> facts;

    std::string_view name_in_kept_settings() const {
        return shares_settings_with.empty() ? name : shares_settings_with;
    }
    /// "page", "character" or "scan".
    std::string_view family() const;
};

std::span<const ChipType> chip_types();

/// The row with this name or alias. Throws std::invalid_argument where there is none.
const ChipType& chip_type(std::string_view name);

/// The chip of `lcdfbd --sim` without a name.
const ChipType& demo_chip_type();

/// What the key `chip` may be: the chips' own names, and then their aliases.
std::vector<std::string> chip_names();

}  // namespace lcdfb::chip
