#include "sim/vcd.hpp"

#include <algorithm>
#include <ostream>

namespace lcdfb::sim {
namespace {

constexpr io::Duration tick{1};

std::string identifier(std::size_t number) {
    constexpr std::size_t letters = 26;
    std::string code;
    do {
        code += static_cast<char>('a' + number % letters);
        number /= letters;
    } while (number != 0);
    return code;
}

std::string one_word(std::string name) {
    std::replace_if(
        name.begin(), name.end(), [](unsigned char c) { return c <= ' ' || c > '~' || c == '$'; }, '_');
    return name;
}

}  // namespace

// The origin lies a tick early, so that an edge at the very start doesn't replace the first level.
VcdWriter::VcdWriter(std::ostream& out, const std::vector<Signal>& signals, io::Time start)
    : out_{out}, origin_{start - tick}, stamped_{origin_} {
    out_ << "$timescale 1 ns $end\n$scope module board $end\n";
    for (const Signal& signal : signals) {
        codes_.push_back(identifier(codes_.size()));
        out_ << "$var wire 1 " << codes_.back() << ' ' << one_word(signal.name) << " $end\n";
    }
    out_ << "$upscope $end\n$enddefinitions $end\n#0\n";
    for (std::size_t signal = 0; signal < signals.size(); ++signal) {
        change(signal, signals[signal].level, origin_);
    }
}

void VcdWriter::change(std::size_t signal, bool level, io::Time time) {
    stamp(time);
    out_ << (level ? '1' : '0') << codes_[signal] << '\n';
}

void VcdWriter::finish(io::Time time) {
    stamp(time + tick);
    out_.flush();
}

void VcdWriter::stamp(io::Time time) {
    if (time != stamped_) {
        stamped_ = time;
        out_ << '#' << (time - origin_).count() << '\n';
    }
}

}  // namespace lcdfb::sim
