#include "settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model.h"

enum { GUID_ROOM = 40, GUID_OF_MODEL = 25, HEADER_NUMBERS = 4, PATH_ROOM = 4096 };

#ifdef _WIN32
/* Declared here, since windows.h takes names that the model uses. */
__declspec(dllimport) int __stdcall MultiByteToWideChar(unsigned, unsigned long, const char *, int, wchar_t *, int);

static FILE *open_path(const char *path) {
    const unsigned utf8 = 65001;
    wchar_t wide[PATH_ROOM];
    if (path[0] == '/' && path[1] && path[2] == ':') path++;
    FILE *file = MultiByteToWideChar(utf8, 0, path, -1, wide, PATH_ROOM) ? _wfopen(wide, L"rb") : NULL;
    return file ? file : fopen(path, "rb");
}
#else
static FILE *open_path(const char *path) { return fopen(path, "rb"); }
#endif

static void decode_percents(char *out) {
    for (const char *in = out; (*out = *in); in++, out++) {
        if (*in != '%' || strspn(in + 1, "0123456789abcdefABCDEF") < 2) continue;
        const char digits[] = {in[1], in[2], 0};
        *out = (char)strtol(digits, NULL, 16);
        in += 2;
    }
}

/* Importers write `file:/`, `file:///` or `file://localhost/`, and not all of them encode the path. */
static FILE *open_settings(const char *folder) {
    const int is_uri = !strncmp(folder, "file:", 5);
    if (is_uri) folder += !strncmp(folder, "file://localhost/", 17) ? 16 : !strncmp(folder, "file:///", 8) ? 7 : 5;
    char path[PATH_ROOM];
    if (snprintf(path, sizeof path, "%s/settings.bin", folder) >= PATH_ROOM) return NULL;
    FILE *file = open_path(path);
    if (file || !is_uri) return file;
    decode_percents(path);
    return open_path(path);
}

static int is_settable(double reference) {
    return reference >= 0 && reference < MODEL.n_variables && MODEL.variables[(int)reference].access <= INPUT;
}

static int read_numbers(Settings *s, FILE *file, const char *guid) {
    char own_guid[GUID_ROOM];
    double header[HEADER_NUMBERS];
    if (!fread(own_guid, GUID_ROOM, 1, file) || strncmp(own_guid, guid, GUID_ROOM)) return 0;
    if (!fread(header, sizeof header, 1, file) || !(header[0] > 0)) return 0;
    for (int k = 1; k < HEADER_NUMBERS; k++)
        if (!(header[k] >= 0 && header[k] < 1e9)) return 0;
    const double total = 2 * header[1] + header[2] + (1 + header[2]) * header[3];
    if (total > 5e8 || (header[2] && !header[3])) return 0;
    const size_t count = (size_t)total;
    s->tolerance = header[0];
    s->n_values = (size_t)header[1];
    s->n_columns = (size_t)header[2];
    s->n_rows = (size_t)header[3];
    if (!(s->memory = calloc(count + 1, sizeof(double))) || fread(s->memory, sizeof(double), count, file) < count)
        return 0;
    s->values = s->memory;
    s->references = s->values + 2 * s->n_values;
    s->times = s->references + s->n_columns;
    s->columns = s->times + s->n_rows;
    int is_sound = 1;
    for (size_t k = 0; k < s->n_values; k++) is_sound &= is_settable(s->values[2 * k]);
    for (size_t k = 0; k < s->n_columns; k++) is_sound &= is_settable(s->references[k]);
    return is_sound;
}

const char *settings_read(Settings *settings, const char *guid, const char *resources) {
    settings->tolerance = 1e-6;
    if (!strcmp(guid, MODEL.guid)) return NULL;
    if (strncmp(guid, MODEL.guid, GUID_OF_MODEL)) return "the GUID does not match this binary";
    FILE *file = resources ? open_settings(resources) : NULL;
    if (!file) return "this FMU's values are in resources/settings.bin, which is not where the importer says";
    int is_read = read_numbers(settings, file, guid);
    fclose(file);
    return is_read ? NULL : "resources/settings.bin is damaged, or belongs to another FMU";
}
