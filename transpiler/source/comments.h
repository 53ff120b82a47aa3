// Hands a file's comments to the constructs that they belong to. A front end takes them in source
// order, so none is lost or given out twice.
#pragma once

#include "source/source.h"

typedef struct Comment {
    const char *text; // Without its delimiters.
    Span span;
    bool follows_gap; // A blank line stands before it.
    struct Comment *next;
} Comment;

typedef struct Comments {
    Comment *before;  // On lines of their own.
    Comment *after;   // At the end of the construct's line.
    bool follows_gap; // A blank line stands before the construct itself.
} Comments;

typedef struct CommentQueue {
    Comment *first, *last;
} CommentQueue;

// `span` is the whole comment and `inside` its text.
void comments_add(Arena *arena, CommentQueue *queue, Span span, Span inside);

// The comments that begin before `offset`.
Comment *comments_until(CommentQueue *queue, uint32_t offset);
// The comments before a construct.
Comments comments_leading(CommentQueue *queue, Span construct);
// The comments within a construct, and those that end its last line.
Comment *comments_trailing(CommentQueue *queue, Span construct);
Comments comments_around(CommentQueue *queue, Span construct);
Comment *comments_join(Comment *first, Comment *second);
