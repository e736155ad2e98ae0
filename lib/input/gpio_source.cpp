#include <fmt/core.h>

#include <algorithm>

#include "input/edge_decoder.hpp"
#include "input/source.hpp"
#include "io/error.hpp"
#include "io/line_finder.hpp"

namespace lcdfb::input {
namespace {

struct WatchedLines {
    /// What the configuration calls them, such as "buttons.enter".
    std::string key;
    std::string gpiochip;
    std::vector<io::Line> lines;
    io::Pull pull = io::Pull::up;
};

/// The lines of one switch or one encoder.
class GpioSource final : public Source {
public:
    using MakeDecoder = std::function<std::unique_ptr<EdgeDecoder>(HeldButtons&)>;

    GpioSource(WatchedLines wanted, const MakeDecoder& make_decoder, const Dependencies& dependencies)
        : wanted_{std::move(wanted)},
          dependencies_{dependencies},
          clock_{dependencies.hardware.clock()},
          buttons_{dependencies.emit},
          decoder_{make_decoder(buttons_)} {}

    io::Time poll() override {
        // Taken first, so that the lines are known to have been quiet until then.
        const io::Time now = clock_.now();
        try {
            if (now >= retry_.due()) {
                claim();
            }
            if (!inputs_.empty()) {
                decode(now);
                return std::min(decoder_->due(), buttons_.repeat_if_due(now));
            }
        } catch (const io::DeviceError& error) {
            inputs_.clear();
            buttons_.release_all();
            retry_.note_failure(now);
            if (std::exchange(failure_, error.what()) != error.what()) {
                dependencies_.report(io::Priority::warning,
                                     fmt::format("{} does not work: {}", wanted_.key, failure_));
            }
        }
        return retry_.due();
    }

    void add_descriptors(std::vector<int>& descriptors) const override {
        for (const auto& input : inputs_) {
            descriptors.push_back(input->descriptor());
        }
    }

private:
    struct LineEdge {
        io::Edge edge;
        std::size_t line = 0;
    };

    void claim() {
        // A long wire takes this to follow a pull that has just been turned on.
        constexpr std::chrono::milliseconds pull_time{1};
        io::LineFinder finder{dependencies_.hardware, wanted_.gpiochip, ""};
        for (const io::Line& line : wanted_.lines) {
            const io::LineFinder::Found found = finder.find(wanted_.key, line);
            inputs_.push_back(found.chip->watch(found.offset, wanted_.pull));
        }
        clock_.wait(pull_time);
        read_edges();
        levels_ = read_levels();
        decoder_->start(levels_);
        retry_.note_success();
        if (!std::exchange(failure_, {}).empty()) {
            dependencies_.report(io::Priority::notice, wanted_.key + " works now");
        }
    }

    void decode(io::Time now) {
        read_edges();
        // Before Linux 5.7, edges are stamped with the date.
        const io::Time latest = edges_.empty() ? now : clock_.now();
        for (const auto& [edge, line] : edges_) {
            levels_ = (levels_ & ~(io::Levels{1} << line)) | io::Levels{edge.high} << line;
            decoder_->take_edge(levels_, std::min(edge.at, latest));
        }
        if (now >= decoder_->due()) {
            levels_ = read_levels();
            decoder_->settle(levels_, now);
        }
    }

    // Each line has its own queue. An edge may come on the first while the second is read.
    void read_edges() {
        constexpr std::size_t most_at_once = 4096;
        edges_.clear();
        std::size_t before = 0;
        do {
            before = edges_.size();
            for (std::size_t line = 0; line < inputs_.size(); ++line) {
                inputs_[line]->read_edges([&](io::Edge edge) { edges_.push_back({edge, line}); });
            }
        } while (inputs_.size() > 1 && edges_.size() > before && edges_.size() < most_at_once);
        std::ranges::sort(edges_, {}, [](const LineEdge& each) { return each.edge.at; });
    }

    io::Levels read_levels() {
        io::Levels levels = 0;
        for (std::size_t line = 0; line < inputs_.size(); ++line) {
            levels |= io::Levels{inputs_[line]->is_high()} << line;
        }
        return levels;
    }

    WatchedLines wanted_;
    const Dependencies& dependencies_;
    io::Clock& clock_;
    HeldButtons buttons_;
    std::unique_ptr<EdgeDecoder> decoder_;
    std::vector<std::unique_ptr<io::GpioInput>> inputs_;
    std::vector<LineEdge> edges_;
    io::Levels levels_ = 0;
    RetryTimer retry_;
    std::string failure_;
};

}  // namespace

std::unique_ptr<Source> make_switch_source(const InputSpec& inputs, const SwitchSpec& spec,
                                           const Source::Dependencies& dependencies) {
    return std::make_unique<GpioSource>(
        WatchedLines{"buttons." + spec.name,
                     inputs.gpiochip,
                     {spec.line},
                     spec.active_high ? io::Pull::down : io::Pull::up},
        [&](HeldButtons& buttons) { return make_debouncer(spec, inputs.debounce, buttons); }, dependencies);
}

std::unique_ptr<Source> make_encoder_source(const InputSpec& inputs, const EncoderSpec& spec,
                                            const Source::Dependencies& dependencies) {
    return std::make_unique<GpioSource>(
        WatchedLines{"encoder.pins", inputs.gpiochip, {spec.lines.begin(), spec.lines.end()}},
        [&](HeldButtons& buttons) { return make_quadrature_decoder(spec, buttons); }, dependencies);
}

}  // namespace lcdfb::input
