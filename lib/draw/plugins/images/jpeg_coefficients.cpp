#include "draw/plugins/images/jpeg_coefficients.hpp"

#include <algorithm>
#include <cstring>

namespace lcdfb::draw {

std::int64_t JpegCoefficients::memory(const jpeg_decompress_struct& jpeg) const {
    std::int64_t bytes = 0;
    for (int index = 0; index < jpeg.num_components; ++index) {
        const jpeg_component_info& component = jpeg.comp_info[index];
        const std::int64_t block_size = keeps_only_averages(index) ? sizeof(JCOEF) : sizeof(JBLOCK);
        bytes += block_size * component.width_in_blocks * component.height_in_blocks;
    }
    return bytes;
}

jvirt_barray_ptr JpegCoefficients::request(const jpeg_memory_mgr& own, j_common_ptr jpeg, JDIMENSION width,
                                           JDIMENSION height, JDIMENSION rows_at_once) {
    if (requested_ == arrays_.size() || !arrays_[requested_++].only_averages) {
        return own.request_virt_barray(jpeg, JPOOL_IMAGE, TRUE, width, height, rows_at_once);
    }
    Array& array = arrays_[requested_ - 1];
    array.width = width;
    array.averages = static_cast<JCOEF*>(own.alloc_large(jpeg, JPOOL_IMAGE, sizeof(JCOEF) * width * height));
    std::fill_n(array.averages, array.width * height, 0);
    array.window = own.alloc_barray(jpeg, JPOOL_IMAGE, width, rows_at_once);
    return reinterpret_cast<jvirt_barray_ptr>(&array);
}

JBLOCKARRAY JpegCoefficients::access(const jpeg_memory_mgr& own, j_common_ptr jpeg, jvirt_barray_ptr handle,
                                     JDIMENSION first_row, JDIMENSION rows, boolean writable) {
    const auto array = std::find_if(arrays_.begin(), arrays_.end(), [&](Array& candidate) {
        return reinterpret_cast<jvirt_barray_ptr>(&candidate) == handle;
    });
    if (array == arrays_.end()) {
        return own.access_virt_barray(jpeg, handle, first_row, rows, writable);
    }
    const std::size_t width = array->width;
    for (std::size_t row = 0; row < array->written_rows; ++row) {
        for (std::size_t x = 0; x < width; ++x) {
            array->averages[(array->first_row + row) * width + x] = array->window[row][x][0];
        }
    }
    array->first_row = first_row;
    array->written_rows = writable != 0 ? rows : 0;
    for (std::size_t row = 0; row < rows; ++row) {
        std::memset(array->window[row], 0, width * sizeof(JBLOCK));
        for (std::size_t x = 0; x < width; ++x) {
            array->window[row][x][0] = array->averages[(first_row + row) * width + x];
        }
    }
    return array->window;
}

}  // namespace lcdfb::draw
