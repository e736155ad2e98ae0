#include "display/snapshot.hpp"

#include <algorithm>

#include "pixel/converter.hpp"

namespace lcdfb::display {
namespace {

constexpr int dark = sim::Model::dark;

template <typename Darkness>
pixel::Graymap shaded(int width, int height, Darkness darkness) {
    pixel::Graymap glass{width, height, dark + 1};
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            glass.set(x, y, darkness(x, y));
        }
    }
    return glass;
}

pixel::Graymap shaded(const pixel::Bitmap& picture) {
    return shaded(picture.width(), picture.height(),
                  [&](int x, int y) { return picture.at(x, y) ? dark : 0; });
}

pixel::Graymap shaded(const pixel::Graymap& picture) {
    return shaded(picture.width(), picture.height(),
                  [&](int x, int y) { return picture.at(x, y) * dark / (picture.levels() - 1); });
}

pixel::Graymap expected_characters(const chip::CharacterGrid& grid, const SentToChips& sent) {
    constexpr std::uint8_t underline = 0x1F;
    auto cells = sent.cells;
    const chip::Settings& settings = sent.settings;
    if (settings.cursor == chip::Cursor::underline || settings.cursor == chip::Cursor::both) {
        cells.at(settings.cursor_row * grid.columns + settings.cursor_column).dots.at(grid.cell_height - 1) =
            underline;
    }
    return shaded(pixel::draw_cells(cells, grid.columns, grid.cell_height));
}

pixel::Graymap expected_glass(const chip::Traits& traits, const SentToChips& sent) {
    const auto* gray = std::get_if<pixel::Graymap>(&sent.frame);
    pixel::Graymap glass = traits.characters ? expected_characters(*traits.characters, sent)
                           : gray != nullptr ? shaded(*gray)
                                             : shaded(std::get<pixel::Bitmap>(sent.frame));
    for (std::uint8_t& level : glass.bytes()) {
        if (sent.settings.power != chip::Power::on) {
            level = 0;
        } else if (sent.settings.invert) {
            level = dark - level;
        }
    }
    return glass;
}

std::vector<std::u32string> read_lines(int columns, const SentToChips& sent, sim::Model* model) {
    constexpr char32_t unnamed = U'\uFFFD';
    const auto seen = model != nullptr ? model->cells() : sent.cells;
    std::vector<std::u32string> lines(seen.size() / columns);
    for (std::size_t index = 0; index < seen.size(); ++index) {
        // A chip knows only the dots of a user-defined cell; where they are the ones sent, so is the
        // character.
        const bool as_sent =
            seen[index].character == unnamed && seen[index].dots == sent.cells.at(index).dots;
        const bool lit = model != nullptr || sent.settings.power == chip::Power::on;
        lines[index / columns] += lit ? (as_sent ? sent.cells : seen)[index].character : U' ';
    }
    return lines;
}

}  // namespace

Snapshot take_snapshot(const config::DisplayConfig& config, const SentToChips& sent, sim::Model* model) {
    const pixel::Graymap glass =
        pixel::rotated(model != nullptr ? model->glass() : expected_glass(config.traits, sent),
                       pixel::inverse(config.rotation));
    Snapshot snapshot{.picture = {glass.width(), glass.height()}};
    for (int y = 0; y < glass.height(); ++y) {
        for (int x = 0; x < glass.width(); ++x) {
            snapshot.picture.set(x, y, glass.at(x, y) > dark / 2);
        }
    }
    if (config.traits.gray_levels > 2) {
        snapshot.gray = glass;
    }
    if (config.traits.characters) {
        snapshot.lines = read_lines(config.traits.characters->columns, sent, model);
    }
    return snapshot;
}

}  // namespace lcdfb::display
