// Loading an object and its children. Each file is loaded once, since its instances share its DAT.
#include "dialects/spin/front.h"

#include "base/files.h"

#include <string.h>
#include <strings.h>

enum { MOST_INSTANCES = 255 };

static void declare_items(Spin *s, const Node *parent, SymbolKind kind) {
    NODE_EACH_FIELD (item, parent, FIELD_ITEM) {
        spin_declare(s, kind, node_field(item, FIELD_NAME))->node = item;
    }
}

static void declare_block(Spin *s, const Node *block) {
    if (block->kind == NODE_CONSTANTS) {
        spin_declare_constants(s, block);
    } else if (block->kind == NODE_METHOD) {
        spin_declare_method(s, block);
    } else if (block->kind == NODE_DATA) {
        spin_declare_labels(s, block);
    }
    NODE_EACH (line, block) {
        if (block->kind == NODE_VARIABLES) {
            declare_items(s, line, SYMBOL_VARIABLE);
        } else if (block->kind == NODE_OBJECTS) {
            Symbol *instance = spin_declare(s, SYMBOL_OBJECT, node_field(line, FIELD_NAME));
            instance->node = line;
            VEC_PUSH(s->arena, s->object->instances, instance);
        }
    }
}

static const char *find_object(const Spin *s, const char *name) {
    const char *file = strcasecmp(file_extension(name), ".spin") == 0
                           ? name
                           : arena_printf(s->arena, "%s.spin", name);
    const char *path = include_find(s->arena, &s->options->search, s->top->source, file, "");
    return path != NULL ? path
                        : include_find(s->arena, &s->options->search, s->object->source, file, "");
}

// NULL after an error.
static Object *load_child(Spin *s, const Node *string, const IncludeChain *chain) {
    const char *name = spin_file_name(s, string);
    const char *path = find_object(s, name);
    if (path == NULL &&
        (strcasecmp(name, "console") == 0 || strcasecmp(name, "console.spin") == 0)) {
        return spin_console(s);
    }
    if (path == NULL && s->options->makes_stubs) {
        return spin_missing_object(s, string, name);
    }
    if (path == NULL) {
        SPIN_ERROR(s, string->span, "include",
                   "cannot find the object \"%s\" beside %s; name its folder with -I", name,
                   s->top->source->path);
        return NULL;
    }
    if (!include_may_nest(s->diagnostics, chain, string->span, path)) {
        return NULL;
    }
    VEC_EACH (object, s->objects) {
        if (file_is_same((*object)->source->path, path)) {
            return (*object)->is_complete ? *object : NULL;
        }
    }
    const Source *source = include_load(s->diagnostics, &s->options->search, string->span, path);
    return source != NULL ? spin_load_object(s, source, chain) : NULL;
}

static bool has_public_method(const Object *object) {
    VEC_EACH (method, object->methods) {
        if ((*method)->is_public) {
            return true;
        }
    }
    return false;
}

// The header has a long of its own, and one for each method and instance.
static void count_instances(Spin *s) {
    Object *object = s->object;
    object->header_size = LONG_SIZE * (1 + object->methods.count);
    VEC_EACH (instance, object->instances) {
        (*instance)->count = spin_count(s, (*instance)->node, MOST_INSTANCES);
        if ((*instance)->count == 0) {
            SPIN_ERROR(s, (*instance)->node->span, "limit", "an array of objects cannot be empty");
            (*instance)->count = 1;
        }
        object->header_size += LONG_SIZE * (*instance)->count;
    }
}

static void lay_out(Spin *s, const SyntaxTree *tree, const IncludeChain *chain) {
    Object *object = s->object;
    spin_split_blocks(s, tree);
    VEC_EACH (block, object->blocks) {
        declare_block(s, block->node);
    }
    if (!has_public_method(object)) {
        SPIN_ERROR(s, ((Span){object->source, 0, 0}), "no-public-method",
                   "an object needs a PUB method; a program starts at the first");
    }
    VEC_EACH (instance, object->instances) {
        (*instance)->child = load_child(s, node_field((*instance)->node, FIELD_FILE), chain);
    }
    VEC_EACH (block, object->blocks) {
        if (block->node->kind == NODE_CONSTANTS) {
            spin_define_constants(s, block);
        }
    }
    count_instances(s);
    spin_lay_out_variables(s);
    spin_assemble(s);
    spin_make_routines(s);
    object->is_complete = true;
}

Object *spin_load_object(Spin *s, const Source *source, const IncludeChain *outer) {
    Object *const parent = s->object;
    Object *object = s->object = NEW(s->arena, Object);
    object->source = source;
    object->name = file_stem(s->arena, source->path);
    object->module = ir_add_module(s->ir, source);
    VEC_PUSH(s->arena, s->objects, object);
    if (parent == NULL) {
        s->top = object;
    } else if (!s->options->is_native) {
        ir_add_include(s->ir, source);
    }
    const SyntaxTree tree = spin_parse(source, s->diagnostics);
    if (tree.root != NULL) {
        lay_out(s, &tree, &(IncludeChain){source, outer});
    }
    s->object = parent;
    s->ir->module = parent != NULL ? parent->module : object->module;
    return object->is_complete ? object : NULL;
}
