#include "smilebasic/files.h"

#include "core/paths.h"
#include "core/saving.h"
#include "smilebasic/array_commands.h"
#include "smilebasic/arrays.h"
#include "smilebasic/console.h"
#include "smilebasic/strings.h"

#include <dirent.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#define SB_DATA_EXTENSION ".pcbn"

enum { SB_LONGEST_NAME = 32, SB_ARRAY_HEADER = 28, SB_STORED_INT = 4, SB_STORED_REAL = 5 };

typedef struct {
    bool is_data;
    char path[RT_PATH_SIZE];
} sb_file;

static bool sb_has_succeeded;

static void sb_forget_result(void) {
    sb_has_succeeded = false;
}

void sb_note_result(bool has_succeeded) {
    rt_at_end(sb_forget_result);
    sb_has_succeeded = has_succeeded;
}

int32_t sb_file_result(void) {
    return sb_has_succeeded;
}

static bool sb_has_type(const sb_string *name, const char *type, rt_line at) {
    return sb_spells(sb_left(name, 4, at), 0, type);
}

/* A name is [TYPE:][PROJECT/]FILE. No part begins with a dot, so it stays within the folder. */
static void sb_locate_file(sb_file *file, const sb_string *name, const char *builtin, rt_line at) {
    char plain[2 * (size_t)SB_LONGEST_NAME + sizeof "/" SB_DATA_EXTENSION] = "";
    file->is_data = sb_has_type(name, "DAT:", at);
    const bool has_type = name->length > 3 && SB_UNITS(name)[3] == ':';
    if (has_type && !file->is_data && !sb_has_type(name, "TXT:", at)) {
        sb_fail_in("File type mismatch", builtin, 0, at);
    }
    int32_t length = 0;
    int32_t part = 0;
    for (int32_t i = has_type ? 4 : 0; i < name->length; i++) {
        const int unit = SB_UNITS(name)[i];
        const bool is_plain = (unit >= '0' && unit <= '9') || (unit >= '@' && unit <= 'Z') ||
                              (unit >= 'a' && unit <= 'z') || unit == '_' || unit == '-';
        if (!is_plain && unit != (part == 0 ? '#' : '.') &&
            (unit != '/' || part == 0 || part < length)) {
            sb_fail_in("Illegal format", builtin, 1, at);
        }
        part = unit == '/' ? 0 : part + 1;
        if (part > SB_LONGEST_NAME) {
            sb_fail_in("File name is too long", builtin, 1, at);
        }
        plain[length++] = (char)unit;
    }
    if (part == 0) {
        sb_fail_in("Illegal format", builtin, 1, at);
    }
    snprintf(plain + length, sizeof SB_DATA_EXTENSION, "%s",
             file->is_data ? SB_DATA_EXTENSION : "");
    rt_host_path(file->path, plain);
}

/* -1 if it is no ordinary file. */
static int64_t sb_file_size(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) ? (int64_t)status.st_size : -1;
}

int32_t sb_chkfile(const sb_string *name, rt_line at) {
    sb_file file;
    sb_locate_file(&file, name, "CHKFILE", at);
    return sb_file_size(file.path) >= 0;
}

// ---- Reading ----

static uint64_t sb_little_endian(const unsigned char *bytes, int size) {
    return size == 0 ? 0 : bytes[0] | sb_little_endian(bytes + 1, size - 1) << 8;
}

