#include "emit/custom.h"

#include "emit/printer.h"

#include <string.h>

static const char BEGIN_C[] = "#ifdef __cplusplus\nextern \"C\" {\n#endif\n";
static const char END_C[] = "#ifdef __cplusplus\n}\n#endif\n";

static void add_boards_part(const Pieces *pieces, Text *out, bool is_interface) {
    for (size_t i = 0; i < anycase_runtime_piece_count; i++) {
        const RuntimePiece *piece = &anycase_runtime_pieces[i];
        if (pieces->placements[i] != PIECE_ABSENT && (piece->layer & LAYER_USER) != 0 &&
            piece->is_interface == is_interface) {
            text_printf(out, "\n%s%s", piece->comment, piece->code);
        }
    }
}

void custom_add_header(const Pieces *pieces, Text *out) {
    text_printf(
        out,
        "/* board.h: what the program offers your code, and what it needs of it. */\n"
        "#ifndef ANYCASE_BOARD_H\n#define ANYCASE_BOARD_H\n\n"
        "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n\n%s\n"
        "/* Runs the program from its start, and returns its exit status: 0, what it halts with, "
        "or 3\n   after a run-time error. It may be called again once it has returned. */\n"
        "int program_main(void);\n\n"
        "/* Has program_main return this status at once. Only the functions below may call it, "
        "and\n   never an interrupt. */\n"
        "void program_stop(int status);\n\n"
        "/* ---- Define these. The program needs no others. ---- */\n",
        BEGIN_C);
    add_boards_part(pieces, out, true);
    text_printf(out, "\n%s\n#endif\n", END_C);
}

void custom_add_source(const Pieces *pieces, Text *out) {
    Text functions = text_new(out->arena);
    add_boards_part(pieces, &functions, false);
    text_add(out,
             "/* The board's side of the program. board.h tells what each function must do. Fill "
             "them in, and\n   call program_main from your own main. anycase never replaces this "
             "file. */\n\n#include \"board.h\"\n");
    if (strstr(functions.bytes, "board_to_do") != NULL) {
        text_add(out, "\n#include <stdio.h>\n\n"
                      "/* Ends the run with the status 2. Remove it when nothing calls it. */\n"
                      "static void board_to_do(const char *function) {\n"
                      "    fputs(function, stderr);\n"
                      "    fputs(\" in board.c has not been filled in\\n\", stderr);\n"
                      "    program_stop(2);\n}\n");
    }
    text_add(out, functions.bytes);
}

// The variable gets its initialiser's value from a constant that is declared like it.
static void add_restoring(Text *out, const RuntimePiece *piece, const char *name) {
    const char *code = piece->code + (piece->is_external ? 0 : strlen("static "));
    const char *declarator = strstr(code, name);
    text_printf(out,
                "    {\n        static %.*sconst fw_first%s"
                "        memcpy((void *)&%s, (const void *)&fw_first, sizeof %s);\n    }\n",
                (int)(declarator - code), code, declarator + strlen(name), name, name);
}

// These are the same in every run of a program. Left alone, they can be seen to be constants.
static const char SETTLED[] = "pas_longest_string";

static void add_forgetting(const Pieces *pieces, Text *out, bool is_whole) {
    emit_gap(out);
    text_printf(out, "%svoid fw_forget(void) {\n", is_whole ? "static " : "");
    for (const RuntimeName *row = anycase_runtime_names;
         row < anycase_runtime_names + anycase_runtime_name_count; row++) {
        const RuntimePiece *piece = &anycase_runtime_pieces[row->piece];
        if (pieces->placements[row->piece] == PIECE_ABSENT || piece->is_interface ||
            text_lists(SETTLED, row->name)) {
            continue;
        }
        if (piece->kind == RUNTIME_ZEROED) {
            text_printf(out, "    memset((void *)&%s, 0, sizeof %s);\n", row->name, row->name);
        } else if (piece->kind == RUNTIME_INITIALISED) {
            add_restoring(out, piece, row->name);
        }
    }
    text_add(out, "}\n");
}

// The rows of a name lie together. Returns the piece that defines what this row's declares, if that
// is a variable, and otherwise the row's own.
static size_t definition_of(const Pieces *pieces, const RuntimeName *row) {
    const RuntimePiece *piece = &anycase_runtime_pieces[row->piece];
    const RuntimeName *end = anycase_runtime_names + anycase_runtime_name_count;
    if (piece->is_interface && piece->is_external && piece->kind != RUNTIME_OTHER &&
        pieces->placements[row->piece] != PIECE_ABSENT) {
        for (const RuntimeName *next = row + 1; next < end && strcmp(next->name, row->name) == 0;
             next++) {
            if (pieces->placements[next->piece] != PIECE_ABSENT) {
                return next->piece;
            }
        }
    }
    return row->piece;
}

// C++ cannot declare a static variable before it defines it, so the definition takes that place.
static void drop_declarations(Pieces *pieces) {
    const RuntimeName *end = anycase_runtime_names + anycase_runtime_name_count;
    for (const RuntimeName *row = anycase_runtime_names; row < end; row++) {
        const size_t definition = definition_of(pieces, row);
        if (definition != row->piece && pieces->placements[row->piece] == PIECE_BEFORE) {
            pieces_place_named(pieces, anycase_runtime_pieces[definition].code);
        }
    }
    for (const RuntimeName *row = anycase_runtime_names; row < end; row++) {
        const size_t definition = definition_of(pieces, row);
        if (definition != row->piece) {
            pieces->placements[definition] = pieces->placements[row->piece];
            pieces->placements[row->piece] = PIECE_ABSENT;
            pieces->is_replaced[row->piece] = true;
        }
    }
}

void custom_open(Pieces *pieces, Text *out, Placement place, bool is_whole) {
    if (place == PIECE_BEFORE) {
        emit_gap(out);
        if (is_whole) {
            drop_declarations(pieces);
            custom_add_header(pieces, out);
        } else {
            text_add(out, "#include \"../board.h\"\n");
        }
        text_printf(out, "\n%s\n", BEGIN_C);
    }
}

void custom_close(const Pieces *pieces, Text *out, Placement place, bool is_whole) {
    if (place == PIECE_BEFORE) {
        text_printf(out, "\n%s", END_C);
    } else {
        add_forgetting(pieces, out, is_whole);
    }
}
