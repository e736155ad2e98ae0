#include "commands/commands.hpp"
#include "draw/widgets/qr_code.hpp"
#include "files.hpp"
#include "io/files.hpp"
#include "pixel/text.hpp"

namespace lcdfb::lcdctl {
namespace {

// A byte-order mark, CRLF and a final line break are the editor's, and not part of the text.
std::string read_qr_text() {
    constexpr std::size_t most_bytes = 16 * 1024;
    std::vector<std::uint8_t> bytes;
    if (!InputFile{"-"}.read_rest(bytes, most_bytes)) {
        throw std::runtime_error{"the text is too long for any QR code; shorten it"};
    }
    std::string text;
    for (const std::u32string& line : pixel::split_lines(io::as_text(bytes))) {
        text += pixel::to_utf8(line) + '\n';
    }
    return text.substr(0, text.size() - 1);
}

}  // namespace

void run_qr(CommandContext& context, const OptionalText& text) {
    const std::string contents = text ? *text : read_qr_text();
    const client::Info shape = context.display().info();
    client::require_graphic(shape);
    const draw::Image code = draw::draw_qr_code(contents, size_of(shape));
    draw::Image glass{size_of(shape)};
    // Scanners want dark modules on a light ground, also on an OLED or an inverted glass.
    const bool is_negative = shape.emissive != context.display().get().invert.value_or(false);
    glass.paste((shape.width - code.width) / 2, (shape.height - code.height) / 2,
                is_negative ? draw::negative(code) : code);
    context.report_frame(show_image(context.display(), shape, glass));
}

}  // namespace lcdfb::lcdctl
