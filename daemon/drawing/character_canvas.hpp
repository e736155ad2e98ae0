#pragma once

#include "drawing/canvas.hpp"

namespace lcdfb::daemon {

/// The canvas of a character display: the text file is the picture.
class CharacterCanvas final : public Canvas {
public:
    explicit CharacterCanvas(const Surroundings& surroundings) : Canvas{surroundings} {}

    chip::Frame render(const std::string& text) override;

private:
    void resume() override;
    void notice(int watch, std::uint32_t events) override { text_.notice(watch, events); }
    bool read_files(bool hurry) override;
    io::Time files_due() const override { return text_.due(); }
    void commit() override;
    void draw(const std::vector<TextRows::Stretch>& /*stretches*/, bool /*replaces_all*/) override {}
    void step_marquee(int row) override { rows_.step(row); }
    void compose() override { frame_ = typeset(rows_); }

    chip::TextFrame typeset(const TextRows& rows) const;

    /// The file has text that the rows don't have yet.
    bool rows_behind_ = false;
};

}  // namespace lcdfb::daemon
