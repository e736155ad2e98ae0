#pragma once

#include <optional>
#include <string>
#include <vector>

#include "art.hpp"
#include "context.hpp"
#include "encoding.hpp"
#include "image/framing.hpp"
#include "text/layout.hpp"

// One function a command. Each throws UsageError for wrong usage, and any other exception for a failure.
namespace lcdfb::lcdctl {

void run_list(Context& context);
void run_info(Context& context);
void run_stats(Context& context);
void run_reinit(Context& context);
void run_selftest(Context& context);

/// A method's result for this display, as one line of JSON.
void print_result(Context& context, std::string_view method);
/// An object with one field, as one line of JSON.
void print_json_string(const std::string& name, const std::string& value);

/// Without a value, a setting is printed.
using Value = std::optional<std::string>;

void run_contrast(Context& context, const Value& value);
void run_sweep(Context& context, double seconds);
void run_power(Context& context, const Value& value);
void run_power_save(Context& context, const Value& value);
void run_invert(Context& context, const Value& value);
void run_backlight(Context& context, const Value& value);
void run_indicator(Context& context, const Value& value);
void run_cursor(Context& context, const Value& value, const client::TextPlace& place);
void run_glyph(Context& context, const std::string& character, const std::vector<std::string>& rows,
               bool remove);

struct TextOptions {
    client::TextPlace place;
    std::optional<int> rows;
    Value font;
    /// In pixels; 0 is the largest that fits.
    std::optional<int> size;
    Alignment alignment;
    std::optional<Wrap> wrap;
    bool follow = false;
};
void run_text(Context& context, const Value& text, const TextOptions& options);

struct ImageOptions {
    std::string file;
    Framing framing;
    std::optional<pixel::Dither> dither;
};
void run_image(Context& context, const ImageOptions& options);
void run_clear(Context& context);
void run_pattern(Context& context);

struct PlayOptions {
    ImageOptions image;
    /// "gif", or that of raw frames. Without it a file is a GIF, and standard input is as the framebuffer.
    Value format;
    std::optional<double> fps;
    /// 0 is for ever.
    int times = 1;
};
void run_play(Context& context, const PlayOptions& options);

struct SnapshotOptions {
    Value file;
    Value format;
    int scale = 1;
    bool tint = false;
};
void run_snapshot(Context& context, const SnapshotOptions& options);

struct WatchOptions {
    std::optional<Style> style;
    bool once = false;
};
void run_watch(Context& context, const WatchOptions& options);

void run_setup(Context& context);

}  // namespace lcdfb::lcdctl
