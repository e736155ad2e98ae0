#include "drawing/character_canvas.hpp"

#include "io/files.hpp"

namespace lcdfb::daemon {

chip::Frame CharacterCanvas::render(const std::string& text) {
    TextRows rows{config_.text_grid()};
    rows.apply({.text = text});
    return to_frame(rows);
}

void CharacterCanvas::restore_last_run() {
    if (auto presented = last_presented(max_text_bytes)) {
        rows_outdated_ = *presented != rows_.to_text();
        rows_.apply({.text = std::move(*presented)});
    } else {
        commit();
    }
    restore_marquees();
}

bool CharacterCanvas::read_files(When when) {
    const bool changed = text_.refresh(clock_.now(), when);
    rows_outdated_ = rows_outdated_ || changed;
    return changed;
}

void CharacterCanvas::commit() {
    if (std::exchange(rows_outdated_, false)) {
        read_rows();
    }
    if (!automatic()) {
        keep_presented(io::as_bytes(rows_.to_text()));
    }
}

chip::TextFrame CharacterCanvas::to_frame(const TextRows& rows) const {
    chip::TextFrame frame{.glyphs = metadata_.glyphs};
    for (int row = 0; row < rows.count(); ++row) {
        frame.cells += rows.visible(row);
    }
    return frame;
}

}  // namespace lcdfb::daemon
