#include "config/character/rom_keys.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "config/spelling.hpp"
#include "pixel/text.hpp"

namespace lcdfb::config::character {
namespace {

using chip::character::Rom;

// In the order of the enumeration.
const std::vector<std::string>& rom_names() {
    static const std::vector<std::string> names{"a00", "a02", "cyrillic", "0b"};
    return names;
}

void check_font_bank(const Section& section, const chip::CharacterSpec& spec) {
    const auto banks = spec.facts().font_banks;
    if (banks.empty() || spec.facts().font_bank(spec.rom)) {
        return;
    }
    const auto name = [](Rom rom) { return rom_names()[static_cast<std::size_t>(rom)]; };
    std::vector<std::string> names;
    for (const chip::character::FontBank& bank : banks) {
        names.push_back(name(bank.rom));
    }
    section.fail("rom", fmt::format("the {} has no font bank like the {} ROM; give {}", spec.type->title,
                                    name(spec.rom), join_with_or(names)));
}

std::string composed(const std::string& text) {
    const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> result{
        utf8proc_NFC(reinterpret_cast<const utf8proc_uint8_t*>(text.c_str())), &std::free};
    return result ? reinterpret_cast<const char*>(result.get()) : "";
}

// The key must reach a cell as text does, with nothing dropped on the way.
char32_t character_of_key(const Section& codes, const std::string& key) {
    const std::vector<std::u32string> lines = pixel::decode_lines(key);
    if (lines.size() != 1 || lines.front().size() != 1 || pixel::to_utf8(lines.front()) != composed(key)) {
        codes.fail(key, fmt::format("rom_codes has the key {}, which is not one printable character; write "
                                    "each as in rom_codes = {{ \"æ\" = 0x91 }}",
                                    in_quotes(key)));
    }
    return lines.front().front();
}

std::uint8_t read_rom_code(Section& codes, const std::string& key) {
    const std::string text = codes.text(key).value_or("");
    const auto code = parse_integer(text);
    if (!code || *code < chip::character::first_code_in_rom || *code > 0xFF) {
        const bool in_cgram = code && *code >= 0 && *code < chip::character::first_code_in_rom;
        codes.fail(key, fmt::format("rom_codes can't give {} the code {}{}; give 0x10 to 0xff, as \"lcdctl "
                                    "rom\" shows them",
                                    in_quotes(key), code ? text : in_quotes(text),
                                    in_cgram ? ", which is not in the ROM" : ""));
    }
    return static_cast<std::uint8_t>(*code);
}

}  // namespace

void read_rom(Section& section, chip::CharacterSpec& spec) {
    spec.rom = static_cast<Rom>(section.one_of("rom", rom_names()).value_or(0));
    check_font_bank(section, spec);
    Section codes = section.inline_table("rom_codes");
    for (const std::string& key : codes.keys()) {
        const char32_t character = character_of_key(codes, key);
        if (!spec.rom_codes.emplace(character, read_rom_code(codes, key)).second) {
            codes.fail(key, fmt::format("rom_codes has {} twice, in two of Unicode's spellings; keep one",
                                        in_quotes(composed(key))));
        }
    }
}

}  // namespace lcdfb::config::character
