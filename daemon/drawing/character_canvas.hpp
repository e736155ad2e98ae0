#pragma once

#include "drawing/canvas.hpp"

namespace lcdfb::daemon {

/// The canvas of a character display: the text file is the picture.
class CharacterCanvas final : public Canvas {
public:
    explicit CharacterCanvas(const Dependencies& dependencies) : Canvas{dependencies} {}

    chip::Frame render(const std::string& text) override;

private:
    void restore_last_run() override;
    void handle_event(int watch, std::uint32_t events) override { text_.handle_event(watch, events); }
    bool files_ever_written() const override { return text_.ever_written(); }
    bool is_blank() const override { return text_.contents().empty(); }
    bool read_files(When when) override;
    io::Time files_due() const override { return text_.due(); }
    void commit() override;
    void draw(const std::vector<TextRows::CellRange>& /*ranges*/, bool /*replaces_all*/) override {}
    void step_marquee(int row) override { rows_.step(row); }
    void update_frame() override { frame_ = to_frame(rows_); }

    chip::TextFrame to_frame(const TextRows& rows) const;

    /// The file has text that the rows don't have yet.
    bool rows_outdated_ = false;
};

}  // namespace lcdfb::daemon
