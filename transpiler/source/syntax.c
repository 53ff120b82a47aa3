#include "source/syntax.h"

#include "source/syntax_errors.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <tree_sitter/api.h>

enum { CHUNK_SIZE = 4096, MOST_READINGS = 64 };

typedef struct Copier {
    Arena *arena;
    const Source *source;
    uint16_t *kinds, *fields; // By tree-sitter's numbers.
    TSSymbol comment;
    SyntaxTree tree;
} Copier;

static void number_names(Copier *copier, const Grammar *grammar) {
    const TSLanguage *language = grammar->language();
    copier->kinds =
        arena_alloc(copier->arena, ts_language_symbol_count(language) * sizeof(uint16_t));
    copier->fields =
        arena_alloc(copier->arena, (ts_language_field_count(language) + 1) * sizeof(uint16_t));
    for (uint16_t i = 1; grammar->kinds[i] != NULL; i++) {
        const char *name = grammar->kinds[i];
        copier->kinds[ts_language_symbol_for_name(language, name, (uint32_t)strlen(name), true)] =
            i;
    }
    for (uint16_t i = 1; grammar->fields[i] != NULL; i++) {
        const char *name = grammar->fields[i];
        copier->fields[ts_language_field_id_for_name(language, name, (uint32_t)strlen(name))] = i;
    }
    copier->comment = ts_language_symbol_for_name(language, "comment", sizeof "comment" - 1, true);
}

static Span span_of(const Source *source, TSNode node) {
    return (Span){source, ts_node_start_byte(node), ts_node_end_byte(node)};
}

// Copies the node at the cursor and its later siblings. If they nest too deep, returns false with
// the cursor at the offender.
static bool copy_siblings(Copier *copier, TSTreeCursor *cursor, int depth, Node **link) {
    if (depth > SYNTAX_DEPTH_LIMIT) {
        return false;
    }
    do {
        const TSNode original = ts_tree_cursor_current_node(cursor);
        const TSSymbol symbol = ts_node_symbol(original);
        if (symbol == copier->comment) {
            VEC_PUSH(copier->arena, copier->tree.comments, span_of(copier->source, original));
            continue;
        }
        const TSFieldId field = ts_tree_cursor_current_field_id(cursor);
        if (field == 0 && !ts_node_is_named(original)) {
            continue;
        }
        Node *node = NEW(arena_scratch(copier->arena, SCRATCH_SYNTAX), Node);
        node->kind = copier->kinds[symbol];
        node->field = copier->fields[field];
        node->span = span_of(copier->source, original);
        *link = node;
        link = &node->next;
        if (ts_tree_cursor_goto_first_child(cursor)) {
            if (!copy_siblings(copier, cursor, depth + 1, &node->children)) {
                return false;
            }
            ts_tree_cursor_goto_parent(cursor);
        }
    } while (ts_tree_cursor_goto_next_sibling(cursor));
    return true;
}

static SyntaxTree copy_tree(const Grammar *grammar, const Source *source, TSNode root,
                            Diagnostics *diagnostics) {
    Copier copier = {.arena = diagnostics->arena, .source = source};
    number_names(&copier, grammar);
    TSTreeCursor cursor = ts_tree_cursor_new(root);
    if (!copy_siblings(&copier, &cursor, 0, &copier.tree.root)) {
        diag_error(diagnostics, span_of(source, ts_tree_cursor_current_node(&cursor)), "limit",
                   "this is nested more than %d levels deep", SYNTAX_DEPTH_LIMIT);
        copier.tree.root = NULL;
    }
    ts_tree_cursor_delete(&cursor);
    return copier.tree;
}

