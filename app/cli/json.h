/* Building the output of --json. A NULL `key` adds to the array that is open. */
#pragma once

#include <json-glib/json-glib.h>
#include <stdbool.h>
#include <stdint.h>

#define CLI_JSON_OPTION(flag)                                                                      \
    {                                                                                              \
        "json", 0, 0, G_OPTION_ARG_NONE, (flag), N_("Print JSON"), NULL                            \
    }

void cli_json_object(JsonBuilder *json, const char *key);
void cli_json_array(JsonBuilder *json, const char *key);
void cli_json_int(JsonBuilder *json, const char *key, int64_t value);
void cli_json_float(JsonBuilder *json, const char *key, float value);
void cli_json_bool(JsonBuilder *json, const char *key, bool value);
/* The text need not be UTF-8. */
void cli_json_text(JsonBuilder *json, const char *key, const char *text);
/* null if the value is not `present`. */
void cli_json_optional(JsonBuilder *json, const char *key, bool present, int64_t value);

/* Prints the finished document, in UTF-8 whatever the locale. */
void cli_json_print(JsonBuilder *json);
