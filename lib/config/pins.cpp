#include "config/pins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "config/lines.hpp"
#include "config/spelling.hpp"
#include "io/pi_header.hpp"

namespace lcdfb::config {
namespace {

// No GPIO controller has this many lines; sysfs numbers start here on current kernels.
constexpr long long first_sysfs_number = 512;

// What modules print beside their pins, and the roles that it stands for.
constexpr std::pair<std::string_view, std::string_view> other_names[] = {
    {"dc", "rs"},     {"cd", "a0"},   {"rs", "a0"},    {"a0", "rs"},        {"rst", "reset"},
    {"res", "reset"}, {"mosi", "si"}, {"sda", "si"},   {"sck", "scl"},      {"clk", "scl"},
    {"sclk", "scl"},  {"en", "e"},    {"enable", "e"}, {"bl", "backlight"}, {"led", "backlight"},
    {"cp", "xck"},    {"cl2", "xck"}, {"cl1", "lp"},   {"load", "lp"},      {"m", "fr"},
    {"frame", "flm"}, {"s", "flm"},   {"yd", "flm"},   {"frm", "flm"},      {"cp1", "lp"},
    {"cp2", "xck"},   {"df", "fr"},   {"ac", "fr"},    {"disp", "dispoff"}, {"doff", "dispoff"},
    {"vee", "vlcd"}};

// The pin that datasheets call A0 is printed as DC on most modules.
std::string key_of(Section& pins, const std::string& role) {
    if (role != "a0" || !pins.has("dc")) {
        return role;
    }
    if (pins.has(role)) {
        pins.fail("dc", "pins.dc is another name for pins.a0; keep one of them");
    }
    return "dc";
}

std::vector<io::Line> read_role(Section& pins, const PinRule& rule) {
    const std::string key = key_of(pins, rule.role);
    const auto texts = pins.texts(key);
    if (!texts || (!rule.word_for_unwired.empty() && texts->size() == 1 &&
                   normalized(texts->front()) == rule.word_for_unwired)) {
        return {};
    }
    if (std::ranges::find(rule.counts, static_cast<int>(texts->size())) == rule.counts.end()) {
        std::vector<std::string> counts(rule.counts.size());
        std::ranges::transform(rule.counts, counts.begin(), [](int count) { return std::to_string(count); });
        pins.fail(key, fmt::format("pins.{} has {} line{}; give {}", key, texts->size(),
                                   texts->size() == 1 ? "" : "s", join_with_or(counts)));
    }
    std::vector<io::Line> lines;
    for (const std::string& text : *texts) {
        lines.push_back(read_line(pins, key, "pins." + key, text));
    }
    return lines;
}

void refuse_unknown_roles(const Section& pins, const std::vector<std::string>& roles) {
    const auto is_role = [&](std::string_view name) { return std::ranges::find(roles, name) != roles.end(); };
    for (const std::string& key : pins.keys()) {
        const std::string name = normalized(key);
        if (is_role(name) || (name == "dc" && is_role("a0"))) {
            continue;
        }
        if (name == "cs" && is_role("a0") && !is_role("data") && !is_role("scl")) {
            pins.fail(key, "unknown key \"pins.cs\"; spidev drives chip select itself, so remove pins.cs");
        }
        const auto* other = std::ranges::find_if(
            other_names, [&](const auto& entry) { return entry.first == name && is_role(entry.second); });
        pins.fail(key, fmt::format("unknown key {}; the nearest known key is \"pins.{}\" (this bus takes {})",
                                   in_quotes("pins." + key),
                                   other != std::end(other_names) ? other->second : nearest(name, roles),
                                   join_with_or(roles)));
    }
}

std::map<io::ChipAndLine, std::string> find_users(Section& pins, const io::Wiring& wiring) {
    std::map<io::ChipAndLine, std::string> users;
    for (const auto& [role, lines] : wiring.pins) {
        for (const io::Line& line : lines) {
            const auto [user, inserted] = users.emplace(canonical(line, wiring), role);
            if (!inserted) {
                pins.fail(key_of(pins, role),
                          fmt::format("line {} is used twice, by pins.{} and pins.{}; give each its own line",
                                      describe(line), key_of(pins, user->second), key_of(pins, role)));
            }
        }
    }
    return users;
}

// Made-up lines start at 9, which a Raspberry Pi pulls low, so that an NT7701 is safe on them.
std::vector<io::Line> assign_free_lines(const PinRule& rule, const io::Wiring& wiring,
                                        std::map<io::ChipAndLine, std::string>& users) {
    std::vector<io::Line> lines;
    for (unsigned offset = io::last_gpio_pulled_high + 1;
         static_cast<int>(lines.size()) < rule.counts.front(); ++offset) {
        if (users.emplace(canonical(offset, wiring), rule.role).second) {
            lines.emplace_back(offset);
        }
    }
    return lines;
}

void warn_about_numbers_off_header(Section& pins, const io::Wiring& wiring) {
    for (const auto& [role, lines] : wiring.pins) {
        const std::string key = key_of(pins, role);
        for (const io::Line& line : lines) {
            warn_if_off_header(pins, key, "pins." + key, line, wiring);
        }
    }
}

void read_inverted(Section& section, io::Wiring& wiring) {
    for (const std::string& name : section.texts("inverted_pins").value_or(std::vector<std::string>{})) {
        const std::string role = normalized(name) == "dc" ? "a0" : normalized(name);
        if (wiring.count(role) == 0) {
            section.fail("inverted_pins",
                         fmt::format("inverted_pins has {}, which is not in pins; give the name of "
                                     "a wired pin, such as \"backlight\"",
                                     in_quotes(name)));
        }
        wiring.inverted.insert(role);
    }
}

}  // namespace

io::Line read_line(const Section& table, const std::string& key, const std::string& name,
                   const std::string& text) {
    const auto number = parse_integer(text);
    if (text.empty() || (number && *number < 0) ||
        (!number && text.find_first_not_of("0123456789.,+- ") == std::string::npos)) {
        table.fail(key, fmt::format("{} can't be {}; give a line's offset such as 24, its name such as "
                                    "\"GPIO24\", or a list such as [5, 6]",
                                    name, in_quotes(text)));
    }
    if (!number) {
        return text;
    }
    if (*number >= first_sysfs_number) {
        const long long offset = *number - first_sysfs_number;
        table.fail(key,
                   fmt::format("{} = {} looks like a sysfs GPIO number; give the line's offset on its "
                               "chip as gpioinfo lists it, which on a Raspberry Pi is the BCM number{}",
                               name, *number,
                               offset <= io::last_header_gpio ? fmt::format(" (likely {})", offset) : ""));
    }
    return static_cast<unsigned>(*number);
}

// Only the kernel can tell whether it is a Compute Module's line, so the refusal comes when it is claimed.
void warn_if_off_header(const Section& table, const std::string& key, const std::string& name,
                        const io::Line& line, const io::Wiring& wiring) {
    const unsigned* number = std::get_if<unsigned>(&line);
    if (number != nullptr && *number > io::last_header_gpio && is_raspberry_pi(wiring.gpiochip)) {
        table.warn(key, fmt::format("{} = {} is not on a Raspberry Pi's header; {}", name, *number,
                                    io::cure_for_number_off_header(*number)));
    }
}

io::Wiring read_wiring(const DisplayKeys& keys, std::vector<PinRule> rules) {
    using io::GpioAccess;
    Section& section = keys.section;
    io::Wiring wiring;
    wiring.gpiochip = section.text("gpiochip").value_or("");
    wiring.access = section
                        .choice<GpioAccess>("gpio_access", {{"auto", GpioAccess::automatic},
                                                            {"gpiod", GpioAccess::gpiod},
                                                            {"gpiomem", GpioAccess::gpiomem}})
                        .value_or(GpioAccess::automatic);

    for (const char* role : {"backlight", "vlcd"}) {
        if (std::ranges::find(rules, role, &PinRule::role) == rules.end()) {
            rules.push_back({.role = role});
        }
    }
    Section pins = section.inline_table("pins");
    std::vector<std::string> roles(rules.size());
    std::ranges::transform(rules, roles.begin(), &PinRule::role);
    refuse_unknown_roles(pins, roles);
    for (const PinRule& rule : rules) {
        if (auto lines = read_role(pins, rule); !lines.empty()) {
            wiring.pins[rule.role] = std::move(lines);
        }
    }

    auto users = find_users(pins, wiring);
    warn_about_numbers_off_header(pins, wiring);
    for (const PinRule& rule : rules) {
        if (!rule.required || wiring.count(rule.role) > 0) {
            continue;
        }
        if (!keys.simulated) {
            if (!section.has("pins")) {
                section.missing("pins", fmt::format("{{ {} = ... }}", rule.role));
            }
            pins.missing(rule.role, rule.counts.front() == 1
                                        ? "24"
                                        : fmt::format("[a list of {} lines]", rule.counts.front()));
        }
        wiring.pins[rule.role] = assign_free_lines(rule, wiring, users);
    }
    read_inverted(section, wiring);
    return wiring;
}

}  // namespace lcdfb::config
