// Pascal's types.
#pragma once

#include "dialects/pascal/syntax.h"
#include "ir/ir.h"

typedef struct Type Type;
typedef struct Symbol Symbol;
typedef struct Scope Scope;
typedef struct Unit Unit;
typedef struct Pascal Pascal;

typedef enum {
    TYPE_ERROR,
    TYPE_INTEGER,
    TYPE_BOOLEAN,
    TYPE_CHAR,
    TYPE_ENUM,
    TYPE_REAL,
    TYPE_POINTER, // nil's has no element.
    TYPE_ARRAY,
    TYPE_RECORD, // Also an object.
    TYPE_SET,    // That of [] has no element.
    TYPE_FILE,
    TYPE_ROUTINE,
    TYPE_STRING, // One of varying length.
    TYPE_LIST,
    TYPE_UNTYPED, // What a `pointer`, a `file` or a parameter with no type holds.
} TypeKind;

// A struct or union within a record's C type.
typedef struct Nest {
    IrField *field; // NULL if its only member stands in its place.
    const struct Nest *outer;
} Nest;

typedef struct Field {
    Span span;
    Type *type;
    IrField *ir;
    const Nest *nest;
    bool is_tag;
    const Unit *private_to;
} Field;

typedef struct VariantPart VariantPart;

typedef struct Variant {
    RangeSet tags;
    VariantPart *inner;
} Variant;

struct VariantPart {
    Type *tag_type;
    VEC(Variant) variants;
};

typedef struct Parameter {
    Symbol *symbol;
    bool ends_section;
    IrVariable *passed; // If the routine makes the symbol's variable a copy of this.
} Parameter;

// A virtual method: the one that introduced it, and the one that this type has.
typedef struct Slot {
    Symbol *first, *method;
} Slot;

typedef struct Object {
    Type *parent;
    Map methods; // Inherited ones too.
    VEC(Slot) slots;
    // These are NULL unless it has a constructor, a destructor or a virtual method.
    IrVariable *table;
    const Field *link; // In each instance, to the table.
} Object;

struct Type {
    TypeKind kind;
    const char *name;
    Type *identity; // Two types are the same if this is.
    IrType *ir;
    bool is_packed, has_file;
    bool is_open; // `array of t`: a conformant array that takes any bounds, and counts from 0.

    Type *host;         // Of an ordinal type: the type of which it is a subrange, or itself.
    IrExpr *low, *high; // Constants, to be cloned.

    Type *index;
    Type *element;                  // Also a pointer's domain, and a function's result.
    Symbol *low_bound, *high_bound; // Of a conformant array.
    Range members;                  // Of a set: all that it can hold.

    IrExpr *capacity;  // Of a string, to be cloned. That of an open string is a variable.
    bool ends_in_zero; // Irie's cstring.
    uint8_t dos_size;  // Of a real type, if Borland's has another size.
    bool is_whole;     // Turbo's comp.

    Map fields;
    VariantPart *variant_part;
    Object *object;

    VEC(Parameter) parameters;
    Symbol *self;              // Of a method.
    IrVariable *result_buffer; // Where a function whose result is a string builds it.
};

// ---- types.c ----

Type *pascal_new_type(Pascal *p, TypeKind kind, IrType *ir);
void pascal_set_bounds(Type *ordinal, IrExpr *low, IrExpr *high);
Type *pascal_subrange(Pascal *p, Type *host, IrExpr *low, IrExpr *high);
Type *pascal_array(Pascal *p, Type *index, Type *element, bool is_packed);
// How a component of this type is stored: in a packed structure, integers take less room.
IrType *pascal_storage(Pascal *p, const Type *type, bool is_packed);
// Has a type's records laid out with no padding, since the program sees their bytes.
void pascal_expose(const Type *type);
bool pascal_is_ordinal(const Type *type);
bool pascal_is_number(const Type *type);
Range pascal_range(const Type *ordinal);
// The length of one of the standard's string types, or -1.
int64_t pascal_string_length(const Type *type);
// Whether `type` is an object that is `ancestor`, or inherits from it.
bool pascal_descends(const Type *type, const Type *ancestor);
bool pascal_is_pchar(const Type *type);
bool pascal_same(const Type *a, const Type *b);
bool pascal_compatible(const Type *a, const Type *b);
const char *pascal_describe(const Pascal *p, const Type *type);
const char *pascal_describe_value(const Pascal *p, const Type *ordinal, int64_t value);

// ---- dos_layout.c ----

typedef struct DosLayout {
    const char *text; // NULL if a file's records are as they are in memory.
    int64_t size;
} DosLayout;

// Of a file's component. What is amiss is reported at `span`, if that has a source.
DosLayout pascal_dos_layout(Pascal *p, const Type *type, Span span);

// ---- type_denoters.c, string_types.c, records.c, objects.c ----

// `hint` is the name being declared, from which a nameless type's C name is made.
Type *pascal_type(Pascal *p, const Node *node, const char *hint);
Type *pascal_ordinal_type(Pascal *p, const Node *node, const char *hint);
void pascal_define_type(Pascal *p, const Node *definition);
void pascal_define_types(Pascal *p, const Node *part);
Type *pascal_set_type(Pascal *p, Type *element, Span span);

Type *pascal_string_type(Pascal *p, IrExpr *capacity, bool ends_in_zero);
// As in string[80], string(80) and cstring[80].
Type *pascal_sized_string(Pascal *p, const Node *node);
// The type of a parameter that takes a string variable of any capacity.
Type *pascal_open_string(Pascal *p, const Node *parameter);
// Makes sure that computed strings can be this long.
void pascal_allow_length(Pascal *p, int64_t length, Span span);
// The bytes that a string's length takes.
int pascal_length_size(const Pascal *p);
// How a string goes to and from a routine.
IrType *pascal_string_pointer(Pascal *p);

Type *pascal_record(Pascal *p, const Node *node);
// Adds one declaration's fields. They are `private_to` a unit, or NULL.
void pascal_add_fields(Pascal *p, Type *record, const Node *node, const Unit *private_to);
// NULL if there is none that the current unit may see.
const Field *pascal_find_field(const Pascal *p, const Type *record, const char *key);
// Declares the type under `name` before its members, which may refer to it.
Type *pascal_object(Pascal *p, const Node *node, const Node *name);
