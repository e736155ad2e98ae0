#include "sim/model.hpp"

namespace lcdfb::sim {

pixel::Graymap Model::glass() {
    const auto lock = locked_board_.lock();
    return read_glass();
}

pixel::Bitmap Model::picture() {
    const pixel::Graymap gray = glass();
    pixel::Bitmap result{gray.width(), gray.height()};
    for (int y = 0; y < gray.height(); ++y) {
        for (int x = 0; x < gray.width(); ++x) {
            result.set(x, y, gray.at(x, y) > dark / 2);
        }
    }
    return result;
}

std::vector<pixel::Cell> Model::cells() {
    const auto lock = locked_board_.lock();
    return read_cells();
}

void Model::scramble(std::uint32_t seed) {
    const auto lock = locked_board_.lock();
    scramble_chips(seed);
}

}  // namespace lcdfb::sim
