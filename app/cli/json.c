#include "app/cli/json.h"

#include "core/base/value.h"

#include <stdio.h>

static JsonBuilder *member(JsonBuilder *json, const char *key)
{
    return key ? json_builder_set_member_name(json, key) : json;
}

void cli_json_object(JsonBuilder *json, const char *key)
{
    json_builder_begin_object(member(json, key));
}

void cli_json_array(JsonBuilder *json, const char *key)
{
    json_builder_begin_array(member(json, key));
}

void cli_json_int(JsonBuilder *json, const char *key, int64_t value)
{
    json_builder_add_int_value(member(json, key), value);
}

void cli_json_float(JsonBuilder *json, const char *key, float value)
{
    json_builder_add_double_value(member(json, key), value);
}

void cli_json_bool(JsonBuilder *json, const char *key, bool value)
{
    json_builder_add_boolean_value(member(json, key), value);
}

void cli_json_text(JsonBuilder *json, const char *key, const char *text)
{
    g_autofree char *utf8 = kiln_text_to_utf8(text);

    json_builder_add_string_value(member(json, key), utf8);
}

void cli_json_optional(JsonBuilder *json, const char *key, bool present, int64_t value)
{
    if (present)
        cli_json_int(json, key, value);
    else
        json_builder_add_null_value(member(json, key));
}

void cli_json_print(JsonBuilder *json)
{
    g_autoptr(JsonNode) root = json_builder_get_root(json);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autofree char *written = json_to_string(root, true);

    /* json-glib 1.6 escapes every control character but the last. */
    g_string_replace(g_string_append(text, written), "\x1F", "\\u001f", 0);
    puts(text->str);
}
