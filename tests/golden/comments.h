// Checks a translation against its source, with no help from the transpiler's own scanners.
#pragma once

// Fails the test unless the words of every comment in the file at `path` are in a comment of
// `code`.
void check_comments(const char *path, const char *code);
