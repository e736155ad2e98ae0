#include <algorithm>
#include <array>
#include <cstdio>

#include "draw/plugins/images/codecs.hpp"
#include "draw/plugins/images/exif.hpp"
#include "draw/plugins/images/jpeg_coefficients.hpp"
#include "draw/plugins/images/jpeg_scans.hpp"

// This needs <jpeglib.h> first.
#include <jerror.h>

namespace lcdfb::draw {
namespace {

constexpr const char* scale_down_or_save_as_baseline = "scale it down, or save it as a baseline JPEG";

Orientation jpeg_orientation(const jpeg_decompress_struct& jpeg) {
    for (const auto* marker = jpeg.marker_list; marker != nullptr; marker = marker->next) {
        if (const auto orientation = exif_orientation({marker->data, marker->data_length})) {
            return *orientation;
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
    explicit JpegReader(ByteSpan bytes) : bytes_{bytes}, scans_{bytes} {
        jpeg_.err = jpeg_std_error(&errors_);
        jpeg_.client_data = this;
        errors_.error_exit = fail;
        errors_.emit_message = [](j_common_ptr jpeg, int) {
            // To libjpeg these are only warnings, after which it makes up the rest in grey.
            const int code = jpeg->err->msg_code;
            if (self(jpeg).past_end_ && (code == JWRN_HIT_MARKER || code == JWRN_MUST_RESYNC)) {
                fail(jpeg);
            }
        };
        progress_.progress_monitor = [](j_common_ptr jpeg) {
            if (self(jpeg).jpeg_.input_scan_number > most_jpeg_scans) {
                ERREXIT(jpeg, JERR_BAD_PROG_SCRIPT);
            }
        };
    }
    JpegReader(const JpegReader&) = delete;
    JpegReader& operator=(const JpegReader&) = delete;
    ~JpegReader() { jpeg_destroy_decompress(&jpeg_); }

    DecodedImage read(const ReadOptions& options) {
        run_or_throw([&] { read_header(); });
        const Orientation orientation = jpeg_orientation(jpeg_);
        const Size size = oriented(checked_size(jpeg_.image_width, jpeg_.image_height, options), orientation);
        check_for_missing_scans();
        jpeg_.scale_num = 1;
        jpeg_.scale_denom = options.reduction ? denominator_for(options.reduction(size)) : 1;
        jpeg_.out_color_space = jpeg_.num_components == 4 ? JCS_CMYK : JCS_GRAYSCALE;
        const std::int64_t output_memory = pixel_count(size) / jpeg_.scale_denom / jpeg_.scale_denom *
                                           (orientation == Orientation::upright ? 1 : 2);
        check_memory(output_memory, options);
        if (has_several_scans_) {
            leave_out_unseen_detail();
            check_memory(output_memory + coefficients_.memory(jpeg_), options,
                         scale_down_or_save_as_baseline);
        }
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
    template <typename Jpeg>
    static JpegReader& self(Jpeg* jpeg) {
        return *static_cast<JpegReader*>(jpeg->client_data);
    }

    static void fail(j_common_ptr jpeg) {
        jpeg->err->format_message(jpeg, self(jpeg).message_.data());
        std::longjmp(self(jpeg).jump_, 1);
    }

    template <typename Work>
    void run_or_throw(Work work) {
        if (returns_normally(jump_, work)) {
            return;
        }
        if (errors_.msg_code == JERR_OUT_OF_MEMORY) {
            throw_out_of_memory(has_several_scans_ ? scale_down_or_save_as_baseline : scale_it_down);
        }
        throw_damaged("JPEG", past_end_ ? cut_short : message_.data());
    }

    /// After the file, this gives libjpeg one end marker, in case that is all that is missing.
    static boolean give_next_part(j_decompress_ptr jpeg) {
        static constexpr std::array<std::uint8_t, 2> end_marker{0xFF, JPEG_EOI};
        JpegReader& reader = self(jpeg);
        if (reader.past_end_) {
            ERREXIT(jpeg, JERR_INPUT_EOF);
        }
        reader.past_end_ = reader.next_part_ == reader.parts_.size();
        const ByteSpan part = reader.past_end_ ? ByteSpan{end_marker} : reader.parts_[reader.next_part_++];
        jpeg->src->next_input_byte = part.data();
        jpeg->src->bytes_in_buffer = part.size();
        return TRUE;
    }

    void read_header() {
        jpeg_create_decompress(&jpeg_);
        jpeg_.progress = &progress_;
        jpeg_mem_src(&jpeg_, bytes_.data(), bytes_.size());
        jpeg_.src->fill_input_buffer = give_next_part;
        jpeg_save_markers(&jpeg_, JPEG_APP0 + 1, 0xFFFF);
        jpeg_read_header(&jpeg_, TRUE);
        has_several_scans_ = jpeg_has_multiple_scans(&jpeg_) != 0;
    }

    /// libjpeg notices if a scan's Huffman codes run out, but not if arithmetic codes or whole scans do.
    void check_for_missing_scans() const {
        for (int index = 0; index < jpeg_.num_components && !scans_.has_end_marker; ++index) {
            if (jpeg_.arith_code != 0 ||
                !scans_.cover(jpeg_.comp_info[index].component_id, jpeg_.progressive_mode != 0)) {
                throw_damaged("JPEG", cut_short);
            }
        }
    }

    /// At an eighth of the size, a block is one pixel. And grey needs nothing of the colour components.
    void leave_out_unseen_detail() {
        const bool progressive = jpeg_.progressive_mode != 0;
        std::vector<int> coarse_ids;
        for (int index = 0; index < jpeg_.num_components; ++index) {
            const int id = jpeg_.comp_info[index].component_id;
            const bool unseen = jpeg_.scale_denom == 8 || (index > 0 && jpeg_.jpeg_color_space == JCS_YCbCr);
            // Without an end marker, only decoding the last scan tells whether all of it is there.
            const bool needed =
                progressive && !scans_.has_end_marker && scans_.scans.back().has_component(id);
            if (unseen && !needed) {
                coefficients_.keep_only_averages(index);
                coarse_ids.push_back(id);
            }
        }
        if (progressive && !past_end_) {
            skip_detail_scans(coarse_ids);
        }
        jpeg_.do_block_smoothing = FALSE;
        own_memory_ = *jpeg_.mem;
        jpeg_.mem->request_virt_barray = [](j_common_ptr jpeg, int, boolean, auto... sizes) {
            return self(jpeg).coefficients_.request(self(jpeg).own_memory_, jpeg, sizes...);
        };
        jpeg_.mem->access_virt_barray = [](j_common_ptr jpeg, auto... arguments) {
            return self(jpeg).coefficients_.access(self(jpeg).own_memory_, jpeg, arguments...);
        };
    }

    /// Cuts what libjpeg has not read yet into parts that leave those scans out.
    void skip_detail_scans(const std::vector<int>& component_ids) {
        const std::uint8_t* start = jpeg_.src->next_input_byte;
        const auto add_part = [&](const std::uint8_t* end) {
            if (end > start) {
                parts_.emplace_back(start, end);
            }
        };
        for (const JpegScan& scan : scans_.scans) {
            const bool is_coarse = std::any_of(component_ids.begin(), component_ids.end(),
                                               [&](int id) { return scan.has_component(id); });
            if (is_coarse && scan.first_coefficient > 0 && scan.bytes.data() >= start) {
                add_part(scan.bytes.data());
                start = scan.bytes.data() + scan.bytes.size();
            }
        }
        add_part(bytes_.data() + bytes_.size());
        jpeg_.src->bytes_in_buffer = 0;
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

    ByteSpan bytes_;
    JpegScans scans_;
    bool has_several_scans_ = false;
    std::vector<ByteSpan> parts_;
    std::size_t next_part_ = 0;
    bool past_end_ = false;
    JpegCoefficients coefficients_;
    /// libjpeg's functions, before two of them were replaced.
    jpeg_memory_mgr own_memory_{};
    jpeg_decompress_struct jpeg_{};
    jpeg_error_mgr errors_{};
    jpeg_progress_mgr progress_{};
    std::jmp_buf jump_{};
    std::array<char, JMSG_LENGTH_MAX> message_{};
    std::vector<std::uint8_t> inks_;
};

}  // namespace

DecodedImage read_jpeg(ByteSpan bytes, const ReadOptions& options) {
    return JpegReader{bytes}.read(options);
}

}  // namespace lcdfb::draw
