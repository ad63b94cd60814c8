#pragma once

namespace dronetwin {

/// The round value that a slider of this many pixels shows for `value`. Each of them can be
/// reached.
double snapped(double value, double low, double high, double pixels, bool in_log);

}  // namespace dronetwin
