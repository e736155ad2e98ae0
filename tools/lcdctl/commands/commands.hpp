#pragma once

#include <optional>
#include <string>
#include <vector>

#include "context.hpp"
#include "display_images.hpp"
#include "draw/fitting.hpp"
#include "draw/text/layout.hpp"
#include "draw/widgets/marquee.hpp"
#include "terminal_image.hpp"

// One function a command. Each throws UsageError for wrong usage, and any other exception for a failure.
namespace lcdfb::lcdctl {

void run_list(CommandContext& context);
void run_info(CommandContext& context);
void run_stats(CommandContext& context);
void run_reinit(CommandContext& context);
void run_selftest(CommandContext& context);

/// A method's result, as one line of JSON.
void print_result(client::Display& display, std::string_view method);
/// An object with one field, as one line of JSON.
void print_json_string(const std::string& name, const std::string& value);

/// Without a value, a setting is printed.
using OptionalText = std::optional<std::string>;

void run_contrast(CommandContext& context, const OptionalText& value);
void run_sweep(CommandContext& context, double seconds);
void run_power(CommandContext& context, const OptionalText& value);
void run_power_save(CommandContext& context, const OptionalText& value);
void run_invert(CommandContext& context, const OptionalText& value);
void run_backlight(CommandContext& context, const OptionalText& value);
void run_indicator(CommandContext& context, const OptionalText& value);
void run_cursor(CommandContext& context, const OptionalText& value, const client::TextPlace& place);
void run_glyph(CommandContext& context, const std::string& character, const std::vector<std::string>& rows,
               bool remove);

struct TextOptions {
    client::TextPlace place;
    std::optional<int> rows;
    OptionalText font;
    /// In pixels; 0 is the largest that fits.
    std::optional<int> size;
    draw::Alignment alignment;
    std::optional<draw::Wrap> wrap;
    bool follow = false;
    bool escapes = false;
};
void run_text(CommandContext& context, const OptionalText& text, const TextOptions& options);

struct ImageOptions {
    std::string file;
    draw::FitOptions fitting;
    std::optional<pixel::Dither> dither;
};
void run_image(CommandContext& context, const ImageOptions& options);
void run_clear(CommandContext& context);
void run_pattern(CommandContext& context);
/// Shows it from row `top` on. It returns only if nothing moves, with the frame's number.
long long play_marquee(CommandContext& context, const draw::PixelMarquee& marquee, const client::Info& shape,
                       int top);
void run_qr(CommandContext& context, const OptionalText& text);

struct PlayOptions {
    ImageOptions image;
    /// That of raw frames, or "gif" for any image's file. Without it, only standard input can be raw frames.
    OptionalText format;
    std::optional<double> fps;
    /// 0 is for ever.
    int times = 1;
};
void run_play(CommandContext& context, const PlayOptions& options);

struct LayerOptions {
    std::string name;
    client::LayerProperties properties;
    bool remove = false;
    std::optional<std::vector<std::string>> command;
};
/// Returns the exit status.
int run_layer(CommandContext& context, const LayerOptions& options);
void run_layers(CommandContext& context);
void run_notify(CommandContext& context, const std::string& text, double seconds);

/// Ends after `count` events, if that is given.
void run_buttons(CommandContext& context, std::optional<int> count);
void run_press(CommandContext& context, const std::vector<std::string>& buttons);

struct MenuOptions {
    std::string title;
    /// Without any, they are read from standard input.
    std::vector<std::string> items;
    /// In seconds; 0 is never.
    double timeout = 0;
    int select = 0;
    bool prints_index = false;
};
/// Returns the exit status.
int run_menu(CommandContext& context, const MenuOptions& options);
void print_choice(CommandContext& context, int index, const std::string& item, bool only_index);

struct SnapshotOptions {
    OptionalText file;
    OptionalText format;
    int scale = 1;
    bool tint = false;
};
void run_snapshot(CommandContext& context, const SnapshotOptions& options);

struct WatchOptions {
    std::optional<TerminalStyle> style;
    bool once = false;
};
void run_watch(CommandContext& context, const WatchOptions& options);

void run_setup(CommandContext& context);

struct RomOptions {
    /// From 1.
    std::optional<int> page;
    /// How long each page stays.
    std::optional<double> seconds;
};
void run_rom(CommandContext& context, const RomOptions& options);

}  // namespace lcdfb::lcdctl
