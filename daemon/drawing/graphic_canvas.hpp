#pragma once

#include "drawing/canvas.hpp"
#include "pixel/converter.hpp"

namespace lcdfb::daemon {

/// The canvas of a graphic display: the framebuffer file is the picture, and text is drawn into it.
class GraphicCanvas final : public Canvas {
public:
    explicit GraphicCanvas(const Dependencies& dependencies);

    chip::Frame render(const std::string& text) override;

private:
    void restore_last_run() override;
    void handle_event(int watch, std::uint32_t events) override;
    bool files_ever_written() const override { return pixels_.ever_written(); }
    bool is_blank() const override { return pixels_.contents() == blank(); }
    bool read_files(When when) override;
    io::Time files_due() const override { return std::min(pixels_.due(), text_.due()); }
    void commit() override;
    void draw(const std::vector<TextRows::CellRange>& ranges, bool replaces_all) override;
    void step_marquee(int row) override;
    void update_frame() override { convert(automatic() ? pixels_.contents() : presented_, frame_); }

    Bytes blank() const;
    /// All the rows over a blank picture.
    Bytes render_rows(const TextRows& rows) const;
    /// Whether the framebuffer still shows a marquee as it was last drawn.
    bool shows_marquee(int row) const;
    void store(const Bytes& bytes, int first_y, int last_y);
    void convert(const Bytes& bytes, chip::Frame& frame);

    pixel::Layout layout_;
    WatchedFile pixels_;
    pixel::Converter converter_;
    /// With update = "present": the framebuffer as of the last call.
    Bytes presented_;

    /// The order of clients' writes, so that a text never covers a picture that came after it.
    enum class Newest { neither, text, picture_after_text };
    Newest newest_ = Newest::neither;
    bool storing_ = false;
};

}  // namespace lcdfb::daemon
