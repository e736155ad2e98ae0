#include "mirror/kms_formats.hpp"

#include <drm_fourcc.h>
#include <gmock/gmock.h>

#include "io/error.hpp"

namespace lcdfb::mirror::kms_formats_test {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(KmsFormats, SayWhatCantBeRead) {
    EXPECT_THAT([] { kms_layout(DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_BROADCOM_VC4_T_TILED); },
                ThrowsMessage<io::DeviceError>(HasSubstr("tiled or compressed (BROADCOM VC4_T_TILED")));
    EXPECT_THAT([] { kms_layout(DRM_FORMAT_C8, DRM_FORMAT_MOD_LINEAR); },
                ThrowsMessage<io::DeviceError>(HasSubstr("format C8")));
}

}  // namespace lcdfb::mirror::kms_formats_test