// A wrong guess matters only for what is outside comments.
static void doubt_encoding(const SyntaxTree *tree, const Source *source, const char *text,
                           Diagnostics *diagnostics) {
    uint32_t comment = 0;
    for (uint32_t at = 0; at < source->length; at++) {
        if (comment < tree->comments.count && at >= tree->comments.items[comment].begin) {
            at = tree->comments.items[comment++].end - 1;
        } else if ((uint8_t)text[at] >= 0x80) {
            uint32_t character = 0;
            const size_t size =
                text_decode_utf8(source->text + at, source->length - at, &character);
            const Span span = source_original((Span){source, at, at + (uint32_t)size});
            if (span.source->is_guessed) {
                diag_advice(diagnostics, span, "guessed-encoding",
                            arena_printf(diagnostics->arena,
                                         "this is read as %s, but the file's encoding is a guess; "
                                         "name it with --encoding",
                                         span.source->encoding));
            }
            return;
        }
    }
}

typedef struct Reader {
    const char *text;
    uint32_t length;
    int64_t budget; // Of chunks.
} Reader;

static const char *read_text(void *payload, uint32_t offset, TSPoint point, uint32_t *size) {
    (void)point;
    Reader *reader = payload;
    const uint32_t rest = offset < reader->length ? reader->length - offset : 0;
    reader->budget--;
    *size = rest < CHUNK_SIZE ? rest : CHUNK_SIZE;
    return rest > 0 ? reader->text + offset : "";
}

// The result of tree-sitter's own recovery would not be used, and it can take quadratic time. It
// does not always admit to being in it, but a valid text is never read many times over.
static bool stop_at_error(TSParseState *state) {
    const Reader *reader = state->payload;
    return state->has_error || reader->budget < 0;
}

// tree-sitter would abort when memory runs out. Its allocator is the whole process's, and so the
// way back from it is the thread's.
static _Thread_local jmp_buf *exhausted;

static void *checked(void *memory, size_t size) {
    if (memory == NULL && size > 0) {
        if (exhausted == NULL) {
            abort();
        }
        longjmp(*exhausted, 1);
    }
    return memory;
}

static void *checked_malloc(size_t size) {
    return checked(malloc(size), size);
}

static void *checked_calloc(size_t count, size_t size) {
    return checked(calloc(count, size), count * size);
}

static void *checked_realloc(void *memory, size_t size) {
    return checked(realloc(memory, size), size);
}

static void check_allocations(void) {
    ts_set_allocator(checked_malloc, checked_calloc, checked_realloc, free);
}

SyntaxTree syntax_parse(const Grammar *grammar, const Source *source, const char *text,
                        Diagnostics *diagnostics) {
    Reader reader = {text, source->length,
                     ((int64_t)source->length / CHUNK_SIZE + 16) * MOST_READINGS};
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, check_allocations);
    exhausted = diagnostics->arena->exhausted;
    TSParser *parser = ts_parser_new();
    ts_parser_set_language(parser, grammar->language());
    TSTree *parsed = ts_parser_parse_with_options(
        parser, NULL, (TSInput){&reader, read_text, TSInputEncodingUTF8, NULL},
        (TSParseOptions){&reader, stop_at_error});
    ts_parser_delete(parser);

    SyntaxTree tree = {0};
    if (parsed != NULL && !ts_node_has_error(ts_tree_root_node(parsed))) {
        tree = copy_tree(grammar, source, ts_tree_root_node(parsed), diagnostics);
        if (grammar->shows_characters && tree.root != NULL) {
            doubt_encoding(&tree, source, text, diagnostics);
        }
    } else if (!syntax_report_errors(grammar, source, text, diagnostics)) {
        diag_fail(diagnostics, FAILURE_INTERNAL, "%s has a syntax error that cannot be located",
                  source->path);
    }
    ts_tree_delete(parsed);
    exhausted = NULL;
    return tree;
}

static const Node *first_with_field(const Node *node, int field) {
    while (node != NULL && node->field != field) {
        node = node->next;
    }
    return node;
}

const Node *node_field(const Node *node, int field) {
    return first_with_field(node->children, field);
}

const Node *node_next_field(const Node *node, int field) {
    return first_with_field(node->next, field);
}
