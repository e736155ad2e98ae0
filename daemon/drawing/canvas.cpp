#include "drawing/canvas.hpp"

#include "display/backend.hpp"
#include "display/panel.hpp"
#include "drawing/character_canvas.hpp"
#include "drawing/graphic_canvas.hpp"
#include "io/files.hpp"

namespace lcdfb::daemon {
namespace {

// Liquid crystal smears a quicker marquee.
constexpr std::chrono::milliseconds marquee_period{300};
constexpr std::size_t max_notes_bytes = 64 * 1024;

}  // namespace

std::unique_ptr<Canvas> Canvas::open(const Surroundings& surroundings) {
    std::unique_ptr<Canvas> canvas;
    if (surroundings.config.traits.characters) {
        canvas = std::make_unique<CharacterCanvas>(surroundings);
    } else {
        canvas = std::make_unique<GraphicCanvas>(surroundings);
    }
    canvas->resume();
    canvas->compose();
    canvas->save_notes();
    return canvas;
}

Canvas::Canvas(const Surroundings& surroundings)
    : config_{surroundings.config},
      clock_{surroundings.clock},
      text_{surroundings.directory,
            surroundings.watcher,
            {.name = config_.name + ".txt", .size = max_text_bytes},
            automatic()},
      rows_{config_.text_grid()},
      notes_{parse_notes(
          surroundings.directory.read_private(config_.name + ".notes", max_notes_bytes).value_or(""))},
      frame_{display::blank_frame(config_.traits)},
      directory_{surroundings.directory},
      watcher_{surroundings.watcher},
      saved_notes_{notes_} {
    text_.refresh(clock_.now(), true);
    read_rows();
}

Canvas::Change Canvas::attend(bool lit) {
    listen();
    Change change = Change::none;
    const io::Time now = clock_.now();
    try {
        if (read_files(false) && automatic()) {
            commit();
            change = Change::picture;
        }
        if (now >= step_at_) {
            step_at_ = display::never;
            for (int row = 0; row < rows_.count(); ++row) {
                if (rows_.marquee(row)) {
                    step_marquee(row);
                }
            }
            change = change == Change::none ? Change::animation : change;
        }
    } catch (const std::runtime_error& error) {
        display::report(config_, io::Priority::warning, error.what());
    }
    if (change != Change::none) {
        compose();
        save_notes();
    }
    step_at_ = lit && rows_.scrolling() ? std::min(step_at_, now + marquee_period) : display::never;
    return change;
}

io::Time Canvas::due() const {
    return std::min(files_due(), step_at_);
}

void Canvas::present() {
    listen();
    read_files(true);
    commit();
    compose();
    save_notes();
}

void Canvas::write_text(const TextEdit& edit) {
    listen();
    read_files(true);
    commit();
    const auto stretches = rows_.apply(edit);
    const std::string text = rows_.to_text();
    text_.store({text.begin(), text.end()});
    listen();
    text_.forget_writes();
    draw(stretches, edit.replaces_all());
    commit();
    compose();
    save_notes();
}

bool Canvas::define_glyph(char32_t character, const std::optional<pixel::Dots>& dots) {
    if (!dots) {
        notes_.glyphs.erase(character);
    } else if (notes_.glyphs.size() < max_glyphs || notes_.glyphs.contains(character)) {
        notes_.glyphs[character] = *dots;
    } else {
        return false;
    }
    present();
    return true;
}

void Canvas::listen() {
    watcher_.drain([this](int watch, std::uint32_t events) { notice(watch, events); });
}

void Canvas::read_rows() {
    rows_.apply({.text = std::string{io::as_text(text_.contents())}});
}

void Canvas::keep_presented(std::span<const std::uint8_t> bytes) {
    directory_.write_private(config_.name + ".presented", bytes);
}

std::optional<std::string> Canvas::last_presented(std::size_t limit) const {
    return automatic() || !notes_.presents ? std::nullopt
                                           : directory_.read_private(config_.name + ".presented", limit);
}

void Canvas::resume_marquees() {
    for (const auto& [row, column] : notes_.marquees) {
        if (row >= 0 && row < rows_.count()) {
            rows_.set_marquee(row, column);
        }
    }
}

void Canvas::save_notes() {
    notes_.presents = !automatic();
    for (int row = 0; row < rows_.count(); ++row) {
        if (const auto column = rows_.marquee(row)) {
            notes_.marquees[row] = *column;
        } else {
            notes_.marquees.erase(row);
        }
    }
    if (notes_ != saved_notes_) {
        directory_.write_private(config_.name + ".notes", io::as_bytes(to_text(notes_)));
        saved_notes_ = notes_;
    }
}

}  // namespace lcdfb::daemon
