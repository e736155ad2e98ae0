#include "words.hpp"

#include <algorithm>
#include <utility>

#include "charset.hpp"
#include "pixel/text.hpp"

namespace lcdfb::lcdproc {
namespace {

constexpr int largest_number = 1'000'000;

char unescaped(char letter) {
    switch (letter) {
        case 'n':
            return '\n';
        case 'r':
            return '\r';
        case 't':
            return '\t';
        default:
            return letter;
    }
}

bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

}  // namespace

CommandWords split_words(std::string_view line) {
    CommandWords words;
    std::string word;
    char closing = 0;
    const auto end_word = [&] { words.push_back(std::exchange(word, {})); };
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char letter = line[at];
        if (letter == '\\') {
            if (++at == line.size()) {
                throw CommandError{"the line ends in a backslash; write two for one"};
            }
            word += unescaped(line[at]);
        } else if (closing != 0 && letter == closing) {
            closing = 0;
            end_word();
        } else if (closing == 0 && (letter == '{' || letter == '"')) {
            closing = letter == '{' ? '}' : '"';
        } else if (closing != 0 || (letter != ' ' && letter != '\t')) {
            word += letter;
        } else if (!word.empty()) {
            end_word();
        }
    }
    if (closing != 0) {
        throw CommandError{std::string{"a text is not closed; end it with "} + closing};
    }
    if (!word.empty()) {
        end_word();
    }
    return words;
}

std::optional<int> leading_number(std::string_view word) {
    const bool negative = word.starts_with('-');
    word.remove_prefix(negative || word.starts_with('+') ? 1 : 0);
    if (word.empty() || !is_digit(word.front())) {
        return std::nullopt;
    }
    int number = 0;
    for (; !word.empty() && is_digit(word.front()); word.remove_prefix(1)) {
        number = std::min(number * 10 + (word.front() - '0'), largest_number);
    }
    return negative ? -number : number;
}

std::string_view option_name(std::string_view word) {
    return word.substr(word.starts_with('-') ? 1 : 0);
}

std::u32string cells_of(std::string_view text) {
    std::string clean;
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        if (byte == 0xFF) {
            clean += "█";
        } else {
            // Clients count a cell for each control character.
            clean += byte < 0x20 || byte == 0x7F ? ' ' : letter;
        }
    }
    const std::vector<std::u32string> lines = pixel::decode_lines(clean);
    std::u32string cells = lines.empty() ? std::u32string{} : lines.front();
    std::transform(cells.begin(), cells.end(), cells.begin(), shown_as);
    return cells;
}

}  // namespace lcdfb::lcdproc
