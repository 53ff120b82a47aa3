// Cuts a file into its blocks, which are translated out of order, and gives each its comments.
#include "dialects/spin/front.h"

#include <string.h>

static void add_comment(const Spin *s, CommentQueue *queue, Span span) {
    const char *text = span.source->text;
    Span inside = span;
    if (text[span.begin] == '\'') {
        inside.begin += (uint32_t)strspn(text + span.begin, "'");
    } else {
        const uint32_t braces = text[span.begin + 1] == '{' ? 2 : 1;
        inside.begin += braces;
        inside.end -= braces;
    }
    comments_add(s->arena, queue, span, inside);
}

// About where a block's last code is. The node itself runs on to the next block.
static uint32_t last_code(const Node *node) {
    while (node->children != NULL) {
        for (node = node->children; node->next != NULL;) {
            node = node->next;
        }
    }
    return node->span.begin;
}

// A comment at the margin after a blank line is about what follows it.
static CommentQueue take_comments(CommentQueue *all, const Node *block) {
    const uint32_t code = last_code(block);
    const uint32_t end = block->next != NULL ? block->next->span.begin : UINT32_MAX;
    const Comment *next = all->first;
    while (next != NULL && next->span.begin < end &&
           !(next->span.begin > code && next->follows_gap && source_column(next->span) == 1)) {
        next = next->next;
    }
    return (CommentQueue){comments_until(all, next != NULL ? next->span.begin : end), NULL};
}

void spin_split_blocks(Spin *s, const SyntaxTree *tree) {
    CommentQueue all = {0};
    VEC_EACH (span, tree->comments) {
        add_comment(s, &all, *span);
    }
    const Node *first = tree->root->children;
    s->object->module->heading = comments_until(&all, first != NULL ? first->span.begin : 0);
    NODE_EACH (node, tree->root) {
        const bool has_keyword = node->children == NULL || node->kind == NODE_METHOD ||
                                 node->children->span.begin != node->span.begin;
        if (has_keyword && source_column(node->span) != 1) {
            const Span keyword = {node->span.source, node->span.begin, node->span.begin + 3};
            SPIN_ERROR(s, keyword, "block-column", "'%s' must begin in the first column",
                       source_text(s->arena, keyword));
        }
        VEC_PUSH(s->arena, s->object->blocks, (Block){node, take_comments(&all, node)});
    }
    s->object->closing = all.first;
}
