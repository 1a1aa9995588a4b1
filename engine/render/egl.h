#pragma once

// EGL without Xlib, whose macros take names such as None and Status.
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
