#include "drawing/canvas.hpp"

#include "display/display.hpp"
#include "display/report.hpp"
#include "drawing/character_canvas.hpp"
#include "drawing/graphic_canvas.hpp"
#include "io/files.hpp"

namespace lcdfb::daemon {
namespace {

constexpr std::size_t max_metadata_bytes = 64 * 1024;

// The daemon writes the framebuffer after each text, so a text that is newer has not been drawn.
bool has_newer_text(const ShmDirectory& directory, const std::string& name) {
    const ShmDirectory::Entry text = directory.look_up(name + ".txt");
    return text.file && text.modified > directory.look_up(name + ".fb").modified;
}

}  // namespace

std::unique_ptr<Canvas> Canvas::open(const Dependencies& dependencies) {
    std::unique_ptr<Canvas> canvas;
    if (dependencies.config.traits.characters) {
        canvas = std::make_unique<CharacterCanvas>(dependencies);
    } else {
        canvas = std::make_unique<GraphicCanvas>(dependencies);
    }
    dependencies.inotify.add_listener(*canvas);
    canvas->restore_last_run();
    canvas->metadata_.drawn = canvas->drawn() || (canvas->automatic() && !canvas->is_blank());
    canvas->update_frame();
    canvas->save_metadata();
    return canvas;
}

void Canvas::remove_files(ShmDirectory& directory, const std::string& name) {
    directory.remove(name + ".fb");
    directory.remove(name + ".txt");
    directory.remove_private(name + ".notes");
    directory.remove_private(name + ".presented");
}

Canvas::Canvas(const Dependencies& dependencies)
    : config_{dependencies.config},
      clock_{dependencies.clock},
      found_newer_text_{has_newer_text(dependencies.directory, config_.name)},
      text_{dependencies.directory,
            dependencies.inotify,
            {.name = config_.name + ".txt", .size = max_text_bytes, .lines = config_.text_grid().rows},
            automatic()},
      rows_{config_.text_grid(), [this](char32_t character) { return metadata_.glyphs.contains(character); }},
      metadata_{parse_metadata(
          dependencies.directory.read_private(config_.name + ".notes", max_metadata_bytes).value_or(""))},
      frame_{display::blank_frame(config_.traits)},
      directory_{dependencies.directory},
      inotify_{dependencies.inotify},
      saved_metadata_{metadata_} {
    text_.refresh(clock_.now(), When::now);
    read_rows();
}

Canvas::~Canvas() {
    inotify_.remove_listener(*this);
}

Canvas::Change Canvas::poll(io::Time now, bool seen) {
    Change change = Change::none;
    try {
        if (now >= files_due() && (read_files(When::if_due) || (!drawn() && files_ever_written())) &&
            automatic()) {
            commit();
            metadata_.drawn = true;
            change = Change::picture;
        }
        for (int row = 0; row < rows_.count(); ++row) {
            if (rows_.take_due_step(row, now)) {
                step_marquee(row);
                change = change == Change::none ? Change::animation : change;
            }
        }
    } catch (const std::runtime_error& error) {
        display::report(config_, io::Priority::warning, error.what());
    }
    if (change != Change::none) {
        update_frame();
        save_metadata();
    }
    step_at_ = rows_.schedule_steps(now, seen);
    return change;
}

io::Time Canvas::due() const {
    return std::min(files_due(), step_at_);
}

void Canvas::present() {
    handle_events();
    read_files(When::now);
    finish_drawing();
}

std::vector<TextRows::CellRange> Canvas::write_text(const TextEdit& edit) {
    handle_events();
    read_files(When::now);
    commit();
    const TextRows rows_before = rows_;
    const Bytes text_before = text_.contents();
    auto ranges = rows_.apply(edit);
    try {
        const std::string text = rows_.to_text();
        store_text({text.begin(), text.end()});
        draw(ranges, edit.replaces_all());
    } catch (const std::runtime_error&) {
        rows_ = rows_before;
        if (text_.contents() != text_before) {
            store_text(text_before);
        }
        throw;
    }
    finish_drawing();
    return ranges;
}

void Canvas::store_text(const Bytes& text) {
    text_.store(text);
    handle_events();
    text_.forget_writes();
}

void Canvas::finish_drawing() {
    commit();
    metadata_.drawn = true;
    update_frame();
    save_metadata();
}

bool Canvas::define_glyph(char32_t character, const std::optional<pixel::Dots>& dots) {
    if (!dots) {
        metadata_.glyphs.erase(character);
    } else if (metadata_.glyphs.size() < max_glyphs || metadata_.glyphs.contains(character)) {
        metadata_.glyphs[character] = *dots;
    } else {
        return false;
    }
    update_frame();
    save_metadata();
    return true;
}

void Canvas::read_rows() {
    rows_.apply({.text = std::string{io::as_text(text_.contents())}});
}

void Canvas::keep_presented(std::span<const std::uint8_t> bytes) {
    directory_.write_private(config_.name + ".presented", bytes);
}

std::optional<std::string> Canvas::last_presented(std::size_t limit) const {
    return automatic() || !metadata_.presents ? std::nullopt
                                              : directory_.read_private(config_.name + ".presented", limit);
}

void Canvas::restore_marquees() {
    for (const auto& [row, marquee] : metadata_.marquees) {
        if (row >= 0 && row < rows_.count()) {
            rows_.set_marquee(row, marquee.column, marquee.pace);
        }
    }
}

void Canvas::save_metadata() {
    metadata_.presents = !automatic();
    for (int row = 0; row < rows_.count(); ++row) {
        if (const auto column = rows_.marquee(row)) {
            metadata_.marquees[row] = {*column, rows_.pace(row)};
        } else {
            metadata_.marquees.erase(row);
        }
    }
    if (metadata_ != saved_metadata_) {
        directory_.write_private(config_.name + ".notes", io::as_bytes(to_text(metadata_)));
        saved_metadata_ = metadata_;
    }
}

}  // namespace lcdfb::daemon
