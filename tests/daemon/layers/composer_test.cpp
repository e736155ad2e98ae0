#include <random>

#include "pixel/converter.hpp"
#include "tests/daemon/layers/layer_stack_fixture.hpp"

namespace lcdfb::daemon::composer_test {

using Grid = std::vector<std::vector<int>>;

// What the test knows of a layer. A value of 0 is blank; one without values has not been drawn on.
struct KnownLayer {
    std::string name;
    config::LayerProperties properties;
    Grid values;
};

// Asks every layer about every pixel. `layers` are in the order of their making, with the bottom one first.
Grid compose_naively(std::vector<KnownLayer> layers) {
    std::ranges::stable_sort(layers, {}, [](const KnownLayer& layer) { return layer.properties.z; });
    Grid picture(layers[0].properties.height, std::vector<int>(layers[0].properties.width));
    for (int y = 0; y < std::ssize(picture); ++y) {
        for (int x = 0; x < std::ssize(picture[0]); ++x) {
            for (const auto& [name, place, values] : layers) {
                const bool inside =
                    x >= place.x && x < place.x + place.width && y >= place.y && y < place.y + place.height;
                if (inside && place.visible && !values.empty() &&
                    (place.opaque || values[y - place.y][x - place.x] != 0)) {
                    picture[y][x] = values[y - place.y][x - place.x];
                }
            }
        }
    }
    return picture;
}

Grid turned_clockwise(const Grid& grid) {
    Grid turned(grid[0].size());
    for (auto row = grid.rbegin(); row != grid.rend(); ++row) {
        for (std::size_t x = 0; x < row->size(); ++x) {
            turned[x].push_back((*row)[x]);
        }
    }
    return turned;
}

template <typename Picture>
Grid grid_of(const Picture& picture) {
    Grid grid(picture.height());
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            grid[y].push_back(picture.at(x, y));
        }
    }
    return grid;
}

// Makes, draws on, changes and removes layers at random, and restarts now and then.
class RandomLayers : public test::LayerStackFixture {
public:
    RandomLayers(std::string keys, unsigned seed) : keys_{std::move(keys)}, random_{seed} {
        start(keys_);
        known_ = {{.properties = bottom_layer(config)}};
    }

    void step() {
        const auto chosen = known_.begin() + between(0, static_cast<int>(known_.size()) - 1);
        const int action = between(0, 19);
        if (action == 0) {
            start(keys_);
        } else if (action < 4 && known_.size() < 7) {
            change(known_.emplace_back(KnownLayer{.name = "l" + std::to_string(++made_)}), true);
        } else if (action < 13 || chosen == known_.begin()) {
            draw(*chosen);
        } else if (action < 19) {
            change(*chosen, action == 13);
        } else {
            stack->remove(chosen->name);
            known_.erase(chosen);
        }
    }

    Grid expected() const {
        Grid picture = compose_naively(known_);
        for (int degrees = 0; degrees < static_cast<int>(config.rotation); degrees += 90) {
            picture = turned_clockwise(picture);
        }
        return picture;
    }

    Grid composed() const {
        if (const auto* text = std::get_if<chip::TextFrame>(&stack->picture())) {
            const int columns = known_[0].properties.width;
            Grid grid(known_[0].properties.height);
            for (std::size_t index = 0; index < text->cells.size(); ++index) {
                grid[index / columns].push_back(static_cast<int>(text->cells[index] - U' '));
            }
            return grid;
        }
        const auto* gray = std::get_if<pixel::Graymap>(&stack->picture());
        return gray != nullptr ? grid_of(*gray) : grid_of(std::get<pixel::Bitmap>(stack->picture()));
    }

private:
    int between(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }
    bool in_cells() const { return config.traits.characters.has_value(); }

