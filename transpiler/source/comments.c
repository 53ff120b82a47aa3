#include "source/comments.h"

#include <string.h>

static bool follows_gap(Span span) {
    int line_ends = 0;
    for (uint32_t i = span.begin; i > 0 && strchr(" \t\f\n", span.source->text[i - 1]); i--) {
        line_ends += span.source->text[i - 1] == '\n';
    }
    return line_ends >= 2;
}

void comments_add(Arena *arena, CommentQueue *queue, Span span, Span inside) {
    Comment *comment = NEW(arena, Comment);
    *comment = (Comment){source_text(arena, inside), span, follows_gap(span), NULL};
    *(queue->first == NULL ? &queue->first : &queue->last->next) = comment;
    queue->last = comment;
}

Comment *comments_until(CommentQueue *queue, uint32_t offset) {
    Comment *taken = NULL;
    Comment **end = &taken;
    while (queue->first != NULL && queue->first->span.begin < offset) {
        *end = queue->first;
        queue->first = queue->first->next;
        end = &(*end)->next;
    }
    *end = NULL;
    return taken;
}

Comments comments_leading(CommentQueue *queue, Span construct) {
    return (Comments){comments_until(queue, construct.begin), NULL, follows_gap(construct)};
}

Comment *comments_trailing(CommentQueue *queue, Span construct) {
    uint32_t end = construct.end;
    for (const Comment *next = queue->first; next != NULL; next = next->next) {
        if (next->span.begin > end + strspn(construct.source->text + end, " \t;,")) {
            break;
        }
        end = next->span.end > end ? next->span.end : end;
    }
    return comments_until(queue, end);
}

Comments comments_around(CommentQueue *queue, Span construct) {
    Comments comments = comments_leading(queue, construct);
    comments.after = comments_trailing(queue, construct);
    return comments;
}

Comment *comments_join(Comment *first, Comment *second) {
    Comment **end = &first;
    while (*end != NULL) {
        end = &(*end)->next;
    }
    *end = second;
    return first;
}
