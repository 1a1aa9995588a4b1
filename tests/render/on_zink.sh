#!/bin/sh
# Runs the hardware path's tests on Mesa's Zink, which turns OpenGL into Vulkan, with Vulkan's validation layer.
# Usage: on_zink.sh RENDER_TESTS
set -eu
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT

# Only the older name has the architecture in it.
lavapipe=/usr/share/vulkan/icd.d/lvp_icd.json
[ -e "$lavapipe" ] || lavapipe=/usr/share/vulkan/icd.d/lvp_icd.$(uname -m).json

status=0
XDG_RUNTIME_DIR=$folder LIBGL_ALWAYS_SOFTWARE=1 GALLIUM_DRIVER=zink MESA_LOADER_DRIVER_OVERRIDE=zink \
  VK_ICD_FILENAMES=$lavapipe \
  VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation VK_LOADER_DEBUG=layer \
  "$1" --gtest_filter='*/hardware:BothPaths.*:HardwareFrames.*' >"$folder/log" 2>&1 || status=$?
grep -v '^LAYER\|^INFO\|^DEBUG' "$folder/log" | cut -c 1-600

# Only Zink loads Vulkan, so this shows both that it drew and that it was watched.
if ! grep -q 'Insert instance layer.*VK_LAYER_KHRONOS_validation' "$folder/log"; then
  echo "Zink or the validation layer did not start. They are in mesa-vulkan-drivers and vulkan-validationlayers."
  exit 1
fi
! grep -q 'Validation Error' "$folder/log" || exit 1
exit $status
