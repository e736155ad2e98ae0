#pragma once

#include <cstdint>
#include <vector>

#include "pixel/bitmap.hpp"
#include "pixel/font.hpp"
#include "sim/board.hpp"

namespace lcdfb::sim {

/// A display module on a board: one or more Devices, and the glass that they drive. The public functions take
/// the board's lock, so any thread may call them.
class Model {
public:
    /// The level of a fully dark pixel in glass().
    static constexpr std::uint8_t dark = 255;

    virtual ~Model() = default;

    /// The glass as a viewer sees it, in 256 levels; blank while the module is off or asleep.
    pixel::Graymap glass();
    /// glass() in black and white: a pixel is dark from half level on.
    pixel::Bitmap picture();
    /// What each cell of a character module shows, row by row; empty for a graphic module.
    std::vector<pixel::Cell> cells();
    /// A surge: the registers, the RAM and the bus interface take random states.
    void scramble(std::uint32_t seed);

protected:
    explicit Model(Board& board) : locked_board_{board} {}

private:
    virtual pixel::Graymap read_glass() = 0;
    virtual std::vector<pixel::Cell> read_cells() { return {}; }
    virtual void scramble_chips(std::uint32_t seed) = 0;

    Board& locked_board_;
};

}  // namespace lcdfb::sim
