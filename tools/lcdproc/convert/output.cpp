#include "output.hpp"

#include <fmt/core.h>

namespace lcdfb::lcdproc::convert {

void Output::set(std::string_view key, std::string_view value) {
    keys_ += fmt::format("{} = {}\n", key, value);
}

void Output::add_option(std::string_view name, std::string_view value) {
    options_ += fmt::format("{}{} {}", options_.empty() ? "" : " ", name, value);
}

void Output::note(std::string_view subject, std::string_view text) {
    notes_.push_back(fmt::format("#   {}: {}.\n", subject, text));
}

std::string Output::toml() const {
    std::string text = "# Converted from LCDd's configuration. Save it as /etc/lcdfb/lcdfb.toml.\n";
    if (!options_.empty()) {
        text += fmt::format(
            "#\n# lcdfb-lcdproc needs these options. For the service, put this line in "
            "/etc/default/lcdfb-lcdproc:\n#   OPTIONS=\"{}\"\n",
            options_);
    }
    // lcdfbd refuses a very long file, even if it is all comments.
    constexpr std::size_t most_notes = 100;
    text += notes_.empty() ? "" : "#\n# Not carried over, or to be checked:\n";
    for (std::size_t index = 0; index < notes_.size() && index < most_notes; ++index) {
        text += notes_[index];
    }
    if (notes_.size() > most_notes) {
        text += fmt::format("#   There are {} more.\n", notes_.size() - most_notes);
    }
    return text + "\n[display.main]\n" + keys_;
}

std::string toml_string(std::string_view text) {
    std::string result = "\"";
    for (const char letter : text) {
        if (letter == '"' || letter == '\\' || letter == '\n') {
            result += '\\';
        }
        result += letter == '\n' ? 'n' : letter;
    }
    return result + '"';
}

}  // namespace lcdfb::lcdproc::convert
