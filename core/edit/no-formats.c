/* Lets the window link until core/format has its list, which then takes precedence. */
#include "core/format/format.h"
size_t kiln_format_count(void)
{
    return 0;
}
const KilnFormat *kiln_format_at(size_t i)
{
    (void)i;
    return 0;
}
const KilnFormat *kiln_format_find(const char *n)
{
    (void)n;
    return 0;
}
const KilnFormat *kiln_format_for_path(const char *p, const KilnFormat *s)
{
    (void)p;
    return s;
}
bool kiln_format_read(const uint8_t *d, size_t s, KilnLoaded *l, GError **e)
{
    (void)d;
    (void)s;
    (void)l;
    (void)e;
    return 0;
}
bool kiln_format_load(const char *d, KilnLoaded *l, GError **e)
{
    (void)d;
    (void)l;
    g_set_error(e, 1, 1, "No");
    return 0;
}
