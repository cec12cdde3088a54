#pragma once

#include <optional>

namespace ssd
{

/// What came back from a touch controller. A garbled answer has ones after its result.
enum class TouchAnswer { Valid, AllOnes, AllZeros, Garbled };

/// What a few conversions show of a touch controller and its wires.
struct TouchSelfTest {
    struct PenIrq {
        bool restsLow = false;
        bool fellInConversion = false;
    };

    bool doutRestsLow = false;
    TouchAnswer answer = TouchAnswer::Valid;
    bool showsNoContact = false; ///< by the pressure, which an ADS7843 cannot measure
    std::optional<PenIrq> penIrq;
};

} // namespace ssd
