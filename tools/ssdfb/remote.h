// What ssdfb's control commands do. Each throws ssd::Error if it fails.
#pragma once

#include "control/client.h"

namespace ssdfb::control
{

/// The status as lines of text for people.
std::string describe(const Status &status);

void saveSnapshot(const Client &client, const std::string &png);

/// A picture of another size is scaled to fit, between black bars.
void showPng(const Client &client, const std::string &png);

} // namespace ssdfb::control
