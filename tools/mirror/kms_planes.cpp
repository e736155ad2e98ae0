#include "mirror/kms_planes.hpp"

#include <fmt/format.h>
#include <strings.h>
#include <xf86drmMode.h>

#include <span>

#include "io/devices.hpp"
#include "io/error.hpp"

namespace lcdfb::mirror {
namespace {

template <typename Object>
DrmPointer<Object> owned_or_throw(Object* object, void (*free)(Object*)) {
    if (object == nullptr) {
        io::throw_errno("can't ask the card for its state");
    }
    return {object, free};
}

std::uint32_t find_connector(int card, const drmModeRes& resources, const std::string& wanted) {
    std::vector<std::string> names;
    for (const std::uint32_t id : std::span(resources.connectors, resources.count_connectors)) {
        const auto connector = owned_or_throw(drmModeGetConnectorCurrent(card, id), drmModeFreeConnector);
        const char* type = drmModeGetConnectorTypeName(connector->connector_type);
        names.push_back(
            fmt::format("{}-{}", type != nullptr ? type : "Unknown", connector->connector_type_id));
        if (::strcasecmp(names.back().c_str(), wanted.c_str()) == 0) {
            return id;
        }
    }
    throw io::DeviceError{fmt::format("the card has no connector {}; give --connector one of: {}", wanted,
                                      fmt::join(names, ", "))};
}

// For planes of the same zpos, or without one.
int stacking_order_of(std::uint64_t type) {
    if (type == DRM_PLANE_TYPE_PRIMARY) {
        return 0;
    }
    return type == DRM_PLANE_TYPE_CURSOR ? 2 : 1;
}

}  // namespace

PlaneReader::PlaneReader(int card, const std::string& connector) : card_{card} {
    const auto resources = owned_or_throw(drmModeGetResources(card), drmModeFreeResources);
    crtcs_.assign(resources->crtcs, resources->crtcs + resources->count_crtcs);
    const auto planes = owned_or_throw(drmModeGetPlaneResources(card), drmModeFreePlaneResources);
    planes_.assign(planes->planes, planes->planes + planes->count_planes);
    if (!connector.empty()) {
        connector_ = find_connector(card, *resources, connector);
    }
}

CrtcState PlaneReader::read() {
    CrtcState best;
    for (const std::uint32_t crtc : candidate_crtcs()) {
        CrtcState crtc_state = read(crtc);
        if (!crtc_state.planes.empty() && crtc_state.lit) {
            return crtc_state;
        }
        if (best.planes.empty()) {
            best = std::move(crtc_state);
        }
    }
    return best;
}

PlaneReader::Properties PlaneReader::properties(std::uint32_t object, std::uint32_t type) {
    const auto list =
        owned_or_throw(drmModeObjectGetProperties(card_, object, type), drmModeFreeObjectProperties);
    Properties values;
    for (std::uint32_t index = 0; index < list->count_props; ++index) {
        std::string& name = property_names_[list->props[index]];
        if (name.empty()) {
            name = owned_or_throw(drmModeGetProperty(card_, list->props[index]), drmModeFreeProperty)->name;
        }
        values[name] = list->prop_values[index];
    }
    return values;
}

std::vector<std::uint32_t> PlaneReader::candidate_crtcs() const {
    if (!connector_) {
        return crtcs_;
    }
    const auto connector =
        owned_or_throw(drmModeGetConnectorCurrent(card_, *connector_), drmModeFreeConnector);
    if (connector->encoder_id == 0) {
        return {};
    }
    const auto crtc =
        owned_or_throw(drmModeGetEncoder(card_, connector->encoder_id), drmModeFreeEncoder)->crtc_id;
    return crtc == 0 ? std::vector<std::uint32_t>{} : std::vector{crtc};
}

CrtcState PlaneReader::read(std::uint32_t crtc_id) {
    const auto crtc = owned_or_throw(drmModeGetCrtc(card_, crtc_id), drmModeFreeCrtc);
    // The daemon's own scan of an NT7701 is no picture, and to show it on that module would feed it back.
    if (crtc->mode_valid == 0 || (!connector_ && std::string_view{crtc->mode.name} == io::scan_mode_name)) {
        return {};
    }
    CrtcState crtc_state{.width = crtc->mode.hdisplay, .height = crtc->mode.vdisplay};
    Properties state = properties(crtc_id, DRM_MODE_OBJECT_CRTC);
    if (!state.contains("ACTIVE")) {
        if (crtc->buffer_id != 0) {
            crtc_state.planes.push_back(
                {crtc->buffer_id,
                 {static_cast<int>(crtc->x), static_cast<int>(crtc->y), crtc_state.width, crtc_state.height},
                 {0, 0, crtc_state.width, crtc_state.height}});
        }
        return crtc_state;
    }
    crtc_state.lit = state["ACTIVE"] != 0;

    std::multimap<std::pair<std::uint64_t, int>, PlaneState> by_stacking_order;
    for (const std::uint32_t id : planes_) {
        // A Raspberry Pi has dozens of idle planes, and this is the cheaper query.
        if (owned_or_throw(drmModeGetPlane(card_, id), drmModeFreePlane)->crtc_id != crtc_id) {
            continue;
        }
        state = properties(id, DRM_MODE_OBJECT_PLANE);
        const auto whole = [&](const char* name) { return static_cast<int>(state[name]); };
        const auto fixed = [&](const char* name) { return static_cast<int>(state[name] >> 16); };
        if (state["FB_ID"] != 0) {
            by_stacking_order.insert(
                {{state["zpos"], stacking_order_of(state["type"])},
                 {static_cast<std::uint32_t>(state["FB_ID"]),
                  {fixed("SRC_X"), fixed("SRC_Y"), fixed("SRC_W"), fixed("SRC_H")},
                  {whole("CRTC_X"), whole("CRTC_Y"), whole("CRTC_W"), whole("CRTC_H")}}});
        }
    }
    for (const auto& entry : by_stacking_order) {
        crtc_state.planes.push_back(entry.second);
    }
    return crtc_state;
}

}  // namespace lcdfb::mirror
