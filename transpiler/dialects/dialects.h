// The table of languages, and choosing one for a file.
#pragma once

#include "ir/ir.h"
#include "source/diagnostics.h"
#include "source/includes.h"

typedef struct FileContents {
    const char *bytes;
    size_t size;
    const void *container; // What the dialect has made of a binary wrapper around them, if any.
} FileContents;

// Replaces a file in a binary format of the dialect's by the text within it, and leaves any other
// as it is. Returns false after reporting what is wrong with it.
typedef bool Unwrapper(Diagnostics *diagnostics, const char *path, FileContents *contents);

typedef struct FrontEndOptions {
    const char *standard; // One of the dialect's, or NULL to let the source decide.
    bool forces_checks;   // Even where the source turns them off.
    bool short_circuits, has_seed;
    bool is_library;    // C will call its public routines.
    bool wants_screen;  // Even if the program only writes text.
    bool makes_stubs;   // Of what cannot be translated; see ir/stubs.h.
    bool has_dos_files; // The records of typed files are laid out as under DOS.
    bool is_native;     // The C is for the very chip that the language was made for.
    int seed;
    int baud; // 0 to detect it.
    IncludeSearch search;
    const char *const *defines; // Each is NAME or NAME=VALUE. Ends with NULL, or is NULL.
    const void *container;      // See FileContents.
} FrontEndOptions;

// The result means nothing if an error has been reported.
typedef Ir *FrontEnd(const Source *source, const FrontEndOptions *options,
                     Diagnostics *diagnostics);

// Lists are space-separated, in lower case.
typedef struct Dialect {
    const char *id, *name;
    const char *extensions;
    const char *standards;
    const char *signs; // Words that begin lines in this language, and rarely in the others.
    FrontEnd *translate;
    Unwrapper *unwrap; // NULL if its files are always plain text.
} Dialect;

// Comes before decoding. `*id` is the dialect that was asked for, or NULL; a wrapper settles it.
bool dialect_unwrap(Diagnostics *diagnostics, const char *path, const char **id,
                    FileContents *contents);

// Goes by the options, which may be NULL, then by the extension, then by the content. Returns NULL
// after reporting why there is no front end for the file.
const Dialect *dialect_choose(Diagnostics *diagnostics, const Source *source, const char *id,
                              const char *standard);