    void change(KnownLayer& layer, bool reshapes) {
        const config::LayerProperties glass = bottom_layer(config);
        config::LayerProperties& own = layer.properties;
        const auto old_shape = std::tuple{own.width, own.height, own.format};
        if (reshapes) {
            own.width = between(1, glass.width + 3);
            own.height = between(1, glass.height + 1);
            own.format = in_cells() ? own.format : static_cast<pixel::Format>(between(0, 3));
        }
        if (old_shape != std::tuple{own.width, own.height, own.format}) {
            layer.values.clear();
        }
        own.x = between(-own.width, glass.width);
        own.y = between(-own.height / 2, glass.height - 1);
        own.z = between(1, 3);
        own.opaque = between(0, 1) == 0;
        own.visible = between(0, 5) != 0;
        put(layer.name, {own.x, own.y, own.width, own.height, own.z, own.opaque, own.visible,
                         in_cells() ? std::nullopt : std::optional{own.format}});
    }

    void draw(KnownLayer& layer) {
        in_cells() ? draw_letters(layer) : draw_pixels(layer);
        pass();
    }

    void draw_letters(KnownLayer& layer) {
        std::string text;
        layer.values.assign(layer.properties.height, std::vector<int>(layer.properties.width));
        for (std::vector<int>& row : layer.values) {
            for (int& value : row) {
                value = between(0, 1) * between('A' - ' ', 'Z' - ' ');
                text += static_cast<char>(' ' + value);
            }
            text += '\n';
        }
        write(layer.name, ".txt", text);
    }

    // Mostly a few bytes change, which is where damage can be missed.
    void draw_pixels(KnownLayer& layer) {
        const pixel::Layout layout{layer.properties.width, layer.properties.height, layer.properties.format};
        std::string bytes =
            test::read_file(directory.path_of((layer.name.empty() ? "a" : "a." + layer.name) + ".fb"));
        const int size = static_cast<int>(bytes.size());
        for (int count = layer.values.empty() ? size : between(1, 3); count > 0; --count) {
            bytes[between(0, size - 1)] = static_cast<char>(random_());
        }
        write(layer.name, ".fb", bytes);
        pixel::Converter converter{layout, config.dither, pixel::Rotation::none};
        const auto convert = [&](auto picture) {
            converter.convert(io::as_bytes(bytes), picture);
            layer.values = grid_of(picture);
        };
        const int levels = config.traits.gray_levels;
        levels > 2 ? convert(pixel::Graymap{layout.width, layout.height, levels})
                   : convert(pixel::Bitmap{layout.width, layout.height});
    }

    std::string keys_;
    std::mt19937 random_;
    std::vector<KnownLayer> known_;
    int made_ = 0;
};

void expect_naive_picture(const std::string& keys, unsigned seed) {
    RandomLayers layers{keys, seed};
    for (int step = 0; step < 120; ++step) {
        layers.step();
        ASSERT_EQ(layers.composed(), layers.expected()) << "step " << step << ", seed " << seed << '\n'
                                                        << keys;
    }
}

TEST(Composer, MatchesANaiveOneInEveryFormatRotationAndDither) {
    unsigned seed = 0;
    for (const std::string format : {"mono", "gray8", "rgb565", "xrgb8888"}) {
        for (const char* rotate : {"0", "90", "180", "270"}) {
            for (const char* dither : {"threshold", "ordered", "floyd-steinberg"}) {
                expect_naive_picture("chip = 'nt7502'\nwidth = 45\nheight = 19\nformat = '" + format +
                                         "'\nrotate = " + rotate + "\ndither = '" + dither + "'",
                                     ++seed);
            }
        }
    }
}

TEST(Composer, MatchesANaiveOneInGrey) {
    unsigned seed = 0;
    for (const std::string levels : {"3", "4", "16"}) {
        for (const char* rotate : {"0", "90", "180", "270"}) {
            expect_naive_picture(
                "chip = 'nt7701'\nwidth = 36\nheight = 14\nformat = 'gray8'\ngray_levels = " + levels +
                    "\nrotate = " + rotate,
                ++seed);
        }
    }
}

TEST(Composer, MatchesANaiveOneInCells) {
    for (unsigned seed = 0; seed < 6; ++seed) {
        expect_naive_picture("chip = 'nt7070b'\ncolumns = 20\nrows = " + std::to_string(1 << seed % 3), seed);
    }
}

}  // namespace lcdfb::daemon::composer_test
