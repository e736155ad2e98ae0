#include "drawing/character_canvas.hpp"

#include "io/files.hpp"

namespace lcdfb::daemon {

chip::Frame CharacterCanvas::render(const std::string& text) {
    TextRows rows{config_.text_grid()};
    rows.apply({.text = text});
    return typeset(rows);
}

void CharacterCanvas::resume() {
    if (auto presented = last_presented(max_text_bytes)) {
        rows_behind_ = *presented != rows_.to_text();
        rows_.apply({.text = std::move(*presented)});
    } else {
        commit();
    }
    resume_marquees();
}

bool CharacterCanvas::read_files(bool hurry) {
    const bool changed = text_.refresh(clock_.now(), hurry);
    rows_behind_ = rows_behind_ || changed;
    return changed;
}

void CharacterCanvas::commit() {
    if (std::exchange(rows_behind_, false)) {
        read_rows();
    }
    if (!automatic()) {
        keep_presented(io::as_bytes(rows_.to_text()));
    }
}

chip::TextFrame CharacterCanvas::typeset(const TextRows& rows) const {
    chip::TextFrame frame{.glyphs = notes_.glyphs};
    for (int row = 0; row < rows.count(); ++row) {
        frame.cells += rows.visible(row);
    }
    return frame;
}

}  // namespace lcdfb::daemon
