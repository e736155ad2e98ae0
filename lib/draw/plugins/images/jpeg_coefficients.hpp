#pragma once

#include <array>
#include <cstdint>
#include <cstdio>

// This needs <cstdio> first.
#include <jpeglib.h>

namespace lcdfb::draw {

/// For a file of several scans, libjpeg keeps all 64 coefficients of every block until the last scan. This
/// stands in for those arrays where only the first coefficient, the block's average, is wanted.
///
/// libjpeg's pool owns the memory, so that no exception has to cross libjpeg.
class JpegCoefficients {
public:
    /// A progressive scan of the other coefficients must then be left out, since it builds on earlier ones.
    void keep_only_averages(int component) { arrays_.at(component).only_averages = true; }
    bool keeps_only_averages(int component) const { return arrays_.at(component).only_averages; }
    std::int64_t memory(const jpeg_decompress_struct& jpeg) const;

    /// These two have the meaning of libjpeg's request_virt_barray and access_virt_barray, which `own` has.
    jvirt_barray_ptr request(const jpeg_memory_mgr& own, j_common_ptr jpeg, JDIMENSION width,
                             JDIMENSION height, JDIMENSION rows_at_once);
    JBLOCKARRAY access(const jpeg_memory_mgr& own, j_common_ptr jpeg, jvirt_barray_ptr handle,
                       JDIMENSION first_row, JDIMENSION rows, boolean writable);

private:
    struct Array {
        bool only_averages = false;
        std::size_t width = 0;
        JCOEF* averages = nullptr;
        /// The rows that libjpeg is working on, as whole blocks.
        JBLOCKARRAY window = nullptr;
        std::size_t first_row = 0;
        std::size_t written_rows = 0;
    };

    /// libjpeg requests one for each component, in their order.
    std::array<Array, MAX_COMPONENTS> arrays_;
    std::size_t requested_ = 0;
};

}  // namespace lcdfb::draw
