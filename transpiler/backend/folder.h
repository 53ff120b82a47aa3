// Writes a folder of generated files, and brings it up to date without losing anyone's edits.
#pragma once

#include "emit/emit.h"
#include "source/diagnostics.h"

// The paths of `files` are within `folder`. A file that is not as we
// last wrote it is replaced only with `replaces_edits`; otherwise nothing is written at all.
bool folder_update(Diagnostics *diagnostics, const char *folder, CFiles files, bool replaces_edits);
