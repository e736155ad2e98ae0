#pragma once

#include <memory>

#include "config/config.hpp"
#include "drawing/canvas_metadata.hpp"
#include "drawing/text_rows.hpp"
#include "files/watched_file.hpp"

namespace lcdfb::daemon {

/// A layer's files, and the upright frame that they amount to. One thread uses it.
class Canvas : private Inotify::Listener {
public:
    enum class Change { none, picture, animation };

    /// All of it outlives the canvas.
    struct Dependencies {
        /// From config::as_display().
        const config::DisplayConfig& config;
        ShmDirectory& directory;
        Inotify& inotify;
        io::Clock& clock;
    };

    /// The most glyphs of their own that users can define on a display.
    static constexpr std::size_t max_glyphs = 256;

    /// Makes the files, or takes over those that are there. The frame is then the picture to start with.
    static std::unique_ptr<Canvas> open(const Dependencies& dependencies);
    /// For a canvas that is not open.
    static void remove_files(ShmDirectory& directory, const std::string& name);
    Canvas(const Canvas&) = delete;
    Canvas& operator=(const Canvas&) = delete;
    virtual ~Canvas();

    /// Takes in what clients have written, as far as inotify has been drained, and moves marquees on while
    /// they can be `seen`.
    Change poll(io::Time now, bool seen);
    /// When to poll again, if inotify has no event before.
    io::Time due() const;
    const chip::Frame& frame() const { return frame_; }
    /// Whether its frame has ever come from a client.
    bool drawn() const { return metadata_.drawn; }

    // Each of these makes the frame what the files hold afterwards.

    void present();
    /// Returns the cells that it has drawn. If it throws, the text is as before.
    std::vector<TextRows::CellRange> write_text(const TextEdit& edit);

    /// It presents nothing. No `dots` take a glyph back. Returns false where there is no room for another.
    bool define_glyph(char32_t character, const std::optional<pixel::Dots>& dots);

    /// A frame with this text alone; the files are left as they are.
    virtual chip::Frame render(const std::string& text) = 0;

protected:
    explicit Canvas(const Dependencies& dependencies);

    void handle_events() { inotify_.drain(); }
    /// Takes the text file's contents as the rows.
    void read_rows();
    /// Lets the rows scroll that did so in an earlier run.
    void restore_marquees();
    bool automatic() const { return config_.update == config::UpdateMode::automatic; }
    /// With update = "present", the last picture that was presented lies beside the files, for a restart.
    void keep_presented(std::span<const std::uint8_t> bytes);
    std::optional<std::string> last_presented(std::size_t limit) const;

    static constexpr std::size_t max_text_bytes = 64 * 1024;

    const config::DisplayConfig& config_;
    io::Clock& clock_;
    /// The text file was written after the framebuffer, while no daemon was there to draw it.
    const bool found_newer_text_;
    WatchedFile text_;
    TextRows rows_;
    CanvasMetadata metadata_;
    chip::Frame frame_;

private:
    /// Takes up what an earlier run left.
    virtual void restore_last_run() = 0;
    virtual bool files_ever_written() const = 0;
    virtual bool is_blank() const = 0;
    /// Returns whether the picture in the files has changed.
    virtual bool read_files(When when) = 0;
    virtual io::Time files_due() const = 0;
    /// Makes the files' picture the one to show.
    virtual void commit() = 0;
    /// The rows have been edited.
    virtual void draw(const std::vector<TextRows::CellRange>& ranges, bool replaces_all) = 0;
    virtual void step_marquee(int row) = 0;
    /// Brings the frame up to date.
    virtual void update_frame() = 0;

    void store_text(const Bytes& text);
    void finish_drawing();
    void save_metadata();

    ShmDirectory& directory_;
    Inotify& inotify_;
    CanvasMetadata saved_metadata_;
    io::Time step_at_ = display::never;
};

}  // namespace lcdfb::daemon