/* The console's own format: a type, a rank and four sizes, then the elements. */
static sb_array *sb_unpack_array(const unsigned char *bytes, size_t size, rt_line at) {
    static const int widths[] = {1, 1, 2, 2, 4, 8};
    const bool has_header = size >= SB_ARRAY_HEADER && memcmp(bytes, "PCBN", 4) == 0 &&
                            bytes[8] <= SB_STORED_REAL && bytes[10] >= 1 && bytes[10] <= 4;
    double length = 1;
    for (int i = 0; has_header && i < bytes[10]; i++) {
        length *= (double)sb_little_endian(&bytes[12 + 4 * i], 4);
    }
    if (!has_header || length * widths[bytes[8]] > (double)(size - SB_ARRAY_HEADER)) {
        sb_fail("Illegal file format", at);
    }
    const int type = bytes[8];
    sb_array *array = sb_new(type == SB_STORED_REAL ? SB_REALS : SB_INTS, (int64_t)length, at);
    for (array->rank = 0; array->rank < bytes[10]; array->rank++) {
        array->sizes[array->rank] =
            (int32_t)(sb_little_endian(&bytes[12 + 4 * array->rank], 4) & INT32_MAX);
    }
    for (int32_t i = 0; i < array->length; i++) {
        const uint64_t bits =
            sb_little_endian(bytes + SB_ARRAY_HEADER + (size_t)i * widths[type], widths[type]);
        if (type == SB_STORED_REAL) {
            memcpy((double *)array->items + i, &bits, sizeof(double));
        } else {
            sb_set_int_at(array, i,
                          type == 0   ? (int8_t)bits
                          : type == 2 ? (int16_t)bits
                                      : (int32_t)bits,
                          at);
        }
    }
    return array;
}

static sb_value sb_load_file(const sb_file *file, rt_line at) {
    const int64_t expected = sb_file_size(file->path);
    unsigned char *bytes = sb_new(SB_INTS, expected / 4 + 1, at)->items;
    FILE *stream = expected >= 0 ? fopen(file->path, "rb") : NULL;
    if (stream == NULL) {
        sb_fail("Load failed", at);
    }
    const size_t size = fread(bytes, 1, (size_t)expected, stream);
    fclose(stream);
    sb_note_result(true);
    return sb_from(file->is_data ? sb_unpack_array(bytes, size, at)
                                 : sb_decode((const char *)bytes, size, at));
}

/* A missing file gives an empty value, and RESULT tells. */
sb_value sb_loadv(const sb_string *name, rt_line at) {
    sb_file file;
    sb_locate_file(&file, name, "LOADV", at);
    sb_note_result(false);
    return sb_file_size(file.path) >= 0
               ? sb_load_file(&file, at)
               : sb_from(sb_new(file.is_data ? SB_INTS : SB_STRING, 0, at));
}

void sb_loadv_into(const sb_string *name, sb_value array, rt_line at) {
    sb_array *to = sb_need_array(array, 4, "LOADV", 2, at);
    const sb_array *from = sb_need_array(sb_loadv(name, at), 4, "LOADV", 1, at);
    if (!sb_has_succeeded) {
        return;
    }
    if (to->rank != from->rank) {
        sb_fail_in("Type mismatch", "LOADV", 2, at);
    }
    sb_splice(to, 0, to->length, from->length, at);
    memcpy(to->sizes, from->sizes, sizeof to->sizes);
    for (int32_t i = 0; i < from->length; i++) {
        sb_set_at(to, i, sb_at(from, i, at), at);
    }
}

// ---- Writing ----

static void sb_write_number(FILE *stream, uint64_t bits, size_t size) {
    for (; size > 0; size--, bits >>= 8) {
        fputc((int)(bits & 255), stream);
    }
}

static bool sb_write_array(void *file, const void *contents) {
    FILE *stream = (FILE *)file;
    const sb_array *array = (const sb_array *)contents;
    fputs("PCBN0004", stream);
    sb_write_number(stream, array->type == SB_REALS ? SB_STORED_REAL : SB_STORED_INT, 2);
    sb_write_number(stream, (uint64_t)array->rank, 2);
    for (int32_t i = 0; i < 4; i++) {
        sb_write_number(stream, i < array->rank ? (uint64_t)sb_size(array, i, 0) : 0, 4);
    }
    for (int32_t i = 0; i < array->length; i++) {
        uint64_t bits = array->type == SB_INTS ? (uint32_t)sb_int_at(array, i, 0) : 0;
        if (array->type == SB_REALS) {
            memcpy(&bits, (const double *)array->items + i, sizeof(double));
        }
        sb_write_number(stream, bits, sb_item_size(array));
    }
    return true;
}

