#pragma once

#include <memory>

#include "input/held_buttons.hpp"
#include "input/spec.hpp"

namespace lcdfb::input {

/// Makes buttons' events of the edges on one or two lines. Bit n of the levels is the n-th line.
class EdgeDecoder {
public:
    virtual ~EdgeDecoder() = default;

    /// For when the lines have been claimed. A switch that is closed then gives no event until it has opened.
    virtual void start(io::Levels levels) = 0;
    /// The levels after an edge. The kernel reads them a moment later, so they may be as before.
    virtual void take_edge(io::Levels levels, io::Time at) = 0;
    /// When the lines will have been quiet for long enough, or io::Time::max().
    virtual io::Time due() const = 0;
    /// Takes the levels as they are then, which makes up for edges that the kernel has dropped.
    virtual void settle(io::Levels levels, io::Time now) = 0;
};

// `buttons` outlives the decoder.

std::unique_ptr<EdgeDecoder> make_debouncer(const SwitchSpec& spec, io::Duration period,
                                            HeldButtons& buttons);
std::unique_ptr<EdgeDecoder> make_quadrature_decoder(const EncoderSpec& spec, HeldButtons& buttons);

}  // namespace lcdfb::input
