#include <libexif/exif-data.h>

#include <array>
#include <cstdio>

#include "draw/plugins/images/codecs.hpp"

// These need <cstdio> first, and this order.
#include <jpeglib.h>

#include <jerror.h>

namespace lcdfb::draw {
namespace {

// Real progressive files have about ten scans, and each costs a pass over the whole image.
constexpr int most_scans = 100;

Orientation exif_orientation(const jpeg_decompress_struct& jpeg) {
    for (const auto* marker = jpeg.marker_list; marker != nullptr; marker = marker->next) {
        const std::unique_ptr<ExifData, void (*)(ExifData*)> exif{
            exif_data_new_from_data(marker->data, marker->data_length), exif_data_unref};
        const ExifEntry* entry =
            exif ? exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : nullptr;
        if (entry != nullptr && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2) {
            const int value = exif_get_short(entry->data, exif_data_get_byte_order(exif.get()));
            return value >= 1 && value <= 8 ? static_cast<Orientation>(value) : Orientation::upright;
        }
    }
    return Orientation::upright;
}

/// Leaves two pixels for each of the glass, so that the last step of scaling has something to average.
unsigned denominator_for(double reduction) {
    unsigned denominator = 8;
    while (denominator > 1 && 2 * denominator > reduction) {
        denominator /= 2;
    }
    return denominator;
}

class JpegReader {
public:
    JpegReader() {
        jpeg_.err = jpeg_std_error(&errors_);
        jpeg_.client_data = this;
        errors_.error_exit = fail;
        errors_.emit_message = [](j_common_ptr jpeg, int) {
            // To libjpeg this is only a warning, after which it makes up the rest in grey.
            if (jpeg->err->msg_code == JWRN_JPEG_EOF) {
                fail(jpeg);
            }
        };
        progress_.progress_monitor = [](j_common_ptr jpeg) {
            if (static_cast<JpegReader*>(jpeg->client_data)->jpeg_.input_scan_number > most_scans) {
                ERREXIT(jpeg, JERR_BAD_PROG_SCRIPT);
            }
        };
    }
    JpegReader(const JpegReader&) = delete;
    JpegReader& operator=(const JpegReader&) = delete;
    ~JpegReader() { jpeg_destroy_decompress(&jpeg_); }

    DecodedImage read(ByteSpan bytes, const ReadOptions& options) {
        run_or_throw([&] {
            jpeg_create_decompress(&jpeg_);
            jpeg_.progress = &progress_;
            jpeg_mem_src(&jpeg_, bytes.data(), bytes.size());
            jpeg_save_markers(&jpeg_, JPEG_APP0 + 1, 0xFFFF);
            jpeg_read_header(&jpeg_, TRUE);
        });
        Size size = checked_size(jpeg_.image_width, jpeg_.image_height, options);
        const Orientation orientation = exif_orientation(jpeg_);
        if (swaps_sides(orientation)) {
            std::swap(size.width, size.height);
        }
        jpeg_.scale_num = 1;
        jpeg_.scale_denom = options.reduction ? denominator_for(options.reduction(size)) : 1;
        jpeg_.out_color_space = jpeg_.num_components == 4 ? JCS_CMYK : JCS_GRAYSCALE;
        run_or_throw([&] { jpeg_start_decompress(&jpeg_); });

        Image image{checked_size(jpeg_.output_width, jpeg_.output_height, options)};
        inks_.resize(jpeg_.out_color_space == JCS_CMYK ? 4 * image.width : 0);
        run_or_throw([&] {
            for (int y = 0; y < image.height; ++y) {
                read_row(image.row(y));
            }
        });
        return {oriented(std::move(image), orientation), size};
    }

private:
    static void fail(j_common_ptr jpeg) {
        auto* self = static_cast<JpegReader*>(jpeg->client_data);
        jpeg->err->format_message(jpeg, self->message_.data());
        std::longjmp(self->jump_, 1);
    }

    template <typename Work>
    void run_or_throw(Work work) {
        if (!returns_normally(jump_, work)) {
            throw_damaged("JPEG", errors_.msg_code == JWRN_JPEG_EOF ? cut_short : message_.data());
        }
    }

    void read_row(std::uint8_t* target) {
        JSAMPROW row = inks_.empty() ? target : inks_.data();
        jpeg_read_scanlines(&jpeg_, &row, 1);
        // Adobe's files, which is nearly all in CMYK, store the light that each ink leaves.
        const int flip = jpeg_.saw_Adobe_marker != 0 ? 0 : 0xFF;
        for (std::size_t x = 0; x < inks_.size() / 4; ++x, row += 4) {
            target[x] = blend(luminance(row[0] ^ flip, row[1] ^ flip, row[2] ^ flip), row[3] ^ flip, black);
        }
    }

    jpeg_decompress_struct jpeg_{};
    jpeg_error_mgr errors_{};
    jpeg_progress_mgr progress_{};
    std::jmp_buf jump_{};
    std::array<char, JMSG_LENGTH_MAX> message_{};
    std::vector<std::uint8_t> inks_;
};

}  // namespace

DecodedImage read_jpeg(ByteSpan bytes, const ReadOptions& options) {
    return JpegReader{}.read(bytes, options);
}

}  // namespace lcdfb::draw