static bool sb_write_text(void *file, const void *contents) {
    const sb_string *text = (const sb_string *)contents;
    for (int32_t next = 0; next < text->length;) {
        char bytes[4];
        fwrite(bytes, 1, (size_t)sb_encode(text, &next, bytes), (FILE *)file);
    }
    return true;
}

void sb_savev(const sb_string *name, sb_value contents, rt_line at) {
    sb_file file;
    sb_locate_file(&file, name, "SAVEV", at);
    if (file.is_data ? contents.type != SB_INTS && contents.type != SB_REALS
                     : contents.type != SB_STRING) {
        sb_fail_in("Type mismatch", "SAVEV", 2, at);
    }
    if (!rt_save(file.path, file.is_data ? sb_write_array : sb_write_text, contents.as.object)) {
        sb_fail("Save failed", at);
    }
    sb_note_result(true);
}

void sb_delete(const sb_string *name, rt_line at) {
    sb_file file;
    sb_locate_file(&file, name, "DELETE", at);
    sb_note_result(sb_file_size(file.path) >= 0 && remove(file.path) == 0);
}

void sb_rename(const sb_string *name, const sb_string *new_name, rt_line at) {
    sb_file from;
    sb_file to;
    sb_locate_file(&from, name, "RENAME", at);
    const bool has_type = sb_instr(new_name, sb_text(":")) >= 0;
    sb_locate_file(&to,
                   has_type || !from.is_data ? new_name : sb_join(sb_text("DAT:"), new_name, at),
                   "RENAME", at);
    if (from.is_data != to.is_data) {
        sb_fail_in("File type mismatch", "RENAME", 0, at);
    }
    sb_note_result(sb_file_size(from.path) >= 0 && rename(from.path, to.path) == 0);
}

// ---- Listing ----

static DIR *sb_listing;

static void sb_close_listing(void) {
    if (sb_listing != NULL) {
        closedir(sb_listing);
        sb_listing = NULL;
    }
}

/* As on the console, a text file's name follows a star and a data file's a space. */
sb_array *sb_file_names(sb_value filter, rt_line at) {
    const sb_string *wanted = filter.type != SB_NONE ? sb_as_string(filter, at) : sb_text("");
    const bool lists_data = wanted->length == 0 || sb_spells(wanted, 0, "DAT:");
    const bool lists_text = wanted->length == 0 || sb_spells(wanted, 0, "TXT:");
    sb_array *names = sb_new(SB_STRINGS, 0, at);
    rt_at_end(sb_close_listing);
    sb_listing = opendir(".");
    for (const struct dirent *entry = NULL; sb_listing && (entry = readdir(sb_listing)) != NULL;) {
        const char *dot = strrchr(entry->d_name, '.');
        const bool is_data = dot != NULL && strcmp(dot, SB_DATA_EXTENSION) == 0;
        const size_t length = is_data ? (size_t)(dot - entry->d_name) : strlen(entry->d_name);
        if ((is_data ? lists_data : lists_text) && entry->d_name[0] != '.' &&
            sb_file_size(entry->d_name) >= 0) {
            const sb_string *name = sb_decode(entry->d_name, length, at);
            sb_push(names, sb_from(sb_join(sb_text(is_data ? " " : "*"), name, at)), at);
        }
    }
    sb_close_listing();
    if (names->length > 0) {
        sb_sort(sb_list_of(at, 1, sb_from(names)), at);
    }
    return names;
}

void sb_files(sb_value first, sb_value second, rt_line at) {
    const sb_value target = first.type >= SB_INTS ? first : second;
    const sb_array *names = sb_file_names(first.type >= SB_INTS ? sb_none() : first, at);
    sb_array *array = target.type != SB_NONE ? sb_need_array(target, 1, "FILES", 2, at) : NULL;
    if (array != NULL) {
        sb_splice(array, 0, array->length, 0, at);
    } else {
        sb_print("-- %d files --\n", names->length);
    }
    for (int32_t i = 0; i < names->length; i++) {
        if (array != NULL) {
            sb_push(array, sb_at(names, i, at), at);
        } else {
            sb_print("%s\n", sb_string_at(names, i, at));
        }
    }
}
