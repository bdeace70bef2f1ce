/* What the tools for macros, wavetables and samples share: each is a row that names its settings.
 */
#pragma once

#include "core/catalog/field.h"

enum { KILN_TOOL_SETTINGS = 4 };

typedef struct {
    int32_t values[KILN_TOOL_SETTINGS];
} KilnToolSettings;

#define KILN_SETTING(index) KILN_FIELD(KilnToolSettings, values[index])

typedef struct {
    const char *name;  /* untranslated; also that of its undo step */
    KilnFields fields; /* of a KilnToolSettings, in order; none if it has nothing to ask */
} KilnTool;

/* Steps or frames, up to but not including `to`. */
typedef struct {
    uint32_t from, to;
} KilnSpan;

/* What a tool works on, of `count` items: the span, or all if that holds none. */
static inline KilnSpan kiln_span_or_all(KilnSpan span, uint32_t count)
{
    span.to = MIN(span.to, count);
    return span.from < span.to ? span : (KilnSpan){ 0, count };
}

static inline KilnToolSettings kiln_tool_clamp(const KilnTool *tool, KilnToolSettings settings)
{
    for (size_t i = 0; i < tool->fields.count; i++)
        settings.values[i] = kiln_field_clamp(&tool->fields.rows[i], settings.values[i]);
    return settings;
}
