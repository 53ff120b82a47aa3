// Other languages, whose files have the same extensions as ours or are easily taken for them.
#pragma once

#include "dialects/dialects.h"

// If a source has errors and looks like another language, one error that says so takes the place of
// them all; a slight likeness only adds a note.
void lookalikes_report(Diagnostics *diagnostics, const Dialect *dialect, const Source *source);
